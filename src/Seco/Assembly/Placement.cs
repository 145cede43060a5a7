using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Assembly;

/// <summary>The part of a grid that a constraint covers.</summary>
internal struct Reach
{
    public int FirstNode;
    public int EndNode;

    /// <summary>It also holds inside the intervals from <see cref="FirstNode"/> up to this one.</summary>
    public int EndInterval;

    /// <summary>
    /// The excess that a replan's start already has. It is forgiven before <see cref="GraceNode"/>, to leave time to recover.
    /// </summary>
    public double Allowance;
    public int GraceNode;

    public readonly double AllowanceAt(int node) => node < GraceNode ? Allowance : 0;
}

/// <summary>Where each constraint falls on one grid.</summary>
internal unsafe struct Placement
{
    /// <summary>A state further outside a limit than this many tolerances is not navigation noise, and is not forgiven.</summary>
    private const double MostForgiven = 10;

    /// <summary>How short a replan may make the intervals of the phase that it starts in, as a share of the usual minimum.</summary>
    private const double ShortestRemainder = 1e-3;

    public PerConstraint<Reach> Reaches;
    public Check StartViolation;

    public static double MinDilation(in Description problem, in Trajectory path, int phase) =>
        problem.Phases[phase].MinInterval * (path.IsInFlight && phase == path.FirstPhase ? ShortestRemainder : 1);

    public static double MaxDilation(in Description problem, in Trajectory path, int phase)
    {
        double longest = 0;
        for (int k = path.PhaseStart(phase); k < path.PhaseEnds[phase]; k++)
        {
            longest = double.MaxNative(longest, path.Ratios[k]);
        }

        return problem.Phases[phase].MaxInterval / longest;
    }

    public void Find<TModel>(in TModel model, in Description problem, in Trajectory path)
        where TModel : unmanaged, IModel<TModel>
    {
        StartViolation = default;
        int recovered = 0;
        for (double flown = 0; flown < 0.75 && recovered < path.Nodes; recovered++)
        {
            flown += path.Ratios[recovered];
        }

        for (int c = 0; c < problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref problem.Constraints[c];
            ref Reach reach = ref Reaches[c];
            reach = Locate(constraint, path);
            if ((constraint.HasControls && !path.IsInFlight) || reach.FirstNode > 0 || reach.EndNode == 0)
            {
                continue;
            }

            double excess = Excess.At(model, constraint.Set, path[0]);
            if (excess > 0)
            {
                // A control can be back inside at the next node; a state gets about one whole interval. A cold solve is forgiven
                // nothing.
                reach.GraceNode = !path.IsInFlight ? 0 : constraint.HasControls ? 1 : recovered;
                reach.Allowance = constraint.HasControls ? excess : Math.Min(excess, MostForgiven * constraint.Tolerance);
                var violation = new Check { Label = constraint.Label, Excess = excess, Tolerance = constraint.Tolerance };
                StartViolation = violation.IsWorseThan(StartViolation) ? violation : StartViolation;
            }
        }
    }

    private static Reach Locate(in Constraint constraint, in Trajectory path)
    {
        if (constraint.LastPhase < path.FirstPhase
            || (constraint.Place == Place.PhaseStart && constraint.FirstPhase == path.FirstPhase && path.IsInFlight))
        {
            return default;
        }

        int first = constraint.Place == Place.End ? path.Intervals : path.PhaseStart(constraint.FirstPhase);
        if (constraint.Place != Place.Throughout)
        {
            return new Reach { FirstNode = first, EndNode = first + 1 };
        }

        // After a zero-order hold the control at the boundary belongs to the next phase alone.
        int last = path.PhaseEnds[constraint.LastPhase];
        bool jumps = constraint.HasControls && path.IsHeld[last - 1] && last < path.Intervals;
        return new Reach { FirstNode = first, EndNode = jumps ? last : last + 1, EndInterval = last };
    }
}
