using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.ActiveSet;

/// <summary>
/// Numbers what is left once the states are eliminated: dilation factors, free initial states, and controls node by node.
/// </summary>
internal unsafe struct Unknowns
{
    public const int Pinned = -1;

    /// <summary>The first place holds each row's constant term while that is condensed, and afterwards zero.</summary>
    public const int Constant = 0;
    public const int FirstDilation = 1;

    public int EndOfDilations;
    public int EndOfStates;
    public int Count;

    /// <summary>For each unknown after the dilation factors, its place in an array of [variable][node].</summary>
    public int* Places;

    /// <summary>For each node, the unknown behind each of its interval's columns after the states, or <see cref="Pinned"/>.</summary>
    private int* _numbers;
    private int _inputs;

    public void Carve(ref Carver memory, in Shape shape, int most)
    {
        _inputs = shape.Columns - shape.States;
        _numbers = memory.Take<int>(shape.Nodes * _inputs);
        Places = memory.Take<int>(most);
    }

    public readonly int* InputsOf(nint node) => _numbers + node * _inputs;

    /// <summary>Counts the unknowns without numbering them.</summary>
    public static int CountIn(Subproblem* subproblem)
    {
        ref Shape shape = ref subproblem->Dynamics.Shape;
        int count = FirstDilation + subproblem->Dilations.Count;
        for (int j = 0; j < shape.Variables; j++)
        {
            for (int at = j * shape.Stride, end = at + (j < shape.States ? 1 : shape.Nodes); at < end; at++)
            {
                count += subproblem->IsPinned(at) ? 0 : 1;
            }
        }

        return count;
    }

    public void Number(Subproblem* subproblem)
    {
        ref Shape shape = ref subproblem->Dynamics.Shape;
        Count = EndOfDilations = FirstDilation + subproblem->Dilations.Count;
        for (int i = 0; i < shape.States; i++)
        {
            Take(subproblem, i * shape.Stride);
        }

        EndOfStates = Count;
        for (int k = 0; k < shape.Nodes; k++)
        {
            int* inputs = InputsOf(k);
            inputs[shape.Controls] = FirstDilation + subproblem->Dilations.PhaseOf(k) - subproblem->Dilations.FirstPhase;
            for (int j = 0; j < shape.Controls; j++)
            {
                inputs[j] = Take(subproblem, (shape.States + j) * shape.Stride + k);
                inputs[shape.Controls + 1 + j] = Pinned;
                if (k > 0)
                {
                    InputsOf(k - 1)[shape.Controls + 1 + j] = inputs[j];
                }
            }
        }
    }

    /// <summary>Writes the unknowns' bounds and metric.</summary>
    public readonly void Describe<T>(Subproblem* subproblem, Dense* dense)
        where T : unmanaged, ILane<T>
    {
        float* lower = dense->Lower, upper = dense->Upper, metric = dense->Metric;
        T.Store(lower + dense->Width - T.Count, default);
        T.Store(upper + dense->Width - T.Count, default);
        T.Store(metric + dense->Width - T.Count, default);
        lower[Constant] = upper[Constant] = metric[Constant] = 0;
        for (int j = FirstDilation; j < EndOfDilations; j++)
        {
            ref Dilation phase = ref subproblem->Dilations.Phases[subproblem->Dilations.FirstPhase + j - FirstDilation];
            lower[j] = (float)phase.Lower;
            upper[j] = (float)double.MinNative(phase.Upper, Lanes.Unbounded);
            metric[j] = (float)(1 / phase.Weight);
        }

        for (nint j = EndOfDilations; j < Count; j++)
        {
            lower[j] = subproblem->Lower[Places[j]];
            upper[j] = subproblem->Upper[Places[j]];
            metric[j] = 1 / subproblem->Weights[Places[j]];
        }
    }

    private int Take(Subproblem* subproblem, int place)
    {
        if (subproblem->IsPinned(place))
        {
            return Pinned;
        }

        Places[Count] = place;
        return Count++;
    }
}
