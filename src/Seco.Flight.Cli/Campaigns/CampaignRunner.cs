using System.Collections.Concurrent;
using System.Diagnostics;
using nietras.SeparatedValues;

namespace Seco.Flight.Cli;

/// <summary>Solves cases on several threads and appends their results in order, holding only a window of them in memory.</summary>
internal static class CampaignRunner
{
    /// <summary>Deep enough that one slow case does not leave the other threads idle.</summary>
    private const int WindowPerThread = 256;

    /// <summary>The most finished work that a kill makes the next run repeat.</summary>
    private static readonly TimeSpan FlushInterval = TimeSpan.FromSeconds(0.1);

    public static void Run(CampaignFolder folder, IEnumerable<Case> cases, Stream results, int threads, Action advance)
    {
        using var text = new StreamWriter(results, leaveOpen: true) { NewLine = "\n" };
        using SepWriter writer = Csv.Writer(text);
        long flushed = Stopwatch.GetTimestamp();
        foreach (CaseResult result in SolveInOrder(folder, cases, threads))
        {
            writer.WriteRow(result.Cells);
            advance();
            if (Stopwatch.GetElapsedTime(flushed) > FlushInterval)
            {
                text.Flush();
                flushed = Stopwatch.GetTimestamp();
            }
        }
    }

    private static IEnumerable<CaseResult> SolveInOrder(CampaignFolder folder, IEnumerable<Case> cases, int threads)
    {
        // The pool otherwise adds threads beyond the cores only slowly.
        ThreadPool.SetMinThreads(threads, 1);
        var workers = new TaskFactory(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);
        var idlePlanners = new ConcurrentBag<Planner>();
        var window = new Queue<Task<CaseResult>>();
        foreach (Case run in cases)
        {
            window.Enqueue(workers.StartNew(() => Solve(run)));
            if (window.Count >= threads * WindowPerThread)
            {
                yield return window.Dequeue().Result;
            }
        }

        foreach (Task<CaseResult> task in window)
        {
            yield return task.Result;
        }

        CaseResult Solve(Case run)
        {
            Planner planner = idlePlanners.TryTake(out Planner? idle) ? idle : folder.Scenario.Vehicle.CreatePlanner();
            CaseResult result = CaseResult.Solve(run, run.Apply(folder.Scenario, folder.Varied), planner);
            idlePlanners.Add(planner);
            return result;
        }
    }
}
