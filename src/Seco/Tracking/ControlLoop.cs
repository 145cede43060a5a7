using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>
/// A control cycle: estimate and command; then, looking ahead, either one design of the feedback or one slice of a solve.
/// </summary>
internal readonly unsafe ref struct ControlLoop<TModel>(TrackerState<TModel>* state, Span<byte> workspace)
    where TModel : unmanaged, IModel<TModel>
{
    /// <summary>The feedback is designed anew after this many cycles.</summary>
    private const double DesignCycles = 8;

    private readonly TrackerState<TModel>* _state = state;
    private readonly Span<byte> _workspace = workspace;

    private Solver<TModel> Solver => new(_workspace);

    private ref Hardware Hardware => ref _state->Hardware;

    public void Track(double time, double fixTime, scoped ReadOnlySpan<double> fix, scoped Span<double> command)
    {
        if (_state->Estimator.HasFix)
        {
            Navigation.Advance(_state, time);
            _state->PlanTime += (time - _state->Time) / (1 + _state->Delay);
        }

        _state->Time = time;
        _state->FixConditions = Navigation.Take(_state, fixTime, fix);
        _state->Learnt =
            Belief<TModel>.Air(_state->Estimator.Learnt, 0) with { ThrustError = _state->Estimator.Learnt[Errors.Thrust] };
        _state->HasLookedAhead = false;
        if (_state->Replanner.Plans > 0 && !_state->IsFinished)
        {
            Steer();
        }

        fixed (double* output = command)
        {
            ref Drive engine = ref Hardware.Drives[0];
            Buffers.Copy(output, _state->Estimator.State, TModel.StateCount);
            Buffers.Copy(output + TModel.StateCount, _state->Actuators.Command, TModel.ControlCount);
            Scale(output + TModel.StateCount + engine.First, engine.Count, _state->Actuators.Spool.Engines);
        }
    }

    public void LookAhead()
    {
        ref Replanner replanner = ref _state->Replanner;
        if (_state->HasLookedAhead || !_state->Estimator.HasFix || _state->IsFinished)
        {
            return;
        }

        _state->HasLookedAhead = true;
        if (replanner.HasNewPlan)
        {
            Adopt();
            Design();
        }
        else if (replanner.Plans > 0 && _state->Time - _state->DesignTime > (DesignCycles - 0.5) * Hardware.Settings.Cycle)
        {
            // A caller that is always late gets its solves too.
            bool isLate = _state->Time - _state->DesignTime > (DesignCycles + 0.5) * Hardware.Settings.Cycle;
            Design();
            if (isLate)
            {
                Solve();
            }
        }
        else
        {
            Solve();
        }
    }

    /// <summary>
    /// Engines that the present phase has lost are taken to have failed, and to have misled the estimator meanwhile.
    /// </summary>
    public void Update(in TModel model)
    {
        if (_state->Replanner.HasNewPlan)
        {
            Adopt();
            Design();
        }

        _state->Model = model;
        Hardware.Read(model, out _state->Revised);
        _state->Replanner.Request();
        int engines = Hardware.Engines[_state->Actuators.Phase];
        if (engines < _state->Actuators.Spool.Engines)
        {
            _state->Actuators.Spool.Lose(engines);
            _state->IsLost = true;
        }
    }

    private void Solve()
    {
        ref Replanner replanner = ref _state->Replanner;
        if (replanner.IsSolving)
        {
            replanner.Step(_state, Solver);
        }
        else if (replanner.IsDue(_state))
        {
            replanner.Begin(_state, _workspace);
        }
    }

    private void Adopt()
    {
        ref Replanner replanner = ref _state->Replanner;
        var belief = new Belief<TModel>(_state);
        belief.Foresee(Unlimited);
        _state->Course.Adopt(Solver, Hardware, belief, replanner.Descent);
        _state->Prediction.Forget();
        replanner.HasNewPlan = false;
        replanner.Plans++;

        // Engines that were lit or cut while the solve ran stay so.
        int phase = _state->Actuators.Phase;
        _state->PlanTime =
            replanner.IsInFlight ? replanner.From.Time + _state->Time - replanner.BeganAt : _state->Time - _state->Epoch;
        _state->PlanTime = Math.Max(_state->PlanTime, _state->Course.StartOf(phase));
    }

    private void Design()
    {
        _state->Prediction.Lay(_state, Solver);
        double cost = Regulator.Solve(_state->Horizon);
        _state->Prediction.Keep(_state->Horizon, _state->Model, Hardware);
        _state->DesignTime = _state->Time;
        _state->Strain = cost < Unlimited ? Math.Sqrt(cost / Preferences.OffCourse) : Unlimited;
        if (!(cost < Unlimited))
        {
            _state->Prediction.Forget();
        }
    }

    /// <summary>The latest design's inputs, corrected for how the estimate has strayed from what they were to bring about.</summary>
    private void Steer()
    {
        ref Horizon horizon = ref _state->Horizon;
        Actuators* actuators = &_state->Actuators;

        // A command stands for a whole cycle, so it is the one for that cycle's middle.
        int k = horizon.StageAt(_state->PlanTime + Hardware.Settings.Cycle / 2);
        Stage stage = horizon.Stages[k];
        Enter(stage.Phase);

        double* inputs = stackalloc double[2 * horizon.Width], changes = inputs + horizon.Width;
        double* unused = stackalloc double[Capacity.Variables + Capacity.States];
        Buffers.Copy(inputs, horizon.Predicted(k), horizon.Width);
        AddScaled(inputs, 1, horizon.Step(k), horizon.Width);
        var belief = new Belief<TModel>(_state);
        belief.Foresee(0);
        double flown = (_state->PlanTime - stage.Time) * (1 + inputs[horizon.Delay]);
        Prediction.Fly(horizon, Hardware, belief, ref stage, inputs, flown, unused, unused + Capacity.Variables);
        for (int i = 0; i < horizon.One; i++)
        {
            changes[i] = (i < horizon.States ? _state->Estimator.State[i] : actuators->Position[i - horizon.States]) - inputs[i];
        }

        changes[horizon.One] = 0;
        horizon.ApplyLaws(k, changes);
        for (int j = horizon.Rates; j < horizon.Terms; j++)
        {
            inputs[j] += changes[j];
        }

        bool isSound = AreFinite(inputs + horizon.Rates, horizon.Controls + 1);
        _state->Delay = isSound ? Clamp(inputs[horizon.Delay], -Preferences.MostDelay, Preferences.MostDelay) : 0;
        if (isSound)
        {
            Actuators.Move(actuators, _state->Model, Hardware, inputs + horizon.Rates);
        }

        Finish();
    }

    private void Enter(int phase)
    {
        Actuators* actuators = &_state->Actuators;
        while (actuators->Phase < phase)
        {
            actuators->Phase++;
            for (int i = 0; i < TModel.StateCount; i++)
            {
                _state->Estimator.State[i] += Hardware.Problem.Jumps[actuators->Phase][i];
            }
        }

        actuators->Spool.Switch(Hardware.Engines[actuators->Phase], Hardware.Drives[0].Size(actuators->Position));
    }

    private void Finish()
    {
        ref Course course = ref _state->Course;
        double past = _state->PlanTime - course.GateTime;
        _state->IsFinished = course.Descent.Exists ? course.Descent.IsOver(past, _state->Estimator.State) : past >= 0;
        if (_state->IsFinished && course.Descent.Lands)
        {
            _state->Actuators.Spool.Switch(0, Hardware.Drives[0].Size(_state->Actuators.Position));
        }
    }
}
