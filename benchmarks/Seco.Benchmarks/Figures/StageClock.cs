using System.Diagnostics;
using Seco.Sequential;

namespace Seco.Benchmarks;

/// <summary>Times a cold solve of the default profile in slices that end where the solver's stages do.</summary>
internal sealed unsafe class StageClock<TModel>
    where TModel : unmanaged, IModel<TModel>
{
    private readonly Rig<TModel> _rig;

    /// <summary>The stage in which each slice begins. The first, which is the call that begins the solve, has none.</summary>
    private readonly List<Stage?> _stages = [];

    public StageClock(Rig<TModel> rig) => (_rig, Time) = (rig, new(Run));

    public Contender Time { get; }

    /// <summary>PIPG's slices hold all of its iterations but each subproblem's first, which ends the slice before.</summary>
    public double SecondsPerIteration =>
        SecondsIn(Stage.Solve) / (_rig.Solver.Report.InnerIterations - _rig.Solver.Report.OuterIterations);

    public double SecondsIn(params Stage?[] stages) =>
        _stages.Zip(Time.Pieces).Where(slice => stages.Contains(slice.First)).Sum(slice => slice.Second);

    private List<double> Run()
    {
        _stages.Clear();
        _stages.Add(null);
        long started = Stopwatch.GetTimestamp();
        Workspace* workspace = _rig.Begin().Workspace;
        List<double> seconds = [Contender.SecondsSince(started)];
        while (workspace->Report.Status == Status.Running)
        {
            ref Progress progress = ref workspace->Progress;
            _stages.Add(progress.Stage);
            started = Stopwatch.GetTimestamp();
            _rig.Solver.Step(progress.Stage == Stage.Solve ? progress.SubproblemLimit - progress.InSubproblem : 1);
            seconds.Add(Contender.SecondsSince(started));
        }

        return seconds;
    }
}
