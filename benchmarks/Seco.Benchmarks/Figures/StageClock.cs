using System.Diagnostics;
using Seco.Sequential;
using Seco.Verification;

namespace Seco.Benchmarks;

/// <summary>Times a cold solve in slices that end where the solver's stages do.</summary>
internal sealed unsafe class StageClock
{
    private readonly List<(Part Part, int Work)> _slices;

    private StageClock(List<(Part Part, int Work)> slices, Action<int> step, Action begin) => (_slices, Time) = (slices, new(() =>
    {
        double[] seconds = new double[slices.Count];
        for (int i = 0; i < seconds.Length; i++)
        {
            long started = Stopwatch.GetTimestamp();
            if (i == 0)
            {
                begin();
            }
            else
            {
                step(slices[i].Work);
            }

            seconds[i] = Contender.SecondsSince(started);
        }

        return seconds;
    }));

    public Contender Time { get; }

    /// <summary>Only a solve tells how many iterations a subproblem takes, so one in single steps lays out the slices.</summary>
    public static StageClock Of<TModel>(Rig<TModel> rig)
        where TModel : unmanaged, IModel<TModel>
    {
        List<(Part Part, int Work)> slices = [(new(Stage.Guess), 0)];
        for (Workspace<TModel>* workspace = rig.Begin().Workspace; workspace->Progress.Stage != Stage.Done; rig.Solver.Step(1))
        {
            Stage stage = workspace->Progress.Stage;
            var part = new Part(stage, stage == Stage.Solve ? workspace->Parts.Solvers.Current : SolverKinds.None);
            int work = stage == Stage.Solve ? Tuning.WorkOf(part.Solver, TModel.StateCount)
                : stage == Stage.Fly ? Tuning.WorkOfFlying(TModel.StateCount) : 1;
            if (stage is Stage.Solve or Stage.Fly && slices[^1].Part == part)
            {
                slices[^1] = (part, slices[^1].Work + work);
            }
            else
            {
                slices.Add((part, work));
            }
        }

        return new(slices, work => rig.Solver.Step(work), () => rig.Begin());
    }

    public double SecondsIn(params Part[] parts) =>
        _slices.Zip(Time.Pieces).Where(slice => parts.Contains(slice.First.Part)).Sum(slice => slice.Second);
}

/// <summary>What a slice of a solve is spent on.</summary>
internal readonly record struct Part(Stage Stage, SolverKinds Solver = SolverKinds.None);
