using Seco.Memory;
using Seco.Simd;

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
    /// <param name="rates">The rates at the start. On return, those of the last stage.</param>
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
            model, new ReadOnlySpan<T>(point, TModel.StateCount + TModel.ControlCount), parameter, new Span<T>(rates, TModel.StateCount));

    /// <summary>Flies part of one interval in double precision.</summary>
    /// <param name="model">The model.</param>
    /// <param name="path">Gives the controls.</param>
    /// <param name="interval">The interval.</param>
    /// <param name="parameter">Its phase's parameter.</param>
    /// <param name="share">How much of the interval to fly, from 0 to 1.</param>
    /// <param name="steps">In how many steps.</param>
    /// <param name="point">Holds the starting states, and receives the states and controls reached.</param>
    /// <param name="trace">Unless null, receives states and controls at the start and after each step.</param>
    /// <param name="errors">With a trace, receives each state's summed gap to an embedded third-order method.</param>
    public static void Fly<TModel>(
        in TModel model, in Trajectory path, int interval, double parameter, double share, int steps,
        double* point, double* trace, double* errors)
        where TModel : unmanaged, IModel<TModel>
    {
        int states = TModel.StateCount;
        int variables = states + TModel.ControlCount;
        double* controlChange = stackalloc double[Capacity.Controls];
        double* work = stackalloc double[3 * Capacity.States];
        double* rates = work, lastStage = work + states, change = work + 2 * states;
        for (int j = states; j < variables; j++)
        {
            point[j] = path[interval][j];
            controlChange[j - states] = path.IsHeld[interval] ? 0 : (path[interval + 1][j] - point[j]) * share / steps;
        }

        Scalar length = path.Length(interval) * share / steps, phase = parameter;
        for (int step = 0; ; step++)
        {
            Rates(model, (Scalar*)point, phase, (Scalar*)rates);
            for (int j = 0; j < variables && trace != null; j++)
            {
                trace[step * variables + j] = point[j];
            }

            for (int i = 0; i < states && trace != null; i++)
            {
                errors[i] = step == 0 ? 0 : errors[i] + Math.Abs(rates[i] - lastStage[i]) * length.Value * (1.0 / 6);
            }

            if (step == steps)
            {
                return;
            }

            Step(model, (Scalar*)point, (Scalar*)controlChange, phase, length, (Scalar*)rates, (Scalar*)change);
            for (int i = 0; i < states; i++)
            {
                point[i] += change[i];
                lastStage[i] = rates[i];
            }

            for (int j = states; j < variables; j++)
            {
                point[j] += controlChange[j - states];
            }
        }
    }
}
