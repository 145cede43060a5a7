using Seco.Memory;

namespace Seco.Modeling;

/// <summary>
/// States and controls at the nodes of a dilated time grid (the paper's equations 2 and 3), in double precision.
/// Interval k runs from node k to node k + 1 and lasts <c>Ratios[k]</c> times its phase's dilation factor.
/// </summary>
internal unsafe struct Trajectory
{
    public int Nodes;
    public int Variables;
    public int FirstPhase;
    public double StartTime;

    /// <summary>Whether it starts in mid-flight, from controls that are given and within a phase that is partly flown.</summary>
    public bool IsInFlight;

    /// <summary>Whether its intervals each stand for several of the declared ones.</summary>
    public bool IsCoarse;

    /// <summary>Seconds of the first phase that were flown before the first node.</summary>
    public double Elapsed;

    /// <summary>The dilation factors s, in seconds.</summary>
    public PerPhase<double> Dilations;

    /// <summary>The node at which each phase ends; zero for phases already flown.</summary>
    public PerPhase<int> PhaseEnds;

    /// <summary>1, except on a coarse grid and for what a replan leaves of an interval.</summary>
    public double* Ratios;
    public byte* Phases;
    public bool* IsHeld;
    private double* _values;

    public readonly int Intervals => Nodes - 1;

    /// <summary>The states, then the controls, of a node.</summary>
    public readonly double* this[int node] => _values + node * Variables;

    public void Carve(ref Carver memory, int nodes, int variables)
    {
        Variables = variables;
        _values = memory.Take<double>(nodes * variables);
        Ratios = memory.Take<double>(nodes);
        Phases = memory.Take<byte>(nodes);
        IsHeld = memory.Take<bool>(nodes);
    }

    public readonly int PhaseStart(int phase) => phase == 0 ? 0 : PhaseEnds[phase - 1];

    public readonly double Length(int interval) => Ratios[interval] * Dilations[Phases[interval]];

    public readonly double Duration
    {
        get
        {
            double duration = 0;
            for (int k = 0; k < Intervals; k++)
            {
                duration += Length(k);
            }

            return duration;
        }
    }

    /// <summary>The node before a time from the start, plus the share of its interval. Past the end, the number of nodes.</summary>
    public readonly double PlaceAt(double time)
    {
        for (int k = 0; k < Intervals; time -= Length(k++))
        {
            if (time < Length(k))
            {
                return k + time / Length(k);
            }
        }

        return Nodes;
    }

    /// <summary>Whether an interval is the last of a phase that another follows.</summary>
    public readonly bool EndsPhase(int interval) => Phases[interval] != Phases[interval + 1];

    /// <summary>A phase's duration divided by its dilation factor.</summary>
    public readonly double Span(int phase)
    {
        double span = 0;
        for (int k = PhaseStart(phase); k < PhaseEnds[phase]; k++)
        {
            span += Ratios[k];
        }

        return span;
    }

    /// <summary>Empties the grid, leaving its first node.</summary>
    public void Begin(int firstPhase, double startTime, bool isInFlight)
    {
        (Nodes, FirstPhase, StartTime, IsInFlight) = (1, firstPhase, startTime, isInFlight);
        (Dilations, PhaseEnds, Elapsed, IsCoarse) = (default, default, 0, false);
    }

    /// <summary>Appends an interval and the node at its end. The last node repeats its interval's phase and hold.</summary>
    public void Append(int phase, double ratio, bool isHeld)
    {
        for (int k = Nodes - 1; k <= Nodes; k++)
        {
            Phases[k] = (byte)phase;
            IsHeld[k] = isHeld;
            Ratios[k] = k < Nodes ? ratio : 0;
        }

        PhaseEnds[phase] = Nodes++;
    }

    public void AppendPhase(int phase, in Phase declared)
    {
        for (int i = 1; i <= declared.Intervals; i++)
        {
            Append(phase, 1, declared.Hold == Hold.ZeroOrder || (declared.EndsWithJump && i == declared.Intervals));
        }

        Dilations[phase] = declared.TypicalDuration / declared.Intervals;
    }

    public void CopyFrom(in Trajectory other)
    {
        (Nodes, FirstPhase, StartTime, IsInFlight) = (other.Nodes, other.FirstPhase, other.StartTime, other.IsInFlight);
        (Dilations, PhaseEnds, Elapsed, IsCoarse) = (other.Dilations, other.PhaseEnds, other.Elapsed, other.IsCoarse);
        Buffers.Copy(_values, other._values, Nodes * Variables);
        Buffers.Copy(Ratios, other.Ratios, Nodes);
        Buffers.Copy(Phases, other.Phases, Nodes);
        Buffers.Copy(IsHeld, other.IsHeld, Nodes);
    }
}
