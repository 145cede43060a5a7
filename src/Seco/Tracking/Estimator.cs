using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>An extended Kalman filter over the states and the model's <see cref="Errors"/>.</summary>
internal unsafe struct Estimator
{
    // The dynamics' own errors, as shares of what the controls can do to each rate: white noise, and a steady push and its drift.
    private const double Jitter = 0.001;
    private const double Push = 0.001;
    private const double PushDrift = 0.0005;

    /// <summary>
    /// A steady error drifts by this share of its deviation in a second, and never passes so many deviations, or so much of a force.
    /// </summary>
    private const double Drift = 0.03;
    private const double Widest = 6;
    private const double WidestShare = 0.8;

    /// <summary>A fix is implausible if it is off by this many deviations and by this share of a state's scale.</summary>
    private const double Implausible = 50;
    private const double ImplausibleShare = 0.01;

    public bool HasFix;

    /// <summary>The states, then the errors.</summary>
    public double* State;
    private double* _covariance;
    private double* _transition;
    private double* _product;

    /// <summary>A running mean of each state's surprises, in deviations.</summary>
    private double* _leanings;
    private int _states;

    public readonly double* Learnt => State + _states;

    private readonly int Count => 2 * _states + Errors.Push;

    private readonly int Width => Padded(Count);

    public void Carve(ref Carver memory, int states)
    {
        _states = states;
        State = memory.Take<double>(Width);
        _covariance = memory.Take<double>(Count * Width);
        _transition = memory.Take<double>(states * Width);
        _product = memory.Take<double>(states * Width);
        _leanings = memory.Take<double>(states);
    }

    /// <summary>Takes a fix as it is, and forgets what had been learnt.</summary>
    public void Begin(in Hardware hardware, double* fix)
    {
        HasFix = true;
        Buffers.Clear(State, Width);
        Buffers.Clear(_covariance, Count * Width);
        Buffers.Clear(_leanings, _states);
        Buffers.Copy(State, fix, _states);
        for (int i = 0; i < _states + Errors.Push; i++)
        {
            Row(i)[i] = Square(i < _states ? NoiseOf(hardware, i) : DeviationOf(hardware.Settings, i - _states));
        }
    }

    /// <summary>Flies the estimate and the actuators on under the standing command.</summary>
    public readonly void Predict<TModel>(in Belief<TModel> belief, in Hardware hardware, Actuators* actuators, double time)
        where TModel : unmanaged, IModel<TModel>
    {
        int count = TModel.ControlCount;
        double* controls = stackalloc double[3 * count], middle = stackalloc double[_states + count];
        double* rates = stackalloc double[_states];
        double* jacobian = stackalloc double[(_states + count) * _states];
        for (int half = 0; half < 3; half++)
        {
            // An actuator with no lag is there from the first instant.
            Actuators.Follow(actuators, hardware, half == 0 ? 1e-9 : time / 2);
            belief.Deliver(actuators->Position, actuators->Spool, controls + half * count);
        }

        belief.Foresee(0);
        belief.Fly(actuators->Phase, State, controls, time, middle, rates);
        belief.Slopes(actuators->Phase, middle, jacobian);
        Linearize(belief, hardware, actuators->Phase, middle, jacobian);
        Propagate(time);
        AddDrift(hardware, jacobian, Math.Max(actuators->Spool.Engines, 1), time);
    }

    /// <summary>Whether a fix is too far off to be believed.</summary>
    public readonly bool Doubts(in Hardware hardware, double* fix)
    {
        bool doubts = false;
        for (int i = 0; i < _states; i++)
        {
            double surprise = Square(fix[i] - State[i]);
            doubts |= !(surprise <= Square(Implausible) * (Row(i)[i] + Square(NoiseOf(hardware, i)))
                || surprise <= Square(ImplausibleShare * hardware.Problem.Scales[i]));
        }

        return doubts;
    }

    /// <summary>The fix's errors are independent, so they are taken one at a time, with no matrix to invert.</summary>
    public readonly void Correct(in Hardware hardware, double* fix)
    {
        // The running mean of white surprises has a deviation of a third.
        const double Memory = 0.8, Suspicious = 1.2;
        double* gains = _product;
        for (int i = 0; i < _states; i++)
        {
            // Surprises that keep to one side come from something that the model lacks, so the state follows the fix more closely.
            double noise = Square(NoiseOf(hardware, i)), surprise = fix[i] - State[i];
            _leanings[i] = Memory * _leanings[i] + (1 - Memory) * surprise / Math.Sqrt(Row(i)[i] + noise);
            Row(i)[i] += Math.Max(Square(_leanings[i]) - Square(Suspicious), 0) * noise;

            double weight = 1 / Math.Sqrt(Row(i)[i] + noise);
            Buffers.Copy(gains, Row(i), Width);
            Scale(gains, Width, weight);
            AddScaled(State, weight * surprise, gains, Width);
            for (int j = 0; j < Count; j++)
            {
                AddScaled(Row(j), -gains[j], gains, Width);
            }
        }

        for (int e = 0; e < Errors.Push; e++)
        {
            bool isShare = e is Errors.Thrust or Errors.Drag or Errors.AxialDrag;
            double most = Math.Min(Widest * DeviationOf(hardware.Settings, e), isShare ? WidestShare : Unlimited);
            Learnt[e] = Clamp(Learnt[e], -most, most);
        }
    }

