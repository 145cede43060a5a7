using Seco.Modeling;

namespace Seco;

/// <summary>The direction in which a trigger's state reaches its level.</summary>
public enum Crossing
{
    /// <summary>From above.</summary>
    FallsTo = 0,

    /// <summary>From below.</summary>
    RisesTo = 1,
}

/// <summary>
/// A part of the flight on which constraints can be put. A problem holds at most 128, under at most 32 labels; a trigger takes three.
/// </summary>
public readonly ref struct Scope
{
    private readonly Problem _problem;
    private readonly Place _place;
    private readonly int _firstPhase;
    private readonly int _lastPhase;
    private readonly Rank _rank;

    internal Scope(Problem problem, Place place, int firstPhase, int lastPhase, Rank rank = default)
    {
        _problem = problem;
        (_place, _firstPhase, _lastPhase, _rank) = (place, firstPhase, lastPhase, rank);
    }

    /// <summary>The same part of the flight, for limits that are given up in this order if not all can be met.</summary>
    public Scope Ranked(Rank rank) => new(_problem, _place, _firstPhase, _lastPhase, rank);

    /// <summary>Keeps the variables in the set.</summary>
    /// <param name="set">The set.</param>
    /// <param name="tolerance">The excess that a flown plan may have. Boxes and fixed values of controls are met exactly.</param>
    /// <param name="label">The <see cref="Check.Label"/> to report under. Constraints may share one.</param>
    public void Keep(in Set set, double tolerance = 0, int label = 0) => Add(set, tolerance, label, Purpose.Limit);

    /// <summary>
    /// Requires the set of a plan without steering toward it. This suits a bound on the cost, such as a dry mass: the optimum
    /// meets it if any plan does, and otherwise shows exactly how much is missing. The paper profile treats it as <see cref="Keep"/>.
    /// </summary>
    public void Verify(in Set set, double tolerance = 0, int label = 0) => Add(set, tolerance, label, Purpose.CostBound);

    /// <summary>Keeps the variables in a set that guards what happens between the nodes, and so is not in the paper profile.</summary>
    /// <param name="set">The set.</param>
    /// <param name="aim">The excess that the solver steers for at most.</param>
    /// <param name="tolerance">The excess that a flown plan may have.</param>
    /// <param name="label">The label to report under.</param>
    internal void Guard(in Set set, double aim, double tolerance, int label) => Add(set, tolerance, label, Purpose.Guard, aim);

    /// <summary>Keeps a curved set with no tolerance, by steering for so far inside it.</summary>
    internal void KeepClear(in Set set, double clearance, int label) => Add(set, 0, label, Purpose.Limit, -clearance);

    /// <summary>Keeps a limit on a rate, but not over a held interval that ends the scope.</summary>
    internal void KeepUntilJump(in Set rate, double tolerance, int label) => Add(rate, tolerance, label, Purpose.UntilJump);

    private void Add(in Set set, double tolerance, int label, Purpose purpose, double aim = 0) => _problem.Add(new Constraint
    {
        Set = set,
        Place = _place,
        FirstPhase = _firstPhase,
        LastPhase = _lastPhase,
        Label = label,
        Tolerance = tolerance,
        Purpose = purpose,
        Rank = _rank,
        Aim = set.Kind == SetKind.Path ? aim - set.Upper : aim,
    });
}
