using Seco.Memory;
using Seco.Simd;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>The places of the model's errors, which the estimator learns.</summary>
internal static class Errors
{
    public const int Thrust = 0;

    /// <summary>Two: of the gimbal angles.</summary>
    public const int Bias = 1;

    /// <summary>From here to <see cref="Gust"/> they act through <see cref="Revision"/>. Wind and gust are two each.</summary>
    public const int Wind = 3;
    public const int Drag = 5;
    public const int AxialDrag = 6;
    public const int Gust = 7;

    /// <summary>One for each state: what else is added to its rate.</summary>
    public const int Push = 9;

    /// <summary>The time in which a gust is taken to fade by a factor of e, s.</summary>
    public const double GustDuration = 2;
}

/// <summary>The model's dynamics with the errors that have been learnt. It is the only physics that the tracker has.</summary>
internal readonly unsafe ref struct Belief<TModel>(TrackerState<TModel>* state)
    where TModel : unmanaged, IModel<TModel>
{
    private readonly ref readonly TModel _nominal = ref state->Model;
    private readonly ref readonly Hardware _hardware = ref state->Hardware;
    private readonly double* _errors = state->Estimator.Learnt;
    private readonly ref TModel _model = ref state->Revised;

    public double Strength => 1 + _errors[Errors.Thrust];

    /// <summary>What has been learnt of the air, with a share of the present gust.</summary>
    public static Revision Air(double* errors, double gust) => new()
    {
        WindY = errors[Errors.Wind] + gust * errors[Errors.Gust],
        WindZ = errors[Errors.Wind + 1] + gust * errors[Errors.Gust + 1],
        DragError = errors[Errors.Drag],
        AxialDragError = errors[Errors.AxialDrag],
    };

    /// <summary>Puts the air's errors into the dynamics, as they are expected to be after a time. Call it first.</summary>
    public void Foresee(double time)
    {
        _model = _nominal;
        TModel.Revise(ref _model, Air(_errors, Decay(time, Errors.GustDuration)));
    }

    /// <summary>The model's controls, for the actuators' positions and the engines that burn.</summary>
    public void Deliver(double* positions, in Spool spool, double* controls)
    {
        ref readonly Drive engine = ref _hardware.Drives[0], steering = ref _hardware.Drives[1];
        Buffers.Copy(controls, positions, TModel.ControlCount);
        Scale(controls + engine.First, engine.Count, Strength * spool.Lit(_hardware, engine.Size(positions)));
        for (int i = 0; i < steering.Count; i++)
        {
            controls[steering.First + i] += _errors[Errors.Bias + i];
        }
    }

    /// <summary>Turns the controls that one engine should deliver into the positions that do so.</summary>
    public void Compensate(double* controls)
    {
        ref readonly Drive engine = ref _hardware.Drives[0], steering = ref _hardware.Drives[1];
        Scale(controls + engine.First, engine.Count, 1 / Strength);
        for (int i = 0; i < steering.Count; i++)
        {
            controls[steering.First + i] -= _errors[Errors.Bias + i];
        }
    }

    public void Rates(int phase, double* variables, double* rates)
    {
        TModel.Dynamics<Scalar>(
            _model, new(variables, TModel.StateCount + TModel.ControlCount), _hardware.Problem.Phases[phase].Parameter,
            new(rates, TModel.StateCount));
        for (int i = 0; i < TModel.StateCount; i++)
        {
            rates[i] += _errors[Errors.Push + i];
        }
    }

    /// <summary>The derivative of rate i by variable j goes to <c>jacobian[j * StateCount + i]</c>.</summary>
    public void Slopes(int phase, double* variables, double* jacobian)
    {
        int count = TModel.StateCount + TModel.ControlCount;
        Buffers.Clear(jacobian, count * TModel.StateCount);
        TModel.Linearize<Scalar>(
            _model, new(variables, count), _hardware.Problem.Phases[phase].Parameter, stackalloc Scalar[TModel.StateCount],
            new(jacobian, count * TModel.StateCount));
    }

    /// <summary>One RK4 step.</summary>
    /// <param name="phase">The phase.</param>
    /// <param name="state">Replaced by the state after the step.</param>
    /// <param name="controls">The model's, at the step's start, middle and end.</param>
    /// <param name="time">The step.</param>
    /// <param name="middle">Receives the variables half way, at which to linearize.</param>
    /// <param name="rates">Receives the rates at the end.</param>
    public void Fly(int phase, double* state, double* controls, double time, double* middle, double* rates)
    {
        int states = TModel.StateCount, count = TModel.ControlCount;
        double* point = stackalloc double[states + count], sum = stackalloc double[states];
        Buffers.Copy(point, state, states);
        Buffers.Clear(sum, states);
        for (int stage = 0; stage < 4; stage++)
        {
            Buffers.Copy(point + states, controls + (stage + 1) / 2 * count, count);
            if (stage == 2)
            {
                Buffers.Copy(middle, point, states + count);
            }

            Rates(phase, point, rates);
            for (int i = 0; i < states; i++)
            {
                sum[i] += stage is 1 or 2 ? 2 * rates[i] : rates[i];
                point[i] = state[i] + (stage < 2 ? time / 2 : time) * rates[i];
            }
        }

        for (int i = 0; i < states; i++)
        {
            state[i] += time / 6 * sum[i];
        }
    }
}
