using System.Runtime.CompilerServices;
using Seco.Memory;

namespace Seco.Modeling;

/// <summary>Everything a model declared through <see cref="Problem"/>.</summary>
internal unsafe struct Description
{
    public int States;
    public int Controls;
    public int PhaseCount;
    public int ConstraintCount;
    public PerPhase<Phase> Phases;

    /// <summary>For each phase, 1 + the index of the constraint that holds until its trigger fires, or 0.</summary>
    public PerPhase<int> Triggers;
    public PerVariable<double> Scales;

    public PerVariable<double> Start;

    /// <summary>A bit for each state that the solver chooses at the start.</summary>
    public ulong FreeStates;

    /// <summary>A bit for each state that is an angle, so that whole turns of it mean nothing.</summary>
    public ulong Angles;

    /// <summary>Whether limits yield by their rank, and a bit for each state in which the target then does.</summary>
    public bool Yields;
    public ulong DriftingStates;

    /// <summary>What is added to each state as a phase begins, and a bit for each state that this changes.</summary>
    public PerPhase<PerVariable<double>> Jumps;
    public PerPhase<ulong> JumpingStates;

    /// <summary>
    /// What the lanes measure each state from: its value at the end if that is fixed, else at the start. Their rounding, and so the
    /// solve, is then the same wherever the user puts the frame's origin.
    /// </summary>
    public PerVariable<double> Origins;

    /// <summary>
    /// The cost is this sign times the change of this state from start to end or, if the sign is zero, the duration.
    /// </summary>
    public int CostState;
    public double CostSign;
    public double CostScale;

    /// <summary>The fixed time of the last node, or zero if it is free.</summary>
    public double EndTime;
    public int IntervalLabel;
    public int EndTimeLabel;

    private Constraint* _constraints;
    private int _room;

    /// <summary>The room for constraints in a workspace. Elsewhere there is none, and they are only counted.</summary>
    public readonly Span<Constraint> Constraints => new(_constraints, _room);

    /// <summary>A phase's trigger as the constraints before, at and after its crossing, or nothing if it has none.</summary>
    public readonly Span<Constraint> TriggerOf(int phase) => Triggers[phase] > 0 ? Constraints.Slice(Triggers[phase] - 1, 3) : default;

    public readonly int Variables => States + Controls;

    /// <summary>The scaled cost's derivative by the scaled cost state at the last node.</summary>
    public readonly double CostSlope => CostSign * Scales[CostState] / CostScale;

    public readonly int Nodes
    {
        get
        {
            int nodes = 1;
            for (int p = 0; p < PhaseCount; p++)
            {
                nodes += Phases[p].Intervals;
            }

            return nodes;
        }
    }

    /// <summary>Reads an upper bound for which zero stands for none.</summary>
    public static double OrInfinity(double bound) => bound > 0 ? bound : double.PositiveInfinity;

    /// <summary>The same angle within half a turn of another. One that is already there keeps its bits.</summary>
    public static double Unwound(double angle, double near) =>
        Math.FusedMultiplyAdd(-Math.Tau, Math.Ceiling((angle - near) / Math.Tau - 0.5), angle);

    /// <summary>Takes whole turns off the angles among the states, to bring them near other states.</summary>
    public readonly void Unwind(Span<double> states, ReadOnlySpan<double> near)
    {
        foreach (int i in new Bits(Angles))
        {
            states[i] = Unwound(states[i], near[i]);
        }
    }

    public readonly double CostOf(in Trajectory path) =>
        CostSign == 0 ? path.Duration : CostSign * (path[path.Intervals][CostState] - path[0][CostState]);

    public void Carve(ref Carver memory, int constraints)
    {
        _constraints = memory.Take<Constraint>(constraints);
        _room = constraints;
    }

    public readonly InputError CheckMoment(double time, int phase, ReadOnlySpan<double> variables)
    {
        var check = default(InputCheck);

        // Beyond this, a double cannot hold the nodes' times to the microsecond.
        check.That(Math.Abs(time) <= 4e9, "now.time", "must be a finite number of at most 4e9 in size");
        check.That((uint)phase < PhaseCount, "now.phase", "must be a phase of the problem");
        check.That(variables.Length == Variables, "now.variables", "must hold every state and control");
        foreach (double value in variables)
        {
            check.Finite(value, "now.variables");
        }

        return check.Error;
    }

