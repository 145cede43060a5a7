using Seco.Modeling;

namespace Seco;

/// <summary>
/// A multi-phase optimal control problem. Its variables are numbered states first, then controls.
/// The members must not allocate or throw, and must give the same answer whenever asked the same.
/// </summary>
/// <typeparam name="TSelf">A struct that holds the problem's data. The solver keeps a copy in its workspace.</typeparam>
public partial interface IModel<TSelf>
    where TSelf : unmanaged, IModel<TSelf>
{
    /// <summary>The number of states, from 1 to 24.</summary>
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

    /// <summary>
    /// The function that <see cref="Set.Path"/> with this <paramref name="index"/> keeps at or below zero, and
    /// <see cref="Set.PathEquality"/> at zero.
    /// </summary>
    static virtual T PathConstraint<T>(in TSelf model, int index, ReadOnlySpan<T> variables)
        where T : unmanaged, IReal<T> => default;

    /// <summary>The same for a function that also reads the <see cref="Phase.Parameter"/> of the phase being flown.</summary>
    static virtual T PathConstraint<T>(in TSelf model, int index, ReadOnlySpan<T> variables, T parameter)
        where T : unmanaged, IReal<T> => TSelf.PathConstraint(model, index, variables);

    /// <summary>
    /// Improves on the first guess, which arrives as a straight line from the start to the values fixed at the end.
    /// </summary>
    static virtual void ImproveGuess(in TSelf model, Guess guess)
    {
    }

    /// <summary>
    /// Takes away whatever the model holds back from its true limits. That is the first thing that a best effort gives up. It may
    /// change only the bounds that <see cref="Describe"/> declares.
    /// </summary>
    static virtual void DropMargins(ref TSelf model)
    {
    }

    /// <summary>
    /// Moves the target to where a best effort expects to land. The solver takes only the scales and the typical cost and durations
    /// from the result, since those for a target far out of reach are too coarse for the flight that is left. If the model's do not
    /// follow its target, nothing need be done.
    /// </summary>
    /// <param name="model">A copy of the problem's data.</param>
    /// <param name="landing">The states at touchdown. Only those that say where, along the ground, are of use.</param>
    static virtual void MoveTarget(ref TSelf model, ReadOnlySpan<double> landing)
    {
    }

    /// <summary>Finds the first field of the model that is out of range.</summary>
    static virtual InputError Validate(in TSelf model) => default;

    /// <summary>
    /// How much further controls travel over an interval than the <see cref="Set.ModelRate"/> with this index allows. That is facet 0.
    /// The others, up to twice as many as the controls, keep a step in check. They are negative infinity if unused, and otherwise
    /// positive only if the first is.
    /// </summary>
    /// <param name="index">Names the measure.</param>
    /// <param name="facet">The facet.</param>
    /// <param name="first">The variables at the interval's start.</param>
    /// <param name="last">The variables at its end.</param>
    /// <param name="allowed">The greatest rate times the interval's length.</param>
    /// <param name="slopes">Receives the derivatives by the set's controls at the start, at the end, and by what is allowed.</param>
    internal static virtual double Overrun(
        int index, int facet, ReadOnlySpan<double> first, ReadOnlySpan<double> last, double allowed, Span<double> slopes) => 0;

    // The rest is what the kernels call. The defaults go through the members above; this library's vehicles have faster ways.

    /// <summary>
    /// A bit for each of the first 64 entries of the Jacobian that is zero whatever the model's data. The kernels are compiled
    /// without those entries, so this must be a constant.
    /// </summary>
    internal static virtual ulong ZeroSlopes => 0;

    /// <summary>Whether <see cref="AddProduct"/> stands in for the whole product, in a model too large to declare its zeros.</summary>
    internal static virtual bool HasOwnProduct => false;

    /// <summary>sum += reach × the Jacobian's columns for the states × vector.</summary>
    internal static virtual unsafe void AddProduct<T>(T* jacobian, T* vector, T reach, T* sum)
        where T : unmanaged, Simd.IElement<T>
    {
    }

    /// <summary>
    /// Works out, once for many evaluations, the numbers that the dynamics take from the model's data. There is room for
    /// <see cref="Memory.Capacity.Coefficients"/>, and the caller then sets the first to the phase's parameter.
    /// </summary>
    internal static virtual unsafe void Prepare<T>(in TSelf model, T* coefficients)
        where T : unmanaged, IReal<T>
    {
    }

    /// <summary><see cref="Dynamics"/>, with prepared coefficients.</summary>
    internal static virtual unsafe void Rates<T>(in TSelf model, T* coefficients, T* variables, T* rates)
        where T : unmanaged, IReal<T> => TSelf.Dynamics(
        model, new ReadOnlySpan<T>(variables, TSelf.StateCount + TSelf.ControlCount), *coefficients, new(rates, TSelf.StateCount));

    /// <summary>Whether <see cref="InlineRates"/> may stand in for <see cref="Rates"/>.</summary>
    internal static virtual bool HasInlineRates(in TSelf model) => false;

    /// <summary>The same rates from code that is inlined and makes no call, so that a flight's stages stay in registers.</summary>
    internal static virtual unsafe void InlineRates<T>(in TSelf model, T* coefficients, T* variables, T* rates)
        where T : unmanaged, IReal<T>
    {
    }

    /// <summary>
    /// <see cref="Linearize"/>, with prepared coefficients. It writes the entries, and then the rates as one more column. A model
    /// with <see cref="ZeroSlopes"/> or its own product is given zeros to start with, and may leave those that stay so.
    /// </summary>
    internal static virtual unsafe void Slopes<T>(in TSelf model, T* coefficients, T* variables, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        (int states, int count) = (TSelf.StateCount, TSelf.StateCount + TSelf.ControlCount);
        var entries = new Span<T>(jacobian, count * states);
        entries.Clear();
        TSelf.Linearize(model, new ReadOnlySpan<T>(variables, count), *coefficients, new(jacobian + count * states, states), entries);
    }
}
