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

    /// <summary>Of the limits that the solver steers by, the one that used up or exceeded the most of its tolerance.</summary>
    public Check Worst;

    /// <summary>The same among the limits that are only verified.</summary>
    public Check Shortfall;

    /// <summary>The limit to blame for a failure. A bound on the cost means little until the others are met.</summary>
    public readonly Check Unmet => !Worst.Passed ? Worst : !Shortfall.Passed ? Shortfall : default;

    public void Clear() => (Count, Passed, Worst, Shortfall) = (0, true, default, default);

    public void Note(int label, double excess, double tolerance, bool isSteeredBy = true)
    {
        // Adding zero turns −0 into 0, the one difference that minima and maxima may have between CPUs.
        var check = new Check { Label = label, Excess = excess + 0.0, Tolerance = tolerance };
        Passed &= check.Passed;
        ref Check worst = ref isSteeredBy ? ref Worst : ref Shortfall;
        worst = check.IsWorseThan(worst) ? check : worst;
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
