namespace Seco.Benchmarks;

/// <summary>
/// Which sets and rows have virtual states. The others are hard, which makes a smaller program that may be infeasible.
/// </summary>
internal enum Softness
{
    All,
    Equalities,
    None,
}

/// <summary>Everything that ECOS may choose for itself. In the paper profile, that is only how each subproblem is solved.</summary>
internal sealed record Recipe
{
    /// <summary>
    /// What a user would try first: the subproblems as exported, a falling trust weight, and ECOS's own settings.
    /// </summary>
    public static Recipe Untuned => new() { Search = new(), Polish = new(), Horizon = 1000 };

    /// <summary>How the first <see cref="Searches"/> subproblems are solved, and how the rest are.</summary>
    public EcosOptions Search { get; set; } = new() { GapTolerance = 1e-4, FeasibilityTolerance = 1e-4, Refinements = 1 };

    public EcosOptions Polish { get; set; } = new() { GapTolerance = 1e-4, FeasibilityTolerance = 1e-4, Refinements = 1 };

    public int Searches { get; set; } = 8;

    /// <summary>The trust weight of each subproblem. The last one goes on.</summary>
    public double[] Trusts { get; set; } = [0.1, 0.05, 0.03, 0.02, 0.02, 0.02, 0.02, 0.02, 0.1, 0.3];

    /// <summary>Factors on the trust weight. A weight of zero takes the states out of the cost's cone.</summary>
    public double StateWeight { get; set; } = 1;

    public double DilationWeight { get; set; } = 1;

    /// <summary>A step is shortened until no scaled variable moves further than this.</summary>
    public double LongestStep { get; set; } = 1.5;

    public Softness Softness { get; set; }

    /// <summary>So many subproblems are all soft, whatever the later ones are.</summary>
    public int SoftStart { get; set; }

    /// <summary>A factor on the weight of every virtual state.</summary>
    public double Stiffness { get; set; } = 1;

    /// <summary>So many subproblems go without the rows between nodes.</summary>
    public int NodesOnly { get; set; }

    /// <summary>An inequality further than this from the reference, in scaled units, is left out.</summary>
    public double Horizon { get; set; } = 3;

    /// <summary>Recipes of one family make programs of one shape, so their efforts compare fairly.</summary>
    internal (Softness Softness, bool ConePerNode) Family => (Softness, Search.ConePerNode);

    public EcosOptions OptionsAt(int iteration) => iteration < Searches ? Search : Polish;

    /// <summary>The default profile's subproblem as this recipe would have it solved, with the variables to hold at zero.</summary>
    public (ConicProgram Program, IEnumerable<int> Zeroed) Reshape(ConicProgram exported, int iteration, int states)
    {
        double trust = Trusts[Math.Min(iteration, Trusts.Length - 1)];
        double Weight(Unknown variable) => variable.IsGap ? Stiffness
            : variable.Role == VariableRole.Dilation ? trust * DilationWeight
            : variable.Index < states ? trust * StateWeight : trust;

        double[] reference = new double[exported.Variables.Count];
        double Size(Cone cone) => Math.Sqrt(cone.Rows.Max(row => row.Terms.Sum(term => term.Coefficient * term.Coefficient)));
        var program = new ConicProgram
        {
            Variables =
                exported.Variables.ConvertAll(variable => variable with { Quadratic = variable.Quadratic * Weight(variable) }),
            Cones = exported.Cones.FindAll(cone => cone.Kind == ConeKind.Zero || cone.Room(reference) <= Horizon * Size(cone)),
        };

        Softness softness = iteration < SoftStart ? Softness.All : Softness;
        var inSoftCones = program.Cones
            .Where(cone => softness == Softness.All || (softness == Softness.Equalities && cone.Kind == ConeKind.Zero))
            .SelectMany(cone => cone.Rows).SelectMany(row => row.Terms).Select(term => term.Variable);
        return (program,
            Enumerable.Range(0, reference.Length).Where(number => program.Variables[number].IsGap).Except(inSoftCones));
    }
}
