using Seco.Memory;

namespace Seco.Modeling;

/// <summary>Where limits must hold.</summary>
internal enum Coverage
{
    /// <summary>All along the flight. Bounds on the cost are only verified.</summary>
    Flight,

    /// <summary>At the nodes, as in the paper. Bounds on the cost are imposed like any other.</summary>
    Nodes,
}

/// <summary>The part of a grid that a constraint covers.</summary>
internal struct Reach
{
    public int FirstNode;
    public int EndNode;

    /// <summary>It also holds inside the intervals from <see cref="FirstNode"/> up to this one, or for a rate, over them.</summary>
    public int EndInterval;

    /// <summary>
    /// The excess that a replan's start already has. To leave time to recover, it is forgiven before <see cref="GraceEnd"/>, which
    /// is a node's number plus a share of its interval.
    /// </summary>
    public double Allowance;
    public double GraceEnd;

    /// <summary>Whether the subproblems hold it.</summary>
    public bool IsImposed;

    /// <summary>Whether the last subproblem gave it up, so that a flight need not meet it.</summary>
    public bool IsGivenUp;

    public readonly double AllowanceAt(double place) => place < GraceEnd ? Allowance : 0;

    /// <summary>The τ at which the grace ends, if it does inside this interval. Otherwise zero.</summary>
    public readonly float GraceEndIn(int interval) => Allowance > 0 && (int)GraceEnd == interval ? (float)(GraceEnd - interval) : 0;
}

/// <summary>One phase's dilation factor on one grid, in seconds.</summary>
internal struct DilationRange
{
    public double Least;
    public double Greatest;

    /// <summary>The size of a large but sensible change.</summary>
    public double Scale;
}

/// <summary>Where each constraint falls on one grid, and what that grid's dilation factors may be.</summary>
internal unsafe struct Placement
{
    /// <summary>A state further outside a limit than this many tolerances is not navigation noise, and is not forgiven.</summary>
    private const double MostForgiven = 10;

    /// <summary>The seconds for which it is forgiven.</summary>
    private const double Grace = 2;

    /// <summary>What is left of a phase never shrinks below this share of its shortest, or else its typical, duration.</summary>
    private const double ShortestRemainder = 1e-3;

    public PerPhase<DilationRange> Dilations;
    public Check StartViolation;

    private Reach* _reaches;
    private int _room;
    private bool _followsTime;

    public readonly Span<Reach> Reaches => new(_reaches, _room);

    public void Carve(ref Carver memory, int constraints)
    {
        _reaches = memory.Take<Reach>(constraints);
        _room = constraints;
    }

    /// <summary>A bit for each variable of the first node whose value is given.</summary>
    public static ulong GivenIn(in Description problem, in Trajectory path) =>
        ~problem.DriftingStates
        & (path.IsInFlight ? (1ul << problem.Variables) - 1 : ((1ul << problem.States) - 1) & ~problem.FreeStates);

    /// <summary>The parameter that a constraint gets at a node. Where its last phase ends, that phase's still counts.</summary>
    public static double ParameterAt(in Description problem, in Constraint constraint, in Trajectory path, int node) =>
        problem.Phases[Math.Min(path.Phases[node], constraint.LastPhase)].Parameter;

    public void Find<TModel>(in TModel model, in Description problem, in Trajectory path, Coverage coverage)
        where TModel : unmanaged, IModel<TModel>
    {
        ulong given = GivenIn(problem, path);
        (StartViolation, _followsTime) = (default, false);
        for (int p = path.FirstPhase; p < problem.PhaseCount; p++)
        {
            Dilations[p] = RangeOf(problem.Phases[p], path, p);
        }

        for (int c = 0; c < problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref problem.Constraints[c];
            ref Reach reach = ref Reaches[c];
            bool isLeftOut = (constraint.Purpose, coverage) is (Purpose.Waived, _) or (Purpose.Guard, Coverage.Nodes);
            reach = isLeftOut ? default : Locate(problem, constraint, path);
            reach.IsImposed = coverage == Coverage.Nodes || constraint.Purpose != Purpose.CostBound || problem.Yields;
            if (constraint.Set.Kind != SetKind.Rate && (coverage == Coverage.Nodes || !constraint.CanPeakBetweenNodes))
            {
                reach.EndInterval = 0;
            }

            if (reach is { FirstNode: 0, EndNode: > 0 } && (constraint.Set.MemberMask(0) & ~given) == 0)
            {
                Forgive(
                    constraint, Excess.At(model, constraint.Set, path[0], ParameterAt(problem, constraint, path, 0)), path, ref reach);
                _followsTime |= reach.Allowance > 0 && coverage == Coverage.Flight;
            }
        }
    }

