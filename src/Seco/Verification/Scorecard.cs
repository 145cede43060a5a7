using System.Runtime.CompilerServices;
using Seco.Memory;

namespace Seco.Verification;

/// <summary>The worst excess under each label.</summary>
internal struct Scorecard
{
    public CheckList Checks;
    public int Count;

    /// <summary>Whether every check passed.</summary>
    public bool Passed;

    /// <summary>The check that came closest to failing, or failed by the most tolerances.</summary>
    public Check Worst;

    public void Clear() => (Count, Passed, Worst) = (0, true, default);

    public void Note(int label, double excess, double tolerance)
    {
        // Adding zero turns −0 into 0, the one difference that minima and maxima may have between CPUs.
        var check = new Check { Label = label, Excess = excess + 0.0, Tolerance = tolerance };
        Passed &= check.Passed;
        Worst = check.IsWorseThan(Worst) ? check : Worst;
        int slot = 0;
        while (slot < Count && Checks[slot].Label != label)
        {
            slot++;
        }

        if (slot == Count || !(excess - tolerance <= Checks[slot].Excess - Checks[slot].Tolerance))
        {
            Checks[slot] = check;
            Count = Math.Max(Count, slot + 1);
        }
    }

    /// <summary>One for each constraint, the intervals' lengths, the end time and the integration itself.</summary>
    [InlineArray(Capacity.Constraints + 3)]
    public struct CheckList
    {
        private Check _first;
    }
}
