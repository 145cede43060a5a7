using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>
/// The path that the vehicle is expected to fly, kept as its distance from the course. Each design lays a horizon along it, and moves
/// it by the regulator's step: over the flight, these are the iterations of one nonlinear solve.
/// </summary>
internal unsafe struct Prediction
{
    /// <summary>
    /// The first stage lasts this many cycles. Later ones last this share of their distance, or of the time to go at most.
    /// </summary>
    private const double FirstCycles = 5;
    private const double Growth = 0.3;
    private const double LongestShare = 0.06;

    /// <summary>A design moves no state of the path by more than this share of its scale.</summary>
    private const double Reach = 0.2;

    /// <summary>Terms of the series for a stage's transition matrix. A gimbal's rate reaches the position in the fifth.</summary>
    private const int Order = 6;

    private int _count;
    private double* _times;
    private double* _offsets;

    public void Carve(ref Carver memory, in Horizon horizon)
    {
        _times = memory.Take<double>(Horizon.MostPoints);
        _offsets = memory.Take<double>(Horizon.MostPoints * horizon.Width);
    }

    /// <summary>Expects the course itself.</summary>
    public void Forget() => _count = 0;

    /// <summary>Flies a stage's terms for a real time, in place. The spool moves on with them.</summary>
    public static void Fly<TModel>(
        in Horizon horizon, in Hardware hardware, in Belief<TModel> belief, ref Stage stage, double* terms, double time,
        double* middle, double* rates)
        where TModel : unmanaged, IModel<TModel>
    {
        double* controls = stackalloc double[3 * TModel.ControlCount], positions = terms + horizon.States;
        belief.Deliver(positions, stage.Spool, controls);
        for (int half = 1; half <= 2; half++)
        {
            for (int j = 0; j < horizon.Controls; j++)
            {
                positions[j] += time / 2 * terms[horizon.Rates + j];
            }

            double thrust = hardware.Drives[0].Size(positions);
            stage.Spool.Follow(hardware, thrust, thrust, Math.Max(time / 2, 0));
            belief.Deliver(positions, stage.Spool, controls + half * horizon.Controls);
        }

        belief.Fly(stage.Phase, terms, controls, time, middle, rates);
    }

    /// <summary>Lays out the horizon from the present moment, and linearizes the dynamics along it.</summary>
    public readonly void Lay<TModel>(TrackerState<TModel>* state, Solver<TModel> solver)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Horizon horizon = ref state->Horizon;
        ref Hardware hardware = ref state->Hardware;
        ref Course course = ref state->Course;
        var belief = new Belief<TModel>(state);
        double now = state->PlanTime, first = FirstCycles * hardware.Settings.Cycle;
        double end = course.Descent.Exists ? Math.Max(course.EndTime, now + Course.Overrun) + Course.Overrun
            : Math.Max(course.EndTime, now + first);
        double longest = Math.Max(LongestShare * (end - now), first);

        var stage = new Stage { Time = now, Phase = state->Actuators.Phase, Spool = state->Actuators.Spool };
        int phase = AddPoint(horizon, course, solver, belief, 0, now);
        Buffers.Copy(horizon.Predicted(0), state->Estimator.State, horizon.States);
        Buffers.Copy(horizon.Predicted(0) + horizon.States, state->Actuators.Position, horizon.Controls);
        Match(state->Model, horizon.Predicted(0), horizon.Reference(0));
        double* jacobian = stackalloc double[horizon.One * horizon.States];
        int k = 0;
        for (; k < Horizon.MostPoints - 1 && stage.Time < end; k++)
        {
            stage.Phase = Math.Max(stage.Phase, phase);
            stage.Spool.Switch(hardware.Engines[stage.Phase], hardware.Drives[0].Size(horizon.Predicted(k) + horizon.States));
            horizon.Stages[k] = stage;

            double wanted = Clamp(Growth * (stage.Time - now), first, stage.Spool.IsChanging ? 2 * first : longest);
            double knot = Math.Min(course.NextKnot(stage.Time, Math.Min(wanted / 2, longest / 6)), end), left = knot - stage.Time;
            double next = left < 1.25 * wanted ? knot : stage.Time + left / Math.Ceiling(left / wanted), length = next - stage.Time;
            phase = AddPoint(horizon, course, solver, belief, k + 1, next);
            belief.Foresee(stage.Time - now);
            Linearize(horizon, state->Model, hardware, belief, k, ref stage, length, Math.Max(stage.Phase, phase), jacobian);
            Costs.WeighActuators(horizon, state->Model, hardware, k, length);
            Costs.WeighStates(
                horizon, hardware, k + 1, jacobian, length + (next < end ? 0 : Preferences.EndDuration), course.EndTime - next);
            stage.Time = next;
        }