    /// <summary>Keeps the grace to its time once the intervals have changed length.</summary>
    public readonly void Follow(in Description problem, in Trajectory path)
    {
        for (int c = 0; c < problem.ConstraintCount && _followsTime; c++)
        {
            Reaches[c].GraceEnd = GraceEndOf(problem.Constraints[c], path);
        }
    }

    private static double GraceEndOf(in Constraint constraint, in Trajectory path) =>
        !path.IsInFlight ? 0 : constraint.HasControls ? 1 : path.PlaceAt(Grace);

    private static DilationRange RangeOf(in Phase phase, in Trajectory path, int number)
    {
        double span = 0, widest = 0;
        for (int k = path.PhaseStart(number); k < path.PhaseEnds[number]; k++)
        {
            span += path.Ratios[k];
            widest = path.IsCoarse ? 1 : double.MaxNative(widest, path.Ratios[k]);
        }

        bool isBegun = path.IsInFlight && number == path.FirstPhase;
        double flown = isBegun ? path.Elapsed : 0, floor = ShortestRemainder * phase.TypicalDuration / phase.Intervals;
        double least = phase.MinInterval == 0 ? floor : phase.MinInterval * (isBegun ? ShortestRemainder : 1);
        double greatest = Math.Min(
            Description.OrInfinity(phase.MaxInterval) / widest, (Description.OrInfinity(phase.MaxDuration) - flown) / span);
        least = Math.Max(least, (phase.MinDuration - flown) / span);
        return new() { Least = least, Greatest = Math.Max(greatest, least), Scale = phase.TypicalDuration / span };
    }

    private static Reach Locate(in Description problem, in Constraint constraint, in Trajectory path)
    {
        if (constraint.Place == Place.Start)
        {
            return new Reach { EndNode = 1 };
        }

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

        // What jumps at the boundary, a control after a zero-order hold or a state, belongs there to the next phase alone.
        int last = path.PhaseEnds[constraint.LastPhase];
        bool jumps = last < path.Intervals && ((constraint.HasControls && path.IsHeld[last - 1])
            || (problem.JumpingStates[constraint.LastPhase + 1] & constraint.Set.MemberMask(0)) != 0);
        int endInterval = jumps && constraint.Purpose == Purpose.UntilJump ? last - 1 : last;
        return new Reach { FirstNode = first, EndNode = jumps ? last : last + 1, EndInterval = endInterval };
    }

    /// <summary>
    /// Notes a start outside a limit. In flight, a control must be back inside at the next node and a state after the grace.
    /// A cold solve is forgiven nothing.
    /// </summary>
    private void Forgive(in Constraint constraint, double excess, in Trajectory path, ref Reach reach)
    {
        excess -= Math.Max(constraint.Aim, 0);
        if (!(excess > 0))
        {
            return;
        }

        // A guard is against an event, such as hitting the ground, that there is no recovering from.
        double most = constraint.Purpose == Purpose.Guard ? 0 : MostForgiven * constraint.Tolerance;
        (reach.Allowance, reach.GraceEnd) = (constraint.HasControls ? excess : Math.Min(excess, most), GraceEndOf(constraint, path));
        var violation = new Check
        {
            Label = constraint.Label,
            Excess = excess + Math.Max(constraint.Aim, 0),
            Tolerance = constraint.Tolerance,
        };
        StartViolation = violation.IsWorseThan(StartViolation) ? violation : StartViolation;
    }
}
