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
        Scalar* rates = stackalloc Scalar[2 * Capacity.States];
        Scalar* change = rates + Capacity.States;
        fixed (double* controlChange = _controlChange)
        {
            for (int step = 0; step < steps; step++)
            {
                Integrator.Rates(model, (Scalar*)point, _parameter, rates);
                Integrator.Step(model, (Scalar*)point, (Scalar*)controlChange, _parameter, _stepLength, rates, change);
                for (int i = 0; i < states; i++)
                {
                    point[i] += change[i].Value;
                }

                for (int j = 0; j < TModel.ControlCount; j++)
                {
                    point[states + j] += controlChange[j];
                }
            }
        }
    }
}
