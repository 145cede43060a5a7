using System.Runtime.CompilerServices;
using static Seco.Flight.Lander.Variable;
using static Seco.Flight.LanderPhase;

namespace Seco.Flight.Lander;

/// <summary>The limits on the thrust: its size, its direction, and how fast each changes.</summary>
internal static class Engine
{
    /// <summary>
    /// A thrust that turns between two nodes dips on the way, so even a fixed one needs this share of itself as a range.
    /// </summary>
    private const double NarrowestRange = 0.00199;

    /// <summary>Linearized limits are aimed inside by this share, so that plans keep them exactly.</summary>
    private const double Clearance = 1e-3;

    /// <summary>The thrust's size has no slope at zero, so plans keep this share of it even if the engine can do without.</summary>
    private const double Sliver = 3e-3;

    /// <summary>The surplus over one interval that passes: a turn of 0.018°, a share of the greatest thrust.</summary>
    private const double TurnTolerance = 0.018 * Math.PI / 180;
    private const double ThrottleTolerance = 5e-4;

    /// <summary>For each of the two angles from the direction at ignition.</summary>
    private const double DirectionTolerance = 0.05 * Math.PI / 180;

    /// <summary>The thrust that plans may use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Least, double Greatest) Range(in LanderProblem model)
    {
        double greatest = model.Vehicle.MaxThrust * (1 - model.Margins.Thrust);
        return (double.MinNative(model.Vehicle.MinThrust * (1 + model.Margins.Thrust), (1 - NarrowestRange) * greatest), greatest);
    }

    /// <summary>The greatest thrust that plans may use at a mass.</summary>
    public static double Greatest(in LanderProblem model, double mass) => model.Limits.MaxAcceleration > 0
        ? Math.Min(Range(model).Greatest, mass * model.Limits.MaxAcceleration)
        : Range(model).Greatest;

    /// <summary>Whether the thrust may jump from one burn to the next.</summary>
    public static bool MayJump(in LanderProblem model) => model.Limits is { MaxTurnRate: 0, MaxThrottleRate: 0 };

    /// <summary>
    /// Whether the earlier burns hold the thrust over each interval. With a range under 1%, the dip of a straight line between two
    /// nodes would allow only a few degrees of turn.
    /// </summary>
    public static bool TurnsInSteps(in LanderProblem model) => MayJump(model) && Range(model).Least > 0.99 * Range(model).Greatest;

    public static bool HasIgnitionDirection(in LanderProblem model) => model.ThrustDirection is not { X: 0, Y: 0, Z: 0 };

    /// <summary>The pointing limit in a phase.</summary>
    public static double Pointing(in LanderProblem model, LanderPhase phase) =>
        phase == TerminalDescent ? Math.Min(model.Limits.MaxPointing, model.TerminalDescent.MaxPointing) : model.Limits.MaxPointing;

    public static void Describe(in LanderProblem model, Problem problem)
    {
        if (model.MayCoast)
        {
            problem.During(model, Coast, Coast).Keep(Set.Fixed(Thrusts, [0, 0, 0]), label: (int)Limit.Thrust);
        }

        (double least, double greatest) = Range(model);
        double clearance = Math.Min(Math.Max(Clearance * least, Sliver * greatest - least), (greatest - least) / 8);
        Scope burning = problem.During(model, FirstBurn, Phases.Last(model));
        burning.Keep(Set.Path(PathFunctions.LeastThrust, Thrusts, clearance), label: (int)Limit.Thrust);
        Point(model, problem.During(model, FirstBurn, LastBurn), model.Limits.MaxPointing, PathFunctions.Pointing);
        if (Phases.Last(model) == TerminalDescent)
        {
            double angle = Pointing(model, TerminalDescent);
            Point(model, problem.During(model, TerminalDescent, TerminalDescent), angle,
                angle < model.Limits.MaxPointing ? PathFunctions.DescentPointing : PathFunctions.Pointing);
        }

        LimitRates(model, burning);
        PointAtEnds(model, problem);
    }

    private static void Point(in LanderProblem model, Scope scope, double angle, int function)
    {
        double greatest = Range(model).Greatest;
        if (angle <= Math.PI / 2)
        {
            scope.Verify(Set.Ball(Thrusts, greatest), label: (int)Limit.Thrust);
            scope.Keep(Set.ConeWithBall(Thrusts, angle, greatest), label: (int)Limit.Pointing);
        }
        else
        {
            scope.Keep(Set.Ball(Thrusts, greatest), label: (int)Limit.Thrust);
            if (angle < Math.PI)
            {
                scope.Keep(Set.Path(function, Thrusts, Clearance * greatest), label: (int)Limit.Pointing);
            }
        }
    }

    private static void LimitRates(in LanderProblem model, Scope burning)
    {
        ref readonly LanderLimits limits = ref model.Limits;
        if (limits.MaxAcceleration > 0)
        {
            Set load =
                Set.Path(PathFunctions.Acceleration, [Mass, Thrust, Thrust + 1, Thrust + 2], Clearance / 4 * limits.MaxAcceleration);
            burning.Keep(load, label: (int)Limit.Acceleration);
        }

        if (limits.MaxTurnRate > 0)
        {
            burning.Keep(Set.ModelRate(Slew.Turn, Thrusts, limits.MaxTurnRate), TurnTolerance, (int)Limit.TurnRate);
        }

        if (limits.MaxThrottleRate > 0)
        {
            Set throttle = Set.ModelRate(Slew.Throttle, Thrusts, limits.MaxThrottleRate);
            burning.Keep(throttle, ThrottleTolerance * model.Vehicle.MaxThrust, (int)Limit.ThrottleRate);
        }
    }

    private static void PointAtEnds(in LanderProblem model, Problem problem)
    {
        if (HasIgnitionDirection(model))
        {
            Scope ignition = problem.AtStartOf(Phases.PlaceOf(model, FirstBurn));
            ignition.Keep(Set.PathEquality(PathFunctions.IgnitionPitch, Thrusts), DirectionTolerance, (int)Limit.IgnitionDirection);
            ignition.Keep(Set.PathEquality(PathFunctions.IgnitionYaw, Thrusts), DirectionTolerance, (int)Limit.IgnitionDirection);
        }

        if (model.Target.MaxPointing is > 0 and < Math.PI and double angle)
        {
            Set upright = angle <= Math.PI / 2 ? Set.Cone(Thrusts, angle)
                : Set.Path(PathFunctions.TouchdownPointing, Thrusts, Clearance * Range(model).Greatest);
            problem.AtEnd.Keep(upright, label: (int)Limit.TouchdownPointing);
        }
    }
}
