namespace Seco.Flight.Cli;

/// <summary>What a moment of flight has for every vehicle.</summary>
internal static class PlanPoint
{
    public const string TimeKey = "time_s";
    public const string PhaseKey = "phase";
    public const string HoldKey = "hold";
    public const string MassKey = "mass_kg";

    /// <summary>The members of <see cref="Hold"/> as files spell them.</summary>
    public static readonly string[] Holds = ["foh", "zoh"];

    extension(ValueSet point)
    {
        public double Time => point[TimeKey];

        public int Phase => (int)point[PhaseKey];

        public double Mass => point[MassKey];
    }

    /// <summary>The node at which each phase of a plan begins.</summary>
    public static IEnumerable<ValueSet> PhaseStarts(this IEnumerable<ValueSet> nodes) => nodes.DistinctBy(node => node.Phase);
}
