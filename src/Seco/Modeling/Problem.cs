using Seco.Memory;
using Seco.Modeling;

namespace Seco;

/// <summary>What a model declares its problem to. Mistakes are reported by the set-up call, naming a <c>problem.</c> field.</summary>
public readonly ref struct Problem
{
    private readonly ref Description _description;
    private readonly ref Census _census;
    private readonly ref InputCheck _check;

    internal Problem(ref Description description, ref Census census, ref InputCheck check)
    {
        _description = ref description;
        _census = ref census;
        _check = ref check;
    }

    /// <summary>Every moment of every phase.</summary>
    public Scope Always => During(0, int.MaxValue);

    /// <summary>The last node.</summary>
    public Scope AtEnd => new(this, Place.End, 0, int.MaxValue);

    /// <summary>Appends a phase, of at most 8, and returns its number.</summary>
    public int Add(in Phase phase)
    {
        _check.That(_description.PhaseCount < Capacity.Phases, "problem.phases", "must number at most 8");
        _check.That(phase.Intervals is >= 1 and < Capacity.Nodes, "problem.phase.intervals", "must be from 1 to 511");
        _check.NonNegative(phase.MinInterval, "problem.phase.min_interval");
        _check.NonNegative(phase.MaxInterval, "problem.phase.max_interval");
        _check.NonNegative(phase.MinDuration, "problem.phase.min_duration");
        _check.NonNegative(phase.MaxDuration, "problem.phase.max_duration");
        double longestInterval = Description.OrInfinity(phase.MaxInterval), longest = Description.OrInfinity(phase.MaxDuration);
        _check.That(phase.MinInterval <= longestInterval, "problem.phase.min_interval", "must not exceed the longest interval");
        _check.That(phase.MinInterval * phase.Intervals <= longest, "problem.phase.min_interval", "must fit the longest duration");
        _check.That(phase.MinDuration <= Math.Min(longest, longestInterval * phase.Intervals), "problem.phase.min_duration",
            "must not exceed the longest duration");
        _check.Positive(phase.TypicalDuration, "problem.phase.typical_duration");
        _check.Finite(phase.Parameter, "problem.phase.parameter");
        _check.That(phase.Hold is Hold.FirstOrder or Hold.ZeroOrder, "problem.phase.hold", "must be first or zero order");
        if (_check.Error.Failed)
        {
            return 0;
        }

        _description.Phases[_description.PhaseCount] = phase;
        _census.Intervals[_census.Phases++] = phase.Intervals;
        return _description.PhaseCount++;
    }

    /// <summary>
    /// Gives, for every variable, the size of a large but sensible change. A ball's variables all take its first one's.
    /// </summary>
    public void Scale(params ReadOnlySpan<double> sizes) =>
        Assign(sizes, _description.Scales[.._description.Variables], "problem.scales");

    /// <summary>Gives the state at time zero.</summary>
    public void StartAt(params ReadOnlySpan<double> state) =>
        Assign(state, _description.Start[.._description.States], "problem.start");

    /// <summary>
    /// Lets the solver choose these states at the start, within any constraints on <c>AtStartOf(0)</c>. Their values in
    /// <see cref="StartAt"/> are then only a guess. A replan starts from the state that it is given.
    /// </summary>
    public void FreeAtStart(params ReadOnlySpan<int> states)
    {
        foreach (int state in states)
        {
            _check.That((uint)state < _description.States, "problem.start", "can leave only states free");
            _description.FreeStates |= _check.Error.Failed ? 0 : 1ul << state;
        }
    }

    /// <summary>
    /// Changes a state by a fixed amount as a phase after the first begins, as when a stage is dropped. That phase's first node
    /// holds the state after the jump.
    /// </summary>
    public void Jump(int phase, int state, double change)
    {
        _check.That(phase >= 1 && phase < _description.PhaseCount, "problem.jump", "must begin a declared phase after the first");
        _check.That((uint)state < _description.States, "problem.jump", "must change a state");
        _check.Finite(change, "problem.jump");
        if (!_check.Error.Failed)
        {
            _description.Jumps[phase][state] += change;
            _description.JumpingStates[phase] |= 1ul << state;
        }
    }

    /// <summary>Makes the cost the flight's duration, which is expected to be near <paramref name="typicalTime"/> seconds.</summary>
    public void MinimizeTime(double typicalTime) => Cost(0, 0, typicalTime);

    /// <summary>
    /// Makes the cost the rise of a state from start to end, which is expected to be near <paramref name="typicalCost"/>.
    /// </summary>
    public void Minimize(int state, double typicalCost) => Cost(state, 1, typicalCost);

    /// <summary>
    /// Makes the cost the fall of a state from start to end, which is expected to be near <paramref name="typicalCost"/>.
    /// </summary>
    public void Maximize(int state, double typicalCost) => Cost(state, -1, typicalCost);

    /// <summary>Fixes the time of the last node, s. <paramref name="label"/> names the check of it.</summary>
    public void EndAt(double time, int label = 0)
    {
        _check.Positive(time, "problem.end_time");
        (_description.EndTime, _description.EndTimeLabel) = (time, label);
    }

    /// <summary>Names the check that every interval and duration is within its phase's bounds.</summary>
    public void LabelIntervals(int label) => _description.IntervalLabel = label;

    /// <summary>Every moment from the start of one phase to the end of another.</summary>
    public Scope During(int firstPhase, int lastPhase) => new(this, Place.Throughout, firstPhase, lastPhase);

    /// <summary>The node at which a phase begins.</summary>
    public Scope AtStartOf(int phase) => new(this, Place.PhaseStart, phase, phase);

    /// <summary>
    /// Declares a single-crossing trigger (the paper's equation 14): the state stays on one side of the level, reaches it just as
    /// <paramref name="phase"/> begins, and stays on the other side. Keep the triggered conditions in the scope returned.
    /// </summary>
    public Scope When(int state, Crossing crossing, double level, int phase, double tolerance, int label = 0)
    {
        _check.That((uint)state < _description.States, "problem.trigger", "must watch a state");
        Set above = Set.Box(state, level, double.PositiveInfinity);
        Set below = Set.Box(state, double.NegativeInfinity, level);
        bool falls = crossing == Crossing.FallsTo;
        return When(falls ? above : below, Set.Fixed([state], [level]), falls ? below : above, 0, phase, tolerance, label);
    }

    /// <summary>A trigger between any two sets, which is armed from the start of an earlier phase.</summary>
    internal Scope When(Set before, Set crossing, Set after, int armed, int phase, double tolerance, int label)
    {
        _check.That(phase >= 1 && phase < _description.PhaseCount, "problem.trigger", "must begin a declared phase after the first");
        During(armed, phase - 1).Ranked(Rank.Never).Keep(before, tolerance, label);
        if (!_check.Error.Failed)
        {
            _description.Triggers[phase] = _description.ConstraintCount;
        }

        AtStartOf(phase).Ranked(Rank.Never).Keep(crossing, tolerance, label);
        Scope triggered = During(phase, int.MaxValue);
        triggered.Ranked(Rank.Never).Keep(after, tolerance, label);
        return triggered;
    }

    /// <summary>
    /// Marks a state as an angle. A replan then starts from the turn of it that is nearest to the stored plan or else the target.
    /// </summary>
    internal void MarkAngle(int state) => _description.Angles |= 1ul << state;

    internal void Add(Constraint constraint)
    {
        _check.That(_census.Constraints < Capacity.Constraints, "problem.constraints", "must number at most 128");
        _check.That(
            constraint.FirstPhase >= 0 && constraint.FirstPhase <= constraint.LastPhase, "problem.scope", "must name declared phases");
        _check.That(constraint.Set.IsWellFormed, "problem.set",
            "must have 1 to 8 distinct variables, a value for each, and bounds in order");
        _check.That(constraint.Set.Kind != SetKind.PathEquality || constraint.Tolerance > 0, "problem.tolerance",
            "must be greater than zero for an equality");
        _check.That(constraint.Tolerance >= 0 && double.IsFinite(constraint.Tolerance), "problem.tolerance",
            "must be finite and not negative");
        for (int i = 0; i < constraint.Set.Count; i++)
        {
            _check.That(constraint.Set.Members[i] < _description.Variables, "problem.set", "must name variables of the model");
            constraint.HasStates |= constraint.Set.Members[i] < _description.States;
            constraint.HasControls |= constraint.Set.Members[i] >= _description.States;
        }

        _check.That(
            constraint.Rank <= Rank.Never
                && (constraint.Rank != Rank.Target || constraint is { Place: Place.End, Set.Kind: SetKind.Fixed }),
            "problem.rank", "must be one of the ranks, and that of a target only for fixed values at the end");
        constraint.Rank = !constraint.HasStates || constraint.Purpose == Purpose.CostBound ? Rank.Never
            : constraint.Rank != Rank.Automatic ? constraint.Rank
            : constraint.Place == Place.End || constraint.Purpose == Purpose.Guard ? Rank.Last : Rank.Path;
        _check.That(
            constraint.Set.Kind != SetKind.Rate || (!constraint.HasStates && constraint.Place == Place.Throughout),
            "problem.set", "can limit the rate only of a control, during phases");
        _check.That(_census.Add(constraint), "problem.constraints", "must have at most 32 distinct labels");
        if (!_check.Error.Failed && _description.ConstraintCount < _description.Constraints.Length)
        {
            _description.Constraints[_description.ConstraintCount++] = constraint;
        }
    }

    private void Cost(int state, double sign, double typicalCost)
    {
        _check.That((uint)state < _description.States, "problem.cost", "must be a state");
        _check.That(typicalCost is >= 1e-15 and <= 1e15, "problem.cost", "must have a typical size from 1e-15 to 1e15");
        (_description.CostState, _description.CostSign, _description.CostScale) = (state, sign, typicalCost);
    }

    private void Assign(ReadOnlySpan<double> values, Span<double> destination, string field)
    {
        _check.That(values.Length == destination.Length, field, "has the wrong number of values");
        for (int j = 0; j < Math.Min(values.Length, destination.Length); j++)
        {
            _check.That(double.IsFinite(values[j]), field, "must be finite");
            destination[j] = values[j];
        }
    }
}
