using System.Runtime.CompilerServices;
using System.Diagnostics.CodeAnalysis;
using Seco.Memory;

namespace Seco.Verification;

/// <summary>
/// The plan being tried, the best verified one of this solve, and the last good one. Plans move up by exchanging roles,
/// so that a solve never writes to the last good plan.
/// </summary>
internal struct PlanStore
{
    public bool HasBest;
    public bool HasStored;

    /// <summary>Whether the problem has changed since the stored plan was made.</summary>
    public bool IsOutdated;
    private Three _plans;
    private int _stored;
    private bool _isTrialSecond;

    [UnscopedRef]
    public ref Plan Stored => ref _plans[_stored];

    [UnscopedRef]
    public ref Plan Trial => ref _plans[(_stored + (_isTrialSecond ? 2 : 1)) % 3];

    [UnscopedRef]
    public ref Plan Best => ref _plans[BestIndex];

    private readonly int BestIndex => (_stored + (_isTrialSecond ? 1 : 2)) % 3;

    public void Carve(ref Carver memory, int nodes, int variables)
    {
        foreach (ref Plan plan in _plans)
        {
            plan.Carve(ref memory, nodes, variables);
        }
    }

    /// <summary>Whether the stored plan is a replan of the present problem, from this time or later.</summary>
    public bool IsReplanSince(double time) => HasStored && !IsOutdated && Stored.Path.IsInFlight && Stored.Path.StartTime >= time;

    /// <summary>Keeps the trial if it passed and beats the best so far. Returns whether it did.</summary>
    public bool OfferTrial()
    {
        bool isKept = Trial.Scorecard.Passed && (!HasBest || Trial.Cost <= Best.Cost);
        if (isKept)
        {
            KeepTrial();
        }

        return isKept;
    }

    public void KeepTrial() => (_isTrialSecond, HasBest) = (!_isTrialSecond, true);

    public void StoreBest() => (_stored, HasStored, HasBest, IsOutdated) = (BestIndex, true, false, false);

    [InlineArray(3)]
    private struct Three
    {
        private Plan _first;
    }
}