        horizon.Stages[k] = stage;
        horizon.Count = k + 1;
    }

    /// <summary>Moves the path by the horizon's step, as far as the linearization can be trusted.</summary>
    public void Keep<TModel>(in Horizon horizon, in TModel model, in Hardware hardware)
        where TModel : unmanaged, IModel<TModel>
    {
        double furthest = Reach;
        for (int k = 0; k < horizon.Count; k++)
        {
            for (int i = 0; i < horizon.States; i++)
            {
                furthest = Math.Max(furthest, Math.Abs(horizon.Step(k)[i]) / hardware.Problem.Scales[i]);
            }
        }

        _count = horizon.Count;
        for (int k = 0; k < _count; k++)
        {
            _times[k] = horizon.Stages[k].Time;
            double* offset = _offsets + k * horizon.Width;
            Buffers.Copy(offset, horizon.Predicted(k), horizon.Width);
            AddScaled(offset, Reach / furthest, horizon.Step(k), horizon.Width);
            Match(model, horizon.Planned(k), offset);
            AddScaled(offset, -1, horizon.Planned(k), horizon.Width);
        }
    }

    /// <inheritdoc cref="IModel{TSelf}.MatchFreeStates"/>
    public static void Match<TModel>(in TModel model, double* other, double* variables)
        where TModel : unmanaged, IModel<TModel> =>
        TModel.MatchFreeStates(model, new(other, TModel.StateCount), new(variables, TModel.StateCount + TModel.ControlCount));

    /// <summary>Writes a point's reference and prediction but for the rates, and returns its phase.</summary>
    private readonly int AddPoint<TModel>(
        in Horizon horizon, in Course course, Solver<TModel> solver, in Belief<TModel> belief, int k, double time)
        where TModel : unmanaged, IModel<TModel>
    {
        double* reference = horizon.Reference(k), predicted = horizon.Predicted(k);
        horizon.Clear(k);
        int phase = course.Sample(solver, time, reference), old = 0;
        belief.Compensate(reference + horizon.States);
        Buffers.Copy(predicted, reference, horizon.One);
        Buffers.Copy(horizon.Planned(k), reference, horizon.One);
        if (_count > 0)
        {
            while (old + 2 < _count && _times[old + 1] <= time)
            {
                old++;
            }

            double* before = _offsets + old * horizon.Width, after = before + horizon.Width;
            double share = Clamp((time - _times[old]) / (_times[old + 1] - _times[old]), 0, 1);
            for (int i = 0; i < horizon.One; i++)
            {
                predicted[i] += before[i] + share * (after[i] - before[i]);
            }

            predicted[horizon.Delay] = Clamp(before[horizon.Delay], -Preferences.MostDelay, Preferences.MostDelay);
        }

        return phase;
    }

    private static void Linearize<TModel>(
        in Horizon horizon, in TModel model, in Hardware hardware, in Belief<TModel> belief, int k, ref Stage stage, double length,
        int nextPhase, double* jacobian)
        where TModel : unmanaged, IModel<TModel>
    {
        (int states, int one, int width) = (horizon.States, horizon.One, horizon.Width);
        double* start = horizon.Predicted(k), next = horizon.Predicted(k + 1), effects = horizon.Effects(k);
        double* end = stackalloc double[width], middle = stackalloc double[one], rates = stackalloc double[states];
        double time = length * (1 + start[horizon.Delay]);
        Match(model, start, next);
        for (int j = states; j < one; j++)
        {
            int rate = horizon.Rates + j - states;
            start[rate] = (next[j] - start[j]) / time;
            effects[j * width + j] = 1;
            effects[j * width + rate] = time;
        }

        ref readonly Drive engine = ref hardware.Drives[0];
        double lit = stage.Spool.Lit(hardware, engine.Size(start + states));
        Buffers.Copy(end, start, width);
        Fly(horizon, hardware, belief, ref stage, end, time, middle, rates);
        lit = Math.Min((lit + stage.Spool.Lit(hardware, engine.Size(end + states))) / 2, stage.Spool.Engines);
        belief.Slopes(stage.Phase, middle, jacobian);
        Scale(jacobian + (states + engine.First) * states, engine.Count * states, lit * belief.Strength);
        Exponentiate(horizon, jacobian, time, effects);
        Match(model, end, next);
        Match(model, end, horizon.Reference(k + 1));
        for (int i = 0; i < one; i++)
        {
            effects[i * width + one] = end[i] - next[i] + (nextPhase > stage.Phase ? hardware.Problem.Jumps[nextPhase][i] : 0);
            effects[i * width + horizon.Delay] = length * (i < states ? rates[i] : start[horizon.Rates + i - states]);
        }

        for (int j = 0; j < horizon.Controls; j++)
        {
            horizon.Reference(k)[horizon.Rates + j] =
                (horizon.Reference(k + 1)[states + j] - horizon.Reference(k)[states + j]) / length;
        }
    }

    /// <summary>The states' rows of the matrix exponential, with the positions moving at their rates.</summary>
    private static void Exponentiate(in Horizon horizon, double* jacobian, double time, double* effects)
    {
        (int states, int width) = (horizon.States, horizon.Width);
        double* term = horizon.Scratch, next = term + states * width;
        Buffers.Clear(term, states * width);
        for (int i = 0; i < states; i++)
        {
            term[i * width + i] = effects[i * width + i] = 1;
        }

        for (int order = 1; order <= Order; order++)
        {
            Buffers.Clear(next, states * width);
            for (int i = 0; i < states; i++)
            {
                for (int j = 0; j < states; j++)
                {
                    AddScaled(next + i * width, time / order * jacobian[j * states + i], term + j * width, width);
                }

                for (int j = 0; j < horizon.Controls && order <= 2; j++)
                {
                    double slope = time * jacobian[(states + j) * states + i];
                    next[i * width + (order == 1 ? states : horizon.Rates) + j] += order == 1 ? slope : slope * time / 2;
                }
            }

            AddScaled(effects, 1, next, states * width);
            Buffers.Copy(term, next, states * width);
        }
    }
}
