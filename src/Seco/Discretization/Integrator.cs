namespace Seco.Discretization;

/// <summary>The classical Runge–Kutta step through the nonlinear dynamics, for lanes and for doubles.</summary>
internal static unsafe class Integrator
{
    /// <summary>Writes the change of the states over one step.</summary>
    /// <param name="model">The model.</param>
    /// <param name="point">States and controls at the step's start.</param>
    /// <param name="controlChange">The controls' change over the step.</param>
    /// <param name="parameter">The phase's parameter.</param>
    /// <param name="length">The step's length in seconds.</param>
    /// <param name="rates">The rates at the start. They are overwritten.</param>
    /// <param name="change">Receives the change.</param>
    public static void Step<TModel, T>(in TModel model, T* point, T* controlChange, in T parameter, in T length, T* rates, T* change)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T>
    {
        int states = TModel.StateCount;
        T* stage = stackalloc T[TModel.StateCount + TModel.ControlCount];
        for (int i = 0; i < states; i++)
        {
            change[i] = default;
        }

        for (int number = 2; number <= 4; number++)
        {
            T reach = number < 4 ? 0.5 : 1.0;
            T weight = number > 2 ? 2.0 : 1.0;
            T advance = reach * length;
            for (int i = 0; i < states; i++)
            {
                change[i] = T.MultiplyAdd(rates[i], weight, change[i]);
                stage[i] = T.MultiplyAdd(rates[i], advance, point[i]);
            }

            for (int j = 0; j < TModel.ControlCount; j++)
            {
                stage[states + j] = T.MultiplyAdd(controlChange[j], reach, point[states + j]);
            }

            Rates(model, stage, parameter, rates);
        }

        T sixth = length * (1.0 / 6);
        for (int i = 0; i < states; i++)
        {
            change[i] = (change[i] + rates[i]) * sixth;
        }
    }

    public static void Rates<TModel, T>(in TModel model, T* point, in T parameter, T* rates)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T> =>
        TModel.Dynamics(
            model, new ReadOnlySpan<T>(point, TModel.StateCount + TModel.ControlCount), parameter,
                new Span<T>(rates, TModel.StateCount));
}
