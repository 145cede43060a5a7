using System.Diagnostics;
using Samples;
using Seco.Flight;

namespace Seco.Generator.Tests;

public sealed class WriterTests
{
    private static readonly Vehicle Cart = new(typeof(Cart));

    [Test]
    public void The_C_compiler_puts_every_field_where_the_mirrors_expect_it([Values("x86_64", "aarch64")] string processor)
    {
        string include = Path.Join(RepositoryTests.Root(), "native/include");
        var facts = Vehicle.In(typeof(LanderProblem).Assembly).Append(Cart)
            .SelectMany(vehicle => new[] { vehicle.Problem, vehicle.Point }.Select(layout => (vehicle.CNameOf(layout), layout)))
            .SelectMany(pair => pair.layout.Leaves.Select(leaf => $"offsetof({pair.Item1}, {leaf.CPath}) == {leaf.Offset}")
                .Append($"sizeof({pair.Item1}) == {pair.layout.Size}"));

        using Process clang = Process.Start(new ProcessStartInfo("clang",
            [$"--target={processor}-linux-gnu", "-ffreestanding", "-Wall", "-Werror", "-fsyntax-only", "-I", include, "-xc", "-"])
        { RedirectStandardInput = true, RedirectStandardError = true })!;
        clang.StandardInput.Write(OwnHeader.File(Cart, File.ReadAllText(Path.Join(include, "seco.h")))
            + Text.Lines(facts.Select(fact => $"_Static_assert({fact}, \"\");")));
        clang.StandardInput.Close();

        Assert.That(clang.StandardError.ReadToEnd(), Is.Empty);
        clang.WaitForExit();
        Assert.That(clang.ExitCode, Is.Zero);
    }

    [Test]
    public void Added_fields_follow_the_released_ones_in_the_order_of_their_releases()
    {
        // size 8, track 8, two ints 8, three legs of 24, angles 32, five ints 20 and padding 4; then 4 + 4, 24 and 8.
        Assert.That(Cart.Problem.EarlierSizes.Append(Cart.Problem.Size), Is.EqualTo(new[] { 152, 160, 184, 192 }));
        Assert.That(
            Cart.Problem.Leaves.Where(leaf => leaf.IsAdded).Select(leaf => $"{leaf.CPath} {leaf.Offset}"),
            Is.EqualTo(new[] { "rolling 152", "leg_boost[0] 160", "leg_boost[1] 168", "leg_boost[2] 176", "track_drag 184" }));
    }

    [Test]
    public void Frames_carry_added_fields_last_and_no_text_or_counted_array()
    {
        string[] rows = [.. HilLayouts.Agent([Cart]).Split('\n').Where(line => line.Contains("offsetof")).Select(line => line.Trim())];

        Assert.That(rows, Has.Length.EqualTo(3 + 3 * 2 + 4 + 1 + 5).And.None.Match("name|mark"));
        Assert.That(rows[^1], Is.EqualTo("{offsetof(cart_problem, track_drag), false, true},"));
    }

    [TestCase("| | `drag_m_s2` | 0 | ≥ 0 | |")]
    [TestCase("| | `angles_deg` | | 4 numbers; -180 to 180 | |")]
    [TestCase("| `[[leg]]` | | | up to 3 | In the order driven |\n| | `name` | | up to 5 bytes | |")]
    public void The_manual_lists_a_key_in_its_table_with_the_units_of_files(string row) =>
        Assert.That(Manual.Table(Cart), Does.Contain(row));
}