    private static double NoiseOf(in Hardware hardware, int state) =>
        Math.Max(hardware.Noise[state], 1e-6 * hardware.Problem.Scales[state]);

    private static double DeviationOf(in TrackerSettings settings, int error) => error switch
    {
        Errors.Thrust => settings.ThrustError,
        < Errors.Wind => settings.Misalignment,
        < Errors.Drag => settings.WindError,
        < Errors.Gust => settings.DragError,
        _ => settings.Gusts,
    };

    private readonly double* Row(int i) => _covariance + i * Width;

    /// <summary>
    /// Writes the slope of each rate by each state and error. The air's are finite differences of the revised model.
    /// </summary>
    private readonly void Linearize<TModel>(
        in Belief<TModel> belief, in Hardware hardware, int phase, double* point, double* jacobian)
        where TModel : unmanaged, IModel<TModel>
    {
        const double Nudge = 1e-3;
        ref readonly Drive engine = ref hardware.Drives[0], steering = ref hardware.Drives[1];
        double* rates = stackalloc double[2 * _states], nudged = rates + _states, byControl = jacobian + _states * _states;
        Buffers.Clear(_transition, _states * Width);
        belief.Rates(phase, point, rates);
        for (int e = Errors.Wind; e < Errors.Gust; e++)
        {
            double learnt = Learnt[e];
            Learnt[e] += Nudge;
            belief.Foresee(0);
            belief.Rates(phase, point, nudged);
            Learnt[e] = learnt;
            for (int i = 0; i < _states; i++)
            {
                _transition[i * Width + _states + e] = (nudged[i] - rates[i]) / Nudge;
            }
        }

        for (int i = 0; i < _states; i++)
        {
            double* byState = _transition + i * Width, byError = byState + _states;
            for (int j = 0; j < _states; j++)
            {
                byState[j] = jacobian[j * _states + i];
            }

            for (int j = engine.First; j < engine.First + engine.Count; j++)
            {
                byError[Errors.Thrust] += byControl[j * _states + i] * point[_states + j] / belief.Strength;
            }

            for (int j = 0; j < steering.Count; j++)
            {
                byError[Errors.Bias + j] = byControl[(steering.First + j) * _states + i];
            }

            Buffers.Copy(byError + Errors.Gust, byError + Errors.Wind, 2);
            byError[Errors.Push + i] = 1;
        }
    }

    /// <summary>P = F P Fᵀ with F = I + time × the slopes, which only the states' rows have.</summary>
    private readonly void Propagate(double time)
    {
        (int count, int width) = (Count, Width);
        for (int side = 0; side < 2; side++)
        {
            Buffers.Copy(_product, _covariance, _states * width);
            for (int i = 0; i < _states; i++)
            {
                for (int j = 0; j < count; j++)
                {
                    AddScaled(_product + i * width, time * _transition[i * width + j], Row(j), width);
                }
            }

            // After the first side the states' columns hold (F P)ᵀ, and the errors' columns of the states' rows are as they were.
            for (int i = 0; i < _states; i++)
            {
                for (int j = side == 0 ? 0 : i; j < count; j++)
                {
                    Row(j)[i] = _product[i * width + j];
                    Row(i)[j] = side == 0 ? Row(i)[j] : _product[i * width + j];
                }
            }
        }
    }

    private readonly void AddDrift(in Hardware hardware, double* jacobian, int engines, double time)
    {
        for (int i = 0; i < _states; i++)
        {
            double authority = 0;
            for (int d = 0; d < hardware.DriveCount; d++)
            {
                ref readonly Drive drive = ref hardware.Drives[d];
                double range = d == 0 ? engines * drive.Greatest[0] : drive.Deviation / Preferences.Control;
                for (int j = drive.First; j < drive.First + drive.Count; j++)
                {
                    authority += Square(jacobian[(_states + j) * _states + i] * range);
                }
            }

            // A gauge of propellant tells little of the thrust, since the flow is no better known than that is.
            authority *= hardware.Problem.CostSign != 0 && i == hardware.Problem.CostState ? Square(0.02 / Jitter) : 1;
            int push = _states + Errors.Push + i;
            Row(i)[i] += (Square(Jitter) * authority + Square(Drift * NoiseOf(hardware, i))) * time;
            Row(push)[push] += (Row(push)[push] == 0 ? Square(Push) : Square(PushDrift) * time) * authority;
        }

        double fade = Decay(time, Errors.GustDuration);
        for (int e = 0; e < Errors.Push; e++)
        {
            int i = _states + e;
            for (int j = 0; j < Count && e >= Errors.Gust; j++)
            {
                Row(i)[j] *= fade;
                Row(j)[i] *= fade;
            }

            State[i] *= e >= Errors.Gust ? fade : 1;
            Row(i)[i] += Square(DeviationOf(hardware.Settings, e)) * (e >= Errors.Gust ? 1 - fade * fade : Drift * Drift * time);
        }
    }
}
