namespace Seco;

// What a tracker asks of a model. Without any of it, the plan is followed to its end within the controls' declared limits.
public partial interface IModel<TSelf>
{
    /// <summary>
    /// Tells a <see cref="Tracker{TModel}"/> which controls are the engines and their steering, and whether it lands.
    /// </summary>
    static virtual Airframe DescribeAirframe(in TSelf model) => default;

    /// <summary>The engines that are lit in a phase.</summary>
    static virtual int EnginesLit(in TSelf model, int phase) => 1;

    /// <summary>
    /// Writes into a copy of the model what a tracker has learnt, and what it asks of a plan. Any part may be ignored.
    /// </summary>
    static virtual void Revise(ref TSelf model, in Revision revision)
    {
    }

    /// <summary>
    /// Of the values that mean the same attitude as <paramref name="state"/>'s, writes those nearest another state's.
    /// </summary>
    internal static virtual void MatchAngles(ReadOnlySpan<double> near, Span<double> state)
    {
    }

    /// <summary>
    /// Gives a point another's values of whatever nothing steers and nothing depends on, such as a round rocket's roll, and turns the
    /// point's other states and controls along. A plan is then as good at any roll.
    /// </summary>
    internal static virtual void MatchFreeStates(in TSelf model, ReadOnlySpan<double> other, Span<double> variables)
    {
    }

    /// <summary>Begins a tracker's replan just as a caller would, so that a log of the point repeats it bit for bit.</summary>
    internal static virtual InputError BeginReplan(Span<byte> workspace, Moment moment, scoped ReadOnlySpan<double> variables) =>
        new Solver<TSelf>(workspace).BeginReplan(moment.Time, moment.Phase, variables);
}
