using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>What callers can read of the latest solve.</summary>
internal struct Outcome
{
    public Report Report;
    public Scorecard Scorecard;
    public IterationList History;

    /// <summary>The inner iterations that the history accounts for.</summary>
    private int _recorded;

    public void Clear(Status status)
    {
        Report = new Report { Status = status, Optimality = double.PositiveInfinity };
        _recorded = 0;
        Scorecard.Clear();
    }

    /// <summary>Appends a subproblem to the history.</summary>
    public void Record(double cost, double gap)
    {
        if (Report.OuterIterations < Capacity.History)
        {
            History[Report.OuterIterations] =
                new Iteration { Cost = cost, Gap = gap, InnerIterations = Report.InnerIterations - _recorded };
        }

        _recorded = Report.InnerIterations;
        Report = Report with { OuterIterations = Report.OuterIterations + 1 };
    }

    /// <summary>Completes the last entry, once the iterate that it led to has been discretized.</summary>
    public void RecordDefect(double defect)
    {
        if (Report.OuterIterations is > 0 and <= Capacity.History)
        {
            History[Report.OuterIterations - 1] = History[Report.OuterIterations - 1] with { Defect = defect };
        }
    }

    /// <summary>Shows how a plan, or an iterate that gave none, fared.</summary>
    public void Show(in Plan plan)
    {
        Scorecard.CopyFrom(plan.Scorecard);
        Report = Report with { Cost = plan.Cost, Unmet = plan.Scorecard.Unmet };
    }

    [InlineArray(Capacity.History)]
    public struct IterationList
    {
        private Iteration _first;
    }
}
