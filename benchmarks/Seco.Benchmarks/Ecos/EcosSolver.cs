using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Seco.Benchmarks;

/// <summary>Solves a sequence of programs with ECOS, and keeps the account of its update and solve calls.</summary>
internal sealed unsafe class EcosSolver : IDisposable
{
    private const long Optimal = 0;
    private const long NearlyOptimal = 10;

    private EcosLibrary.Work* _work;

    /// <summary>ECOS keeps pointers into the arrays that it was set up with, and into the latest ones.</summary>
    private StandardForm? _pattern;
    private StandardForm? _latest;

    /// <summary>
    /// For each program, the time in ECOS_updateData and ECOS_solve. Set-up and this class's own work are left out.
    /// </summary>
    public List<double> Seconds { get; } = [];

    public int Setups { get; private set; }

    public int Iterations { get; private set; }

    /// <summary>A count that grows about as the time does, and is the same on every run.</summary>
    public double Effort { get; private set; }

    /// <summary>The program's solution, or null if ECOS found none.</summary>
    /// <param name="program">The program.</param>
    /// <param name="options">How to solve it.</param>
    /// <param name="zeroed">Variables to hold at zero.</param>
    public double[]? Solve(ConicProgram program, EcosOptions options, params IEnumerable<int> zeroed)
    {
        var presolved = new Presolve(program, zeroed);
        var form = new StandardForm(program.Variables, presolved, options);
        bool isSetUp = _pattern is not null && form.HasPatternOf(_pattern);
        if (!isSetUp)
        {
            SetUp(form);
        }

        EcosLibrary.Options* settings = _work->Options;
        (settings->AbsoluteGap, settings->RelativeGap) = (options.GapTolerance, options.GapTolerance);
        (settings->FeasibilityTolerance, settings->Refinements, settings->Verbose) =
            (options.FeasibilityTolerance, options.Refinements, 0);
        (SparseRows g, SparseRows a) = (form.Inequalities, form.Equalities);
        long started = Stopwatch.GetTimestamp();
        if (isSetUp)
        {
            EcosLibrary.UpdateData(
                _work, Address(g.Values), Address(a.Values), Address(form.Cost), Address(g.Constants), Address(a.Constants));
        }

        long outcome = EcosLibrary.Solve(_work);
        Seconds.Add(Contender.SecondsSince(started));
        GC.KeepAlive(_latest);
        _latest = form;

        // The starting point takes one more factorization.
        int iterations = (int)_work->Statistics->Iterations;
        Iterations += iterations;
        Effort += (iterations + 1) * (form.Nonzeros + 4.0 * form.Order) * (1 + 0.2 * Math.Min(options.Refinements, 2));
        return outcome is Optimal or NearlyOptimal
            ? presolved.Expand(new ReadOnlySpan<double>(_work->Solution, form.Cost.Length).ToArray())
            : null;
    }

    public void Dispose()
    {
        if (_work != null)
        {
            EcosLibrary.Cleanup(_work, 0);
            _work = null;
        }

        _pattern = _latest = null;
    }

    private static T* Address<T>(T[] pinned)
        where T : unmanaged => (T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned));

    private void SetUp(StandardForm form)
    {
        Dispose();
        (SparseRows g, SparseRows a) = (form.Inequalities, form.Equalities);
        fixed (long* coneSizes = form.ConeSizes)
        {
            _work = EcosLibrary.Setup(
                form.Cost.Length, g.Constants.Length, a.Constants.Length, g.Constants.Length - form.ConeSizes.Sum(),
                form.ConeSizes.Length, coneSizes, 0,
                Address(g.Values), Address(g.Starts), Address(g.RowNumbers),
                Address(a.Values), Address(a.Starts), Address(a.RowNumbers),
                Address(form.Cost), Address(g.Constants), Address(a.Constants));
        }

        _pattern = _work != null ? form : throw new InvalidOperationException("ECOS refused the program.");
        Setups++;
    }
}
