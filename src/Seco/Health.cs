namespace Seco;

/// <summary>What is out of the ordinary in a tracked flight. There may be more in later releases.</summary>
[Flags]
public enum Conditions
{
    /// <summary>A good plan is being followed, on a good fix.</summary>
    None = 0,

    /// <summary>There is no plan yet. The commands hold the first fix's controls, and are zero before that fix.</summary>
    NoPlan = 1,

    /// <summary>A solve is under way.</summary>
    Solving = 2,

    /// <summary>The latest solve gave no plan, so the last good one is flown.</summary>
    SolveFailed = 4,

    /// <summary>The plan being flown is a best effort, which gives up part of the problem.</summary>
    BestEffort = 8,

    /// <summary>The vehicle is too far from its plan to be brought back with ease.</summary>
    OffCourse = 16,

    /// <summary>This cycle had no fix, or none newer than the last. The estimate flew on without it.</summary>
    FixRepeated = 32,

    /// <summary>The fix was more than half a second old, and was not used.</summary>
    FixStale = 64,

    /// <summary>The fix was not finite, lay in the future or was implausibly far from the estimate, and was not used.</summary>
    FixInvalid = 128,

    /// <summary>The plan has been flown, and the gentle descent to the ground has begun.</summary>
    FinalDescent = 256,

    /// <summary>The flight is over. A vehicle that lands has had its engines shut down.</summary>
    Finished = 512,
}

/// <summary>What a tracker commands besides the controls, and how the flight is going.</summary>
public readonly struct Health
{
    /// <summary>How many engines to have lit. Its changes are ignition, downselection and shutdown.</summary>
    public int Engines { get; internal init; }

    /// <summary>What is out of the ordinary.</summary>
    public Conditions Conditions { get; internal init; }

    /// <summary>Solves that have ended.</summary>
    public int Solves { get; internal init; }

    /// <summary>Those of them whose plans have been flown.</summary>
    public int Plans { get; internal init; }

    /// <summary>The effort foreseen for following the plan to its end. Above 1 the vehicle is off course.</summary>
    public double Strain { get; internal init; }

    /// <summary>By what share thrust over mass is estimated to exceed the model's.</summary>
    public double ThrustError { get; internal init; }

    /// <summary>The steady wind beyond the model's, as estimated along the first level axis, m/s.</summary>
    public double WindY { get; internal init; }

    /// <summary>The same along the second level axis, if there is one.</summary>
    public double WindZ { get; internal init; }
}
