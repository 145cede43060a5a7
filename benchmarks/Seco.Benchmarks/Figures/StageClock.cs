using System.Diagnostics;
using Seco.Sequential;

namespace Seco.Benchmarks;

/// <summary>What a slice of a solve is spent on.</summary>
internal enum Part
{
    Begin,
    Linearize,

    /// <summary>This holds each subproblem's first iteration too, since a solve cannot pause before it.</summary>
    Prepare,
    Pipg,
    Finish,
    Verify,
}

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

    /// <summary>The iterations and pivots in the slices of PIPG and the finish.</summary>
    public int Iterations => _slices.Where(slice => slice.Part is Part.Pipg or Part.Finish).Sum(slice => slice.Work);

    public double SecondsPerIteration => (SecondsIn(Part.Pipg) + SecondsIn(Part.Finish)) / Iterations;

    /// <summary>Only a solve tells how many pivots a subproblem takes, so one in single steps lays out the slices.</summary>
    public static StageClock Of<TModel>(Rig<TModel> rig)
        where TModel : unmanaged, IModel<TModel>
    {
        List<(Part Part, int Work)> slices = [(Part.Begin, 0)];
        for (Workspace* workspace = rig.Begin().Workspace; workspace->Report.Status == Status.Running; rig.Solver.Step(1))
        {
            Part part = NextPart(workspace);
            if (part is Part.Pipg or Part.Finish && slices[^1].Part == part)
            {
                slices[^1] = (part, slices[^1].Work + 1);
            }
            else
            {
                slices.Add((part, 1));
            }
        }

        return new(slices, work => rig.Solver.Step(work), () => rig.Begin());
    }

    public double SecondsIn(Part part) => _slices.Zip(Time.Pieces).Where(slice => slice.First.Part == part).Sum(slice => slice.Second);

    private static Part NextPart(Workspace* workspace) => workspace->Progress.Stage switch
    {
        Stage.Linearize or Stage.Update => Part.Linearize,
        Stage.Precondition => Part.Prepare,
        Stage.Solve => workspace->Form.IsCondensed && !workspace->Condensed.Strategy.UsesPipg ? Part.Finish : Part.Pipg,
        _ => Part.Verify,
    };
}
