namespace Seco.Flight.Native;

/// <summary><c>seco_settings</c>.</summary>
internal struct SecoSettings(in Settings settings) : ISized
{
    public nuint Size = 0;
    public Profile Profile = settings.Profile;
    public int MaxInnerIterations = settings.MaxInnerIterations;
    public int MaxOuterIterations = settings.MaxOuterIterations;
    public int VectorBits = settings.VectorBits;
    public double Deadline = settings.Deadline;
    public double OptimalityTolerance = settings.OptimalityTolerance;
    public int BestEffort = settings.BestEffort ? 1 : 0;

    public static ReadOnlySpan<int> EarlierSizes => [40];

    public static unsafe Outcome Read(SecoSettings* caller, out Settings settings)
    {
        Outcome outcome = Sized.Read(caller, "settings", out SecoSettings given);
        settings = Settings.Default with
        {
            Profile = given.Profile,
            MaxInnerIterations = given.MaxInnerIterations,
            MaxOuterIterations = given.MaxOuterIterations,
            VectorBits = given.VectorBits,
            Deadline = given.Deadline,
            OptimalityTolerance = given.OptimalityTolerance,
            BestEffort = given.BestEffort != 0,
        };
        return outcome && Outcome.Flag(given.BestEffort, "settings.best_effort");
    }
}

/// <summary><c>seco_report</c>.</summary>
internal struct SecoReport(in Report report, int nodeCount, int checkCount, int historyCount) : ISized
{
    public nuint Size = 0;
    public Status Status = report.Status;
    public int HasNewPlan = report.HasNewPlan ? 1 : 0;
    public int OuterIterations = report.OuterIterations;
    public int InnerIterations = report.InnerIterations;
    public int NodeCount = nodeCount;
    public int CheckCount = checkCount;
    public int HistoryCount = historyCount;
    public int UnmetLimit = report.Unmet.Label;
    public double UnmetExcess = report.Unmet.Excess;
    public int StartLimit = report.StartViolation.Label;
    public double StartExcess = report.StartViolation.Excess;
    public double Propellant = report.Cost;
    public double Optimality = report.Optimality;
    public SolverKinds Solvers = report.Solvers;

    public static ReadOnlySpan<int> EarlierSizes => [72];
}

/// <summary><c>seco_check</c>.</summary>
internal struct SecoCheck(in Check check) : ISized
{
    public nuint Size = 0;
    public int Limit = check.Label;
    public int Passed = check.Passed ? 1 : 0;
    public double Excess = check.Excess;
    public double Tolerance = check.Tolerance;
}

/// <summary><c>seco_iteration</c>.</summary>
internal struct SecoIteration(in Iteration iteration) : ISized
{
    public nuint Size = 0;
    public int InnerIterations = iteration.InnerIterations;
    public double Cost = iteration.Cost;
    public double Defect = iteration.Defect;
    public double Gap = iteration.Gap;
}

/// <summary><c>seco_heap_usage</c>.</summary>
internal struct SecoHeapUsage(long allocated, long collections) : ISized
{
    public nuint Size = 0;
    public long Allocated = allocated;
    public long Collections = collections;
}
