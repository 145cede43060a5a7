using static Seco.Flight.Cli.Binding<Seco.Settings>;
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
        Choice((ref s) => ref s.Profile, "SECO_PROFILE").Key(Profile, "", Optional, "default or paper"),
        Number((ref s) => ref s.MaxInnerIterations).Key(MaxInnerIterations, "", Optional, "0 chooses a budget from the grid"),
        Number((ref s) => ref s.MaxOuterIterations).Key("settings.max_outer_iterations", "", Optional, "0 is no limit"),
        Number((ref s) => ref s.Deadline).Key("settings.deadline", "s", Optional, "0 is none"),
        Number((ref s) => ref s.OptimalityTolerance).Key("settings.optimality_tolerance", "", Optional, "share of the propellant"),
        Number((ref s) => ref s.VectorBits).Key("settings.vector_bits", "", Optional, "128, 256, 512, or 0 for the widest"),
        Flag((ref s) => ref s.BestEffort).Key("settings.best_effort", "", Optional, "the least bad plan, if none meets every limit"),
    ];
}
