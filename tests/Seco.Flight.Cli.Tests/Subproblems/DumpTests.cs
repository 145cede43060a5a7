namespace Seco.Flight.Cli.Tests;

public sealed class DumpTests : CommandTest
{
    [Test]
    public void Entries_are_sorted_and_summed_into_compressed_columns_without_zeros()
    {
        // 6 0 0
        // 0 0 5
        // 1 0 7
        SparseMatrix matrix = SparseMatrix.From(3, 3, [(2, 2, 7), (1, 2, 2), (2, 0, 1), (1, 1, 0), (0, 0, 6), (1, 2, 3)]);

        Assert.That(matrix.ColumnStarts, Is.EqualTo(new[] { 0, 2, 2, 4 }));
        Assert.That(matrix.RowIndices, Is.EqualTo(new[] { 0, 2, 1, 2 }));
        Assert.That(matrix.Values, Is.EqualTo(new double[] { 6, 1, 5, 7 }));
    }

    [TestCase("starship", "default")]
    [TestCase("starship", "paper")]
    [TestCase("mars-glideslope", "default")]
    public void Each_subproblem_is_written_with_a_solution_that_meets_its_constraints(string example, string profile)
    {
        string[] solve = ["solve", WriteExample(example), "--json", "--profile", profile];
        JsonNode result = Execute(NativeSeco, [.. solve, "--dump-subproblems", "dump"]).Succeeded().Json;
        string[] files = [.. Directory.GetFiles(PathOf("dump")).Order()];
        JsonNode first = JsonNode.Parse(File.ReadAllText(files[0]))!, last = JsonNode.Parse(File.ReadAllText(files[^1]))!;

        Assert.That(files, Has.Length.EqualTo(result.Number("outer_iterations")));
        Assert.That(result["nodes"]!.ToJsonString(), Is.EqualTo(Run(solve).Json["nodes"]!.ToJsonString()));

        Assert.That(first["P"].Vector("values"), Is.Not.Empty.And.All.Positive);
        Assert.That(first.Vector("q"), Has.Length.EqualTo(first.List("variables").Length).And.Some.Negative);

        // The first guess is far from flying, so a step that removes most of its violation shows that the signs are right.
        double[] step = first.Vector("solution");
        Assert.That(Violation(first, step), Is.LessThan(0.5 * Violation(first, new double[step.Length])));
        Assert.That(Violation(last, last.Vector("solution")), Is.LessThan(1e-2));
    }

    [Test]
    public void A_new_dump_replaces_an_earlier_one_and_nothing_else()
    {
        Write("subproblem-0900.json", "earlier");
        Write("subproblem-0900.json.txt", "mine");
        Run(["solve", "--dump-subproblems", Folder, .. Set("settings.max_outer_iterations=2")]);

        Assert.That(Directory.GetFiles(Folder).Select(Path.GetFileName),
            Is.EquivalentTo(new[] { "subproblem-0001.json", "subproblem-0002.json", "subproblem-0900.json.txt" }));
        Run("solve", "--dump-subproblems", PathOf("subproblem-0001.json")).Refused("must be a folder");
    }

    /// <summary>How far b − Az lies outside the cones, from the documented format alone.</summary>
    private static double Violation(JsonNode problem, double[] z)
    {
        double[] slack = problem.Vector("b"), starts = problem["A"].Vector("column_starts");
        double[] rows = problem["A"].Vector("row_indices"), values = problem["A"].Vector("values");
        for (int column = 0; column < z.Length; column++)
        {
            for (int entry = (int)starts[column]; entry < starts[column + 1]; entry++)
            {
                slack[(int)rows[entry]] -= values[entry] * z[column];
            }
        }

        int zero = (int)problem["cones"].Number("zero"), next = zero + (int)problem["cones"].Number("nonnegative");
        double worst = Math.Max(slack[..zero].Max(Math.Abs), -slack[zero..next].Min());
        foreach (int size in problem["cones"].Vector("second_order").Select(size => (int)size))
        {
            worst = Math.Max(worst, Math.Sqrt(slack[(next + 1)..(next + size)].Sum(part => part * part)) - slack[next]);
            next += size;
        }

        Assert.That(next, Is.EqualTo(slack.Length));
        return worst;
    }
}
