using Seco.Modeling;

namespace Seco;

/// <summary>
/// A multi-phase optimal control problem. Its variables are numbered states first, then controls.
/// The members must not allocate or throw, and must give the same answer whenever asked the same.
/// </summary>
/// <typeparam name="TSelf">A struct that holds the problem's data. The solver keeps a copy in its workspace.</typeparam>
public interface IModel<TSelf>
    where TSelf : unmanaged, IModel<TSelf>
{
    /// <summary>The number of states, from 1 to 16.</summary>
    static abstract int StateCount { get; }

    /// <summary>The number of controls, from 1 to 8.</summary>
    static abstract int ControlCount { get; }

    /// <summary>Declares the phases, scales, start, cost and constraints.</summary>
    static abstract void Describe(in TSelf model, Problem problem);

    /// <summary>Writes the time derivative of every state.</summary>
    /// <param name="model">The problem's data.</param>
    /// <param name="variables">States, then controls.</param>
    /// <param name="parameter">The <see cref="Phase.Parameter"/> of the phase being flown.</param>
    /// <param name="rates">One value for each state.</param>
    static abstract void Dynamics<T>(in TSelf model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>;

    /// <summary>
    /// Writes the rates, and the derivative of rate <c>i</c> by variable <c>j</c> to <c>jacobian[j * StateCount + i]</c>, which
    /// starts as zeros. By default <see cref="Dynamics"/> is differentiated. Test your own with <see cref="JacobianChecker"/>.
    /// </summary>
    static virtual void Linearize<T>(in TSelf model, ReadOnlySpan<T> variables, T parameter, Span<T> rates, Span<T> jacobian)
        where T : unmanaged, IReal<T> => Differentiation.Linearize(model, variables, parameter, rates, jacobian);

    /// <summary>The function that <see cref="Set.Path"/> with this <paramref name="index"/> keeps at or below zero.</summary>
    static virtual T PathConstraint<T>(in TSelf model, int index, ReadOnlySpan<T> variables)
        where T : unmanaged, IReal<T> => default;

    /// <summary>
    /// Improves on the first guess, which arrives as a straight line from the start to the values fixed at the end.
    /// </summary>
    static virtual void ImproveGuess(in TSelf model, Guess guess)
    {
    }

    /// <summary>Finds the first field of the model that is out of range.</summary>
    static virtual InputError Validate(in TSelf model) => default;
}
