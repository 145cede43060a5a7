using Seco.Memory;
using Seco.Modeling;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>The nodes of a plan that was made elsewhere.</summary>
internal interface INodeList
{
    int Count { get; }

    Moment Read(int index, scoped Span<double> variables);
}

/// <summary>
/// Takes in a stored plan. It is trusted no more than an iterate is: only its first state, times and controls are used.
/// </summary>
internal static unsafe class Adoption
{
    public static InputError Validate<TNodes>(in Description problem, TNodes nodes, bool isInFlight)
        where TNodes : INodeList, allows ref struct
    {
        var check = default(InputCheck);
        check.That(nodes.Count >= 2 && nodes.Count <= problem.Nodes, "nodes", "must number from 2 to the grid's count");
        Span<double> variables = stackalloc double[problem.Variables];
        PerPhase<int> intervals = default;
        Moment previous = default;
        for (int k = 0; k < nodes.Count && !check.Error.Failed; k++)
        {
            Moment moment = nodes.Read(k, variables);
            check.That(!problem.CheckMoment(moment.Time, moment.Phase, variables).Failed, "nodes",
                "must hold finite numbers and known phases");
            check.That(moment.Hold is Hold.FirstOrder or Hold.ZeroOrder, "nodes.hold", "must be first or zero order");
            check.That(k == 0 || moment.Time > previous.Time, "nodes.time", "must increase");
            check.That(k == 0 || moment.Phase - previous.Phase is 0 or 1, "nodes.phase", "must run through the phases in order");
            check.That(k < nodes.Count - 1 || (moment.Phase == previous.Phase && moment.Phase == problem.PhaseCount - 1),
                "nodes.phase", "must end in the last phase");
            intervals[previous.Phase] += k == 0 ? 0 : 1;
            previous = moment;
        }

        for (int p = 0; p < problem.PhaseCount && !isInFlight; p++)
        {
            check.That(intervals[p] == problem.Phases[p].Intervals, "nodes.phase",
                "must give each phase the grid's number of intervals");
        }

        return check.Error;
    }

    /// <summary>Flies a plan. If the settings take a best effort, it need meet only the limits that are never given up.</summary>
    public static Status Verify<TModel>(
        in TModel model, in Settings settings, ref Transcription transcription, ref Verifier verifier, ref Plan plan, out Check unmet)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Description problem = ref transcription.Problem;
        Formulation formulation = Formulation.Of(settings.Profile);
        transcription.Placement.Find(model, problem, plan.Path, formulation.Coverage);
        verifier.Fly(model, transcription, ref plan);
        unmet = plan.Scorecard.Unmet;
        if (unmet.Passed || !settings.BestEffort || !formulation.Adapts)
        {
            return plan.Scorecard.Passed ? Status.Converged : unmet.Passed ? Status.NumericalError : Status.Infeasible;
        }

        Concessions.GiveUpAll(model, ref transcription, plan.Path);
        verifier.Fly(model, transcription, ref plan);
        bool flies = plan.Scorecard.Passed;
        unmet = plan.Scorecard.Unmet;
        Concessions.Close(model, ref transcription, plan.Path);
        verifier.Fly(model, transcription, ref plan, Flying.Again);
        Check lost = Loss.Of(problem, plan.Scorecard, isRanked: true).Check;
        unmet = !flies ? unmet : lost.Passed ? plan.Scorecard.Unmet : lost;
        problem.Read(model);
        return flies ? Status.BestEffort : Status.Infeasible;
    }

    public static void Read<TNodes>(in Description problem, TNodes nodes, bool isInFlight, ref Trajectory path)
        where TNodes : INodeList, allows ref struct
    {
        Moment previous = nodes.Read(0, new Span<double>(path[0], path.Variables));
        path.Begin(previous.Phase, previous.Time, isInFlight);
        for (int k = 1; k < nodes.Count; k++)
        {
            Moment moment = nodes.Read(k, new Span<double>(path[k], path.Variables));
            path.Append(previous.Phase, moment.Time - previous.Time, previous.Hold == Hold.ZeroOrder);
            path.Dilations[previous.Phase] = Math.Max(path.Dilations[previous.Phase], moment.Time - previous.Time);
            previous = moment;
        }

        for (int k = 0; k < path.Intervals; k++)
        {
            path.Ratios[k] /= path.Dilations[path.Phases[k]];
        }

        PerVariable<double> start = problem.Start;
        problem.Unwind(start, new(path[0], problem.States));
        foreach (int i in new Bits(isInFlight ? 0 : Placement.GivenIn(problem, path)))
        {
            path[0][i] = start[i];
        }
    }
}
