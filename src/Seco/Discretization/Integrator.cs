using System.Runtime.CompilerServices;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>The pieces of a classical Runge–Kutta step through the nonlinear dynamics, for lanes and for doubles.</summary>
internal static unsafe class Integrator
{
    /// <summary>The point at which a stage evaluates the dynamics.</summary>
    /// <param name="point">States and controls at the step's start.</param>
    /// <param name="rates">The previous stage's.</param>
    /// <param name="controlChange">The controls' change over the step.</param>
    /// <param name="length">The step's length in seconds.</param>
    /// <param name="reach">The share of the step at which the stage lies.</param>
    /// <param name="stage">Receives states and controls.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Reach<TModel, T>(T* point, T* rates, T* controlChange, T length, T reach, T* stage)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IElement<T>
    {
        Unrolled.MultiplyAdd(stage, rates, length * reach, point, (1L << TModel.StateCount) - 1);
        Unrolled.MultiplyAdd(
            stage + TModel.StateCount, controlChange, reach, point + TModel.StateCount, (1L << TModel.ControlCount) - 1);
    }

    /// <summary>Six times the step's mean rate, from its four stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Sum<T>(T first, T second, T third, T fourth)
        where T : unmanaged, IReal<T> => T.MultiplyAdd(second + third, 2.0, first) + fourth;

    /// <summary>The rates at one point, for a caller that needs no more.</summary>
    public static void Rates<TModel, T>(in TModel model, T* point, in T parameter, T* rates)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T> =>
        TModel.Dynamics(
            model, new ReadOnlySpan<T>(point, TModel.StateCount + TModel.ControlCount), parameter, new(rates, TModel.StateCount));
}
