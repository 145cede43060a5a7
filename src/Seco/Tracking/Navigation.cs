using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>Brings the estimate up to the present, and decides what to make of a fix.</summary>
internal static unsafe class Navigation
{
    /// <summary>
    /// An older fix is stale. After this long with none that could be believed, the estimate is what is wrong. In seconds.
    /// </summary>
    private const double Patience = 0.5;

    /// <summary>The most steps by which the estimate is flown on in one call. After a longer silence it is lost.</summary>
    private const int MostSteps = 25;

    public static void Advance<TModel>(TrackerState<TModel>* state, double time)
        where TModel : unmanaged, IModel<TModel>
    {
        double longest = 1.5 * state->Hardware.Settings.Cycle, gap = Math.Min(time - state->Time, MostSteps * longest);
        double* before = stackalloc double[TModel.StateCount];
        Buffers.Copy(before, state->Estimator.State, TModel.StateCount);
        state->IsLost |= gap < time - state->Time;
        for (int step = 0, steps = (int)Math.Ceiling(gap / longest); step < steps; step++)
        {
            state->Estimator.Predict(new Belief<TModel>(state), state->Hardware, &state->Actuators, gap / steps);
        }

        if (!AreFinite(state->Estimator.State, 2 * TModel.StateCount + Errors.Push))
        {
            state->Estimator.Begin(state->Hardware, before);
            state->IsLost = true;
        }
    }

    /// <summary>Uses a fix if it can, and otherwise says why not.</summary>
    public static Conditions Take<TModel>(TrackerState<TModel>* state, double fixTime, ReadOnlySpan<double> given)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Estimator estimator = ref state->Estimator;
        double* fix = stackalloc double[Capacity.Variables];
        double age = state->Time - fixTime;
        given.CopyTo(new(fix, Capacity.Variables));
        Conditions fault = given.IsEmpty ? Conditions.FixRepeated
            : !AreFinite(fix, estimator.HasFix ? TModel.StateCount : given.Length) || !(age >= -state->Hardware.Settings.Cycle)
                ? Conditions.FixInvalid
            : age > Patience ? Conditions.FixStale
            : estimator.HasFix && fixTime <= state->FixTime ? Conditions.FixRepeated
            : Conditions.None;
        if (fault != Conditions.None)
        {
            return fault;
        }

        if (!estimator.HasFix)
        {
            TModel.MatchAngles(state->Hardware.Problem.Start, new(fix, TModel.StateCount));
            Actuators.Begin(&state->Actuators, state->Model, state->Hardware, fix + TModel.StateCount);
            estimator.Begin(state->Hardware, fix);
            (state->Epoch, state->PlanTime, state->IsLost) = (fixTime, age, true);
        }

        TModel.MatchAngles(new(estimator.State, TModel.StateCount), new(fix, TModel.StateCount));
        BringForward(state, fix, age);
        bool isDoubted = estimator.Doubts(state->Hardware, fix);
        if (!AreFinite(fix, TModel.StateCount) || (isDoubted && !state->IsLost && fixTime < state->FixTime + Patience))
        {
            return Conditions.FixInvalid;
        }

        if (!state->IsLost && !isDoubted)
        {
            estimator.Correct(state->Hardware, fix);
        }

        if (state->IsLost || isDoubted || !AreFinite(estimator.State, 2 * TModel.StateCount + Errors.Push))
        {
            estimator.Begin(state->Hardware, fix);
        }

        (state->FixTime, state->IsLost) = (fixTime, false);
        return Conditions.None;
    }

    /// <summary>Flies a late fix on to the present, under the present controls.</summary>
    private static void BringForward<TModel>(TrackerState<TModel>* state, double* fix, double age)
        where TModel : unmanaged, IModel<TModel>
    {
        if (age == 0)
        {
            return;
        }

        double* controls = stackalloc double[3 * TModel.ControlCount];
        double* unused = stackalloc double[Capacity.Variables + Capacity.States];
        var belief = new Belief<TModel>(state);
        for (int half = 0; half < 3; half++)
        {
            belief.Deliver(state->Actuators.Position, state->Actuators.Spool, controls + half * TModel.ControlCount);
        }

        belief.Foresee(0);
        belief.Fly(state->Actuators.Phase, fix, controls, age, unused, unused + Capacity.Variables);
    }
}
