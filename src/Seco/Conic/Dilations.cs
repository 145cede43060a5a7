using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>One phase's dilation factor, as a scaled step from the reference.</summary>
internal struct Dilation
{
    /// <summary>The phase's intervals.</summary>
    public int FirstNode;
    public int EndNode;

    /// <summary>Seconds of dilation factor, and seconds of the whole phase, in one scaled unit.</summary>
    public double Scale;
    public double Duration;
    public double Cost;
    public double Lower;
    public double Upper;
    public double StepSize;
    public double Primal;
    public double Value;
}

/// <summary>The dilation factors: the only variables that span several nodes.</summary>
internal unsafe struct Dilations
{
    public int FirstPhase;
    public int EndPhase;
    public PerPhase<Dilation> Phases;

    /// <summary>Whether the flight time is fixed, and if so by how many seconds the reference's must change.</summary>
    public bool HasFixedTotal;
    public double Total;

    public void Reset()
    {
        for (int p = FirstPhase; p < EndPhase; p++)
        {
            Phases[p].Primal = 0;
        }
    }

    /// <summary>Makes the values the least step that brings the reference within its bounds and to its total.</summary>
    public void ProjectReference()
    {
        for (int p = FirstPhase; p < EndPhase; p++)
        {
            Phases[p].Value = 0;
        }

        if (HasFixedTotal)
        {
            MeetTotal();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        if (HasFixedTotal)
        {
            DescendToTotal(subproblem);
        }

        Move<T>(subproblem);
    }

    /// <summary>Writes a value at each of a phase's nodes. It may run into later nodes, so phases are written in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Spread<T>(float* row, in Dilation phase, double value)
        where T : unmanaged, ILane<T>
    {
        T lanes = value;
        for (nint node = phase.FirstNode; node < phase.EndNode; node += T.Count)
        {
            T.Store(row + node, lanes);
        }
    }

    /// <summary>Descends, unless that has been done for a fixed total; then projects and extrapolates.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Move<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        nint row = subproblem->Shape.DilationColumn * subproblem->Shape.Stride;
        float* gradient = subproblem->Gradient + row, lead = subproblem->Lead + row;
        var phases = (Dilation*)&subproblem->Dilations.Phases;
        double keep = subproblem->Keep, relaxation = subproblem->Relaxation;

        // Each block is put together in a register and stored once, because a load cannot be fed from overlapping stores.
        T block = default, nodes = T.Indices;
        nint blockEnd = T.Count;
        Dilation* end = phases + subproblem->Dilations.EndPhase;
        for (Dilation* phase = phases + subproblem->Dilations.FirstPhase; phase < end; phase++)
        {
            double trial = subproblem->Dilations.HasFixedTotal ? phase->Value : Descend(phase, gradient, keep);
            double primal = phase->Primal;
            double value = double.MinNative(double.MaxNative(trial, phase->Lower), phase->Upper), move = value - primal;
            phase->Value = value;
            phase->Primal = primal + relaxation * move;
            T lanes = value + move;
            block = T.IfLess(nodes, T.Broadcast(phase->FirstNode), block, lanes);
            for (; blockEnd <= phase->EndNode; blockEnd += T.Count, nodes += T.Count, block = lanes)
            {
                T.Store(lead + blockEnd - T.Count, block);
            }
        }

        T.Store(lead + blockEnd - T.Count, block);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DescendToTotal(Subproblem* subproblem)
    {
        float* gradient = subproblem->Gradient + subproblem->Shape.DilationColumn * subproblem->Shape.Stride;
        var phases = (Dilation*)&subproblem->Dilations.Phases;
        for (int p = FirstPhase; p < EndPhase; p++)
        {
            phases[p].Value = Descend(phases + p, gradient, subproblem->Keep);
        }

        MeetTotal();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Descend(Dilation* phase, float* gradient, double keep) => keep * phase->Primal
        - phase->StepSize * (phase->Cost + Lanes.Sum(gradient + phase->FirstNode, phase->EndNode - phase->FirstNode));

    /// <summary>
    /// Shifts the values so that clamping them projects on their bounds and the fixed total together. Each round spreads what is
    /// missing over the free phases, then pins those on the side that overshot more, which is where the exact projection has them.
    /// </summary>
    private void MeetTotal()
    {
        uint pinned = 0;
        for (int round = FirstPhase; round < EndPhase; round++)
        {
            double missing = Total, give = double.Epsilon, overshoot = 0;
            for (int p = FirstPhase; p < EndPhase; p++)
            {
                ref Dilation phase = ref Unsafe.Add(ref Phases[0], p);
                missing -= phase.Duration * phase.Value;
                give += (pinned >> p & 1) == 0 ? phase.Duration * phase.Duration : 0;
            }

            for (int p = FirstPhase; p < EndPhase; p++)
            {
                ref Dilation phase = ref Unsafe.Add(ref Phases[0], p);
                phase.Value += (pinned >> p & 1) == 0 ? missing / give * phase.Duration : 0;
                overshoot += phase.Duration * (Math.Max(phase.Value - phase.Upper, 0) - Math.Max(phase.Lower - phase.Value, 0));
            }

            if (overshoot == 0)
            {
                return;
            }

            for (int p = FirstPhase; p < EndPhase; p++)
            {
                ref Dilation phase = ref Unsafe.Add(ref Phases[0], p);
                if (overshoot > 0 ? phase.Value > phase.Upper : phase.Value < phase.Lower)
                {
                    phase.Value = overshoot > 0 ? phase.Upper : phase.Lower;
                    pinned |= 1u << p;
                }
            }
        }
    }
}
