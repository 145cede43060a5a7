namespace Seco;

/// <summary>
/// When a limit is given up, if not all can be met. Unless a model says otherwise, limits on controls alone, triggers and bounds on
/// the cost are <see cref="Never"/> given up, those at the end <see cref="Last"/>, and the rest are ranked as <see cref="Path"/>.
/// As a last resort, a vehicle that can only fall gives up its triggers and the bounds on its phases' durations too.
/// </summary>
public enum Rank : byte
{
    /// <summary>Follows from where the limit applies and what it reads.</summary>
    Automatic = 0,

    /// <summary>
    /// For a <see cref="Set.Fixed"/> at the end that says where to land. It goes first: the plan lands as near as it can, and any cone
    /// with its apex at the target moves along.
    /// </summary>
    Target = 1,

    /// <summary>Exceeded only where that cannot be avoided, and then as little and as briefly as possible.</summary>
    Path = 2,

    /// <summary>Given up only if nothing else helps, as a soft and upright touchdown is.</summary>
    Last = 3,

    /// <summary>No plan breaks it.</summary>
    Never = 4,
}
