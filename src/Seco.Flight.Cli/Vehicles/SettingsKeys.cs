using static Seco.Flight.Cli.BoundKey<Seco.Settings>;
using static Seco.Flight.Cli.Need;

namespace Seco.Flight.Cli;

/// <summary>The keys of the solver's settings, which every vehicle's scenario has.</summary>
internal static class SettingsKeys
{
    public const string Profile = "settings.profile";
    public const string MaxInnerIterations = "settings.max_inner_iterations";
    public const string Deadline = "settings.deadline_s";

    public static readonly Key[] All =
    [
        Choice(Profile, (ref s) => ref s.Profile, Optional),
        Integer(MaxInnerIterations, (ref s) => ref s.MaxInnerIterations, Optional, "0 chooses a budget from the grid"),
        Integer("settings.max_outer_iterations", (ref s) => ref s.MaxOuterIterations, Optional, "0 is no limit"),
        Real(Deadline, (ref s) => ref s.Deadline, Optional, "0 is none"),
        Real("settings.optimality_tolerance", (ref s) => ref s.OptimalityTolerance, Optional, "share of the propellant"),
        Integer("settings.vector_bits", (ref s) => ref s.VectorBits, Optional, "128, 256, 512, or 0 for the widest"),
    ];
}
