using CsCheck;
using Seco.Simd;

namespace Seco.Tests;

/// <summary>The dual active-set method on random dense programs, against the conditions that define the optimum.</summary>
internal sealed class ActiveSetTests
{
    private static readonly Gen<(int Seed, int Unknowns, int Rows)> Sizes = Gen.Select(Gen.Int, Gen.Int[1, 96], Gen.Int[0, 56]);

    [Test]
    public void The_finish_reaches_the_optimum_from_any_guess([Values] bool guessesWildly)
    {
        int overflows = 0;
        Sizes.Holds(300, size =>
        {
            using var program = new RandomProgram<Lane128>(size.Seed, size.Unknowns, size.Rows, guessesWildly);
            overflows += program.Finish() > program.Capacity ? 1 : 0;
            Assert.That(program.Residual(), Is.LessThan(2e-3), $"{size}");
        });

        Assert.That(overflows > 0 || !guessesWildly, "Some must have filled the tableau and started it afresh.");
    }

    [Test]
    public void The_finish_needs_no_pivot_to_confirm_its_own_solution() => Sizes.Holds(50, size =>
    {
        using var program = new RandomProgram<Lane128>(size.Seed, size.Unknowns, size.Rows, guessesWildly: false);
        program.Finish();
        Assert.That(program.Finish(), Is.EqualTo(1), $"{size}");
    });

    [Test]
    public void Every_width_gives_the_same_bits() => Sizes.Holds(100, size =>
    {
        float[] Solve<T>()
            where T : unmanaged, ILane<T>
        {
            using var program = new RandomProgram<T>(size.Seed, size.Unknowns, size.Rows, guessesWildly: true);
            program.Finish();
            return program.Solution;
        }

        float[] narrow = Solve<Lane128>();
        Assert.That(narrow, Has.None.NaN);
        Assert.That(Solve<Lane256>(), Is.EqualTo(narrow));
        Assert.That(Solve<Lane512>(), Is.EqualTo(narrow));
    });
}
