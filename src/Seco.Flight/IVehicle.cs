namespace Seco.Flight;

/// <summary>A landing problem that <see cref="Guidance{TProblem, TPoint}"/> can solve. Only this library implements it.</summary>
/// <typeparam name="TSelf">The problem.</typeparam>
/// <typeparam name="TPoint">A moment of its flight.</typeparam>
public interface IVehicle<TSelf, TPoint> : IModel<TSelf>
    where TSelf : unmanaged, IVehicle<TSelf, TPoint>
    where TPoint : unmanaged
{
    internal static abstract TPoint Pack(in Moment moment, ReadOnlySpan<double> variables);

    internal static abstract Moment Unpack(in TPoint point, Span<double> variables);

    /// <summary>The number that points give to the phase which is declared in this place.</summary>
    internal static virtual int PhaseNumber(in TSelf problem, int place) => place;

    /// <summary>The reverse, or a place that the problem does not have.</summary>
    internal static virtual int PhasePlace(in TSelf problem, int number) => number;

    /// <summary>Finds the first field that rules out replanning from the point.</summary>
    internal static abstract InputError ValidatePoint(in TSelf problem, in TPoint now);

    /// <summary>Leaves every phase at most the engines that are left. Returns false if there would be none.</summary>
    internal static virtual bool LoseEngines(ref TSelf problem, int count) => false;

    /// <summary>Writes the standard deviations of a point's state as those of the variables.</summary>
    internal static virtual void UnpackNoise(in TPoint noise, Span<double> variables) => TSelf.Unpack(noise, variables);

    static InputError IModel<TSelf>.BeginReplan(Span<byte> workspace, Moment moment, scoped ReadOnlySpan<double> variables)
    {
        var guidance = new Guidance<TSelf, TPoint>(workspace);
        return guidance.BeginReplan(guidance.PointAt(moment, variables));
    }

    /// <summary>Where several sets of variables mean the same moment, chooses the one that suits the solver's stored plan.</summary>
    internal static virtual void Align(Solver<TSelf> solver, double time, Span<double> variables)
    {
    }
}
