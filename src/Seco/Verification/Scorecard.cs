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

    /// <summary>Whether the checks cannot be relied on.</summary>
    public bool IsVoid;

    /// <summary>Of the limits that the solver steers by, the one that used up or exceeded the most of its tolerance.</summary>
    public Check Worst;

    /// <summary>The same among the limits that are only verified.</summary>
    public Check Shortfall;

    /// <summary>A bit for each phase whose intervals are as short, or as long, as its bounds allow.</summary>
    public byte AtShortest;
    public byte AtLongest;

    /// <summary>The limit to blame for a failure. A bound on the cost means little until the others are met.</summary>
    public readonly Check Unmet => !Worst.Passed ? Worst : !Shortfall.Passed ? Shortfall : default;

    public void Clear() => (Count, Passed, IsVoid, Worst, Shortfall, AtShortest, AtLongest) = (0, true, false, default, default, 0, 0);

    /// <summary>Copies only the checks that are in use.</summary>
    public void CopyFrom(in Scorecard other)
    {
        other.Checks[..other.Count].CopyTo(Checks);
        (AtShortest, AtLongest) = (other.AtShortest, other.AtLongest);
        (Count, Passed, IsVoid, Worst, Shortfall) = (other.Count, other.Passed, other.IsVoid, other.Worst, other.Shortfall);
    }

    /// <summary>Fails a flight that could not be integrated accurately, whatever its checks say.</summary>
    public void Void() => (Passed, IsVoid) = (false, true);

    public void Note(int label, double excess, double tolerance, bool isSteeredBy = true)
    {
        // Adding zero turns −0 into 0, the one difference that minima and maxima may have between CPUs.
        var check = new Check { Label = label, Excess = excess + 0.0, Tolerance = tolerance };
        Passed &= check.Passed;
        ref Check worst = ref isSteeredBy ? ref Worst : ref Shortfall;
        if (!(excess <= 0) && check.IsWorseThan(worst))
        {
            worst = check;
        }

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

    /// <summary>One for each label, the intervals' lengths and the end time.</summary>
    [InlineArray(Capacity.Labels + 2)]
    public struct CheckList
    {
        private Check _first;
    }
}