    /// <summary>
    /// Checks a model and counts what it declares. It is a call of its own, so that its description soon leaves the stack.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static InputError Survey<TModel>(in TModel model, out Census census)
        where TModel : unmanaged, IModel<TModel>
    {
        census = default;
        var check = new InputCheck { Error = TModel.Validate(model) };
        check.That(TModel.StateCount is >= 1 and <= Capacity.States, "model.state_count", "must be from 1 to 24");
        check.That(TModel.ControlCount is >= 1 and <= Capacity.Controls, "model.control_count", "must be from 1 to 8");
        if (check.Error.Failed)
        {
            return check.Error;
        }

        var description = new Description { States = TModel.StateCount, Controls = TModel.ControlCount };
        TModel.Describe(model, new Problem(ref description, ref census, ref check));
        check.That(census.Phases > 0, "problem.phases", "must not be empty");
        check.That(census.Nodes <= Capacity.Nodes, "problem.phases", "must have at most 511 intervals in all");
        check.That(description.CostScale > 0, "problem.cost", "must be declared");
        for (int j = 0; j < description.Variables; j++)
        {
            check.That(description.Scales[j] is >= 1e-15 and <= 1e15, "problem.scales", "must each be from 1e-15 to 1e15");
        }

        check.That(census.LatestScope < census.Phases, "problem.scope", "must name declared phases");
        return check.Error;
    }

    /// <summary>Stores what a model declares. It must have passed <see cref="Survey"/>, and its constraints must have room.</summary>
    public void Read<TModel>(in TModel model)
        where TModel : unmanaged, IModel<TModel>
    {
        Constraint* constraints = _constraints;
        int room = _room;
        this = default;
        _constraints = constraints;
        _room = room;
        (States, Controls) = (TModel.StateCount, TModel.ControlCount);
        Census census = default;
        InputCheck check = default;
        TModel.Describe(model, new Problem(ref this, ref census, ref check));
        foreach (ref Constraint constraint in Constraints[..ConstraintCount])
        {
            constraint.LastPhase = Math.Min(constraint.LastPhase, PhaseCount - 1);
            ShareScale(constraint.Set);
        }

        FindOrigins();
    }

    private void FindOrigins()
    {
        Origins = Start;
        ulong absolute = ulong.MaxValue << States;
        for (int c = 0; c < ConstraintCount; c++)
        {
            ref Set set = ref Constraints[c].Set;
            for (int m = 0; m < set.Count; m++)
            {
                bool isTarget = set.Kind == SetKind.Fixed && Constraints[c].Place == Place.End;
                Origins[set.Members[m]] = isTarget ? set.Values[m] : Origins[set.Members[m]];

                // The model's own path constraints cannot be told of an origin.
                absolute |= set.IsPath ? 1ul << set.Members[m] : 0;
            }
        }

        for (int j = 0; j < Variables; j++)
        {
            Origins[j] = (absolute >> j & 1) == 0 ? Origins[j] : 0;
        }
    }

    /// <summary>Variables inside one ball need one scale, or scaling would turn the ball into an ellipsoid.</summary>
    private void ShareScale(in Set set)
    {
        if (set.Kind is SetKind.Ball or SetKind.Cone or SetKind.ConeWithBall or SetKind.Rate)
        {
            int first = set.Kind == SetKind.Cone ? 1 : 0;
            for (int i = first + 1; i < set.Count; i++)
            {
                Scales[set.Members[i]] = Scales[set.Members[first]];
            }
        }
    }

    /// <summary>
    /// Returns the target's constraint or −1, and its states that no later constraint takes over, as one may the height.
    /// </summary>
    public readonly int FindTarget(out ulong drifting)
    {
        ulong taken = FreeStates | ulong.MaxValue << States;
        for (int c = ConstraintCount - 1; c >= 0; c--)
        {
            if (Constraints[c] is { Place: Place.End, Set.Kind: SetKind.Fixed } constraint)
            {
                drifting = constraint.Set.MemberMask(0) & ~taken;
                if (constraint.Rank == Rank.Target && drifting != 0)
                {
                    return c;
                }

                taken |= constraint.Set.MemberMask(0);
            }
        }

        drifting = 0;
        return -1;
    }
}
