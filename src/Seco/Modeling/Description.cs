using Seco.Memory;

namespace Seco.Modeling;

internal enum Place
{
    /// <summary>At every moment of a range of phases.</summary>
    Throughout,

    /// <summary>At the node where a phase begins.</summary>
    PhaseStart,

    /// <summary>At the last node.</summary>
    End,
}

/// <summary>A set, where it applies, and how it is judged.</summary>
internal struct Constraint
{
    public Set Set;
    public Place Place;
    public int FirstPhase;
    public int LastPhase;
    public int Label;
    public double Tolerance;

    /// <summary>Verified, but left out of the default profile's subproblems.</summary>
    public bool IsOnlyChecked;
    public bool HasStates;
    public bool HasControls;

    /// <summary>A convex set of controls that holds at both ends of an interval holds all through it; nothing else need.</summary>
    public readonly bool CanPeakBetweenNodes => HasStates || Set.Kind == SetKind.Path;

    /// <summary>
    /// Whether it is a few planes, or a ball of states, which its tangent can stand in for. Controls must meet their sets exactly,
    /// so a round set of controls needs a projection.
    /// </summary>
    public readonly bool IsNearlyLinear => Set.Kind switch
    {
        SetKind.Box or SetKind.Rate or SetKind.Row => true,
        SetKind.Fixed => HasStates != HasControls,
        SetKind.Ball or SetKind.Halfspace => !HasControls,
        SetKind.Cone => !HasControls && Set.Count == 2,
        _ => false,
    };
}

/// <summary>Everything a model declared through <see cref="Problem"/>.</summary>
internal struct Description
{
    public int States;
    public int Controls;
    public int PhaseCount;
    public int ConstraintCount;
    public PerPhase<Phase> Phases;
    public PerConstraint<Constraint> Constraints;

    /// <summary>For each phase, 1 + the index of the constraint that holds until its trigger fires, or 0.</summary>
    public PerPhase<int> Triggers;
    public PerVariable<double> Scales;

    /// <summary>Factors by which a phase's scales are smaller than the problem's. Anything less than 1 counts as 1.</summary>
    public PerPhase<PerVariable<float>> Magnifications;
    public PerVariable<double> Start;

    /// <summary>
    /// What the lanes measure each state from: its value at the end if that is fixed, else at the start. Their rounding, and so the
    /// solve, is then the same wherever the user puts the frame's origin.
    /// </summary>
    public PerVariable<double> Origins;

    /// <summary>The cost is this sign times the change of this state from start to end.</summary>
    public int CostState;
    public double CostSign;
    public double CostScale;

    /// <summary>How many times more of the cost than usual is still to gain when the steps have become small.</summary>
    public double Flatness;

    /// <summary>The fixed time of the last node, or zero if it is free.</summary>
    public double EndTime;
    public int IntervalLabel;
    public int EndTimeLabel;

    /// <summary>
    /// Whether the end time is free and every limit <see cref="Constraint.IsNearlyLinear"/>, as the condensed form needs.
    /// </summary>
    public bool IsNearlyLinear;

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

    public readonly unsafe double CostOf(double* start, double* end) => CostSign * (end[CostState] - start[CostState]);

    public readonly bool HasGridOf(in Description other)
    {
        bool isSame = PhaseCount == other.PhaseCount;
        for (int p = 0; p < PhaseCount; p++)
        {
            isSame &= Phases[p].Intervals == other.Phases[p].Intervals;
        }

        return isSame;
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

    public static InputError Read<TModel>(in TModel model, out Description description)
        where TModel : unmanaged, IModel<TModel>
    {
        description = default;
        (description.States, description.Controls, description.Flatness) = (TModel.StateCount, TModel.ControlCount, 1);
        var check = new InputCheck { Error = TModel.Validate(model) };
        check.That(TModel.StateCount is >= 1 and <= Capacity.States, "model.state_count", "must be from 1 to 16");
        check.That(TModel.ControlCount is >= 1 and <= Capacity.Controls, "model.control_count", "must be from 1 to 8");
        if (!check.Error.Failed)
        {
            TModel.Describe(model, new Problem(ref description, ref check));
            description.Complete(ref check);
        }

        return check.Error;
    }

    private void Complete(ref InputCheck check)
    {
        check.That(PhaseCount > 0, "problem.phases", "must not be empty");
        check.That(Nodes <= Capacity.Nodes, "problem.phases", "must have at most 511 intervals in all");
        check.That(CostSign != 0, "problem.cost", "must be declared");
        for (int j = 0; j < Variables; j++)
        {
            check.That(Scales[j] is >= 1e-15 and <= 1e15, "problem.scales", "must each be from 1e-15 to 1e15");
        }

        IsNearlyLinear = EndTime == 0;
        for (int c = 0; c < ConstraintCount; c++)
        {
            ref Constraint constraint = ref Constraints[c];
            IsNearlyLinear &= constraint.IsOnlyChecked || constraint.IsNearlyLinear;
            constraint.LastPhase = Math.Min(constraint.LastPhase, PhaseCount - 1);
            check.That(
                constraint.FirstPhase >= 0 && constraint.FirstPhase <= constraint.LastPhase,
                "problem.scope", "must name declared phases");
            ShareScale(constraint.Set);
        }

        FindOrigins();
    }

    private void FindOrigins()
    {
        Origins = Start;
        uint absolute = uint.MaxValue << States;
        for (int c = 0; c < ConstraintCount; c++)
        {
            ref Set set = ref Constraints[c].Set;
            for (int m = 0; m < set.Count; m++)
            {
                bool isTarget = set.Kind == SetKind.Fixed && Constraints[c].Place == Place.End;
                Origins[set.Members[m]] = isTarget ? set.Values[m] : Origins[set.Members[m]];

                // The model's own path constraints cannot be told of an origin.
                absolute |= set.Kind == SetKind.Path ? 1u << set.Members[m] : 0;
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
        if (set.Kind is SetKind.Ball or SetKind.Cone or SetKind.ConeWithBall)
        {
            int first = set.Kind == SetKind.Cone ? 1 : 0;
            for (int i = first + 1; i < set.Count; i++)
            {
                Scales[set.Members[i]] = Scales[set.Members[first]];
            }
        }
    }
}
