using Seco.Memory;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>Flies part or all of one interval in double precision, a step at a time.</summary>
internal unsafe struct IntervalFlight
{
    private fixed double _controlChange[Capacity.Controls];
    private readonly Scalar _parameter;
    private readonly Scalar _stepLength;

    /// <param name="path">Gives the controls.</param>
    /// <param name="interval">The interval.</param>
    /// <param name="parameter">Its phase's parameter.</param>
    /// <param name="stepShare">The share of the interval that one step covers.</param>
    /// <param name="point">Holds the starting states; receives the starting controls.</param>
    /// <param name="states">The number of states.</param>
    public IntervalFlight(in Trajectory path, int interval, double parameter, double stepShare, double* point, int states)
    {
        (_parameter, _stepLength) = (parameter, path.Length(interval) * stepShare);
        for (int j = states; j < path.Variables; j++)
        {
            point[j] = path[interval][j];
            _controlChange[j - states] = path.IsHeld[interval] ? 0 : (path[interval + 1][j] - point[j]) * stepShare;
        }
    }

    /// <summary>Moves the states and controls in <paramref name="point"/> on by some steps.</summary>
    public void Advance<TModel>(in TModel model, double* point, int steps)
        where TModel : unmanaged, IModel<TModel>
    {
        int states = TModel.StateCount;
        Scalar* k1 = stackalloc Scalar[4 * Capacity.States + Capacity.Variables + Capacity.Coefficients];
        Scalar* k2 = k1 + states, k3 = k2 + states, k4 = k3 + states, stage = k4 + states, coefficients = stage + Capacity.Variables;
        TModel.Prepare(model, coefficients);
        *coefficients = _parameter;
        fixed (double* controlChange = _controlChange)
        {
            for (int step = 0; step < steps; step++)
            {
                TModel.Rates(model, coefficients, (Scalar*)point, k1);
                Integrator.Reach<TModel, Scalar>((Scalar*)point, k1, (Scalar*)controlChange, _stepLength, 0.5, stage);
                TModel.Rates(model, coefficients, stage, k2);
                Integrator.Reach<TModel, Scalar>((Scalar*)point, k2, (Scalar*)controlChange, _stepLength, 0.5, stage);
                TModel.Rates(model, coefficients, stage, k3);
                Integrator.Reach<TModel, Scalar>((Scalar*)point, k3, (Scalar*)controlChange, _stepLength, 1.0, stage);
                TModel.Rates(model, coefficients, stage, k4);
                for (int i = 0; i < states; i++)
                {
                    point[i] += (Integrator.Sum(k1[i], k2[i], k3[i], k4[i]) * (_stepLength * (1.0 / 6))).Value;
                }

                for (int j = 0; j < TModel.ControlCount; j++)
                {
                    point[states + j] += controlChange[j];
                }
            }
        }
    }
}
