namespace Seco.Flight.Lander;

/// <summary>The phases that a problem has, and their places in the order flown.</summary>
internal static class Phases
{
    /// <summary>A coast has no control to resolve. These keep the integration and the path limits accurate along a long one.</summary>
    public const int CoastIntervals = 4;

    /// <summary>The place is negative for a coast that the problem does not allow.</summary>
    public static int PlaceOf(in LanderProblem model, LanderPhase phase) =>
        phase < 0 ? -1 : (phase == LanderPhase.Coast ? -1 : (int)phase) + (model.MayCoast ? 1 : 0);

    public static LanderPhase At(in LanderProblem model, int place) =>
        !model.MayCoast ? (LanderPhase)place : place == 0 ? LanderPhase.Coast : (LanderPhase)(place - 1);

    public static LanderPhase Last(in LanderProblem model) =>
        model.TerminalDescent.Intervals > 0 ? LanderPhase.TerminalDescent : LanderPhase.LastBurn;

    /// <summary>From the start of one phase to the end of another.</summary>
    public static Scope During(this Problem problem, in LanderProblem model, LanderPhase first, LanderPhase last) =>
        problem.During(Math.Max(PlaceOf(model, first), 0), PlaceOf(model, last));
}
