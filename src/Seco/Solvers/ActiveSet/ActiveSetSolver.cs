using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.ActiveSet;

/// <summary>
/// The finish for small problems. It eliminates the states, solves the dense program that is left by <see cref="DualActiveSet"/>, and
/// recovers them. Its work grows as the cube of the unknowns, but few limits change from one subproblem to the next.
/// </summary>
internal unsafe struct ActiveSetSolver : ISolver
{
    public const int MostUnknowns = 160;

    /// <summary>Without rounding it could not cycle. This many iterations for each unknown show that it does.</summary>
    private const int Patience = 4;

    private Unknowns _unknowns;
    private Dense _dense;
    private DualActiveSet _method;

    /// <summary>
    /// The most unknowns, and the most rows: about as many limits bind as there are unknowns, and the boxes take half.
    /// </summary>
    private int _capacity;
    private int _done;

    private float* _effects;

    private Dense* Program => (Dense*)Unsafe.AsPointer(ref _dense);

    /// <summary>One row is kept for a fixed flight time.</summary>
    public readonly int MostRows => _capacity - 1;

    public int MostNodes { get; private set; }

    /// <summary>Returns the place past what it keeps from one subproblem to the next.</summary>
    public Carver Carve(ref Carver memory, in Shape whole, int phases)
    {
        MostNodes = Math.Min(whole.Nodes, (MostUnknowns - Unknowns.FirstDilation - phases) / whole.Controls);
        var shape = new Shape(whole.States, whole.Controls, MostNodes, whole.LaneCount);
        int capacity = _capacity = Lanes.RoundUp(Unknowns.FirstDilation + phases + shape.Nodes * shape.Controls, Lanes.MaxCount);
        _unknowns.Carve(ref memory, shape, capacity);
        _dense.CarveKept(ref memory, capacity);
        Carver kept = memory;

        // The states' sensitivities are done with once the rows are made, and the columns and pivots then take their floats.
        _effects = memory.Take<float>(capacity * Math.Max(shape.Nodes * shape.PaddedStates, 3 * capacity));
        _dense.Carve(ref memory, capacity, _effects);
        _method.Carve(ref memory, capacity, _effects + capacity * capacity);
        memory.Take<float>(Combination.Overread);
        return kept;
    }

    /// <summary>
    /// Its Hessian is diagonal, so it cannot weigh the states that it eliminates. If it had the subproblem before, the unknowns fit.
    /// </summary>
    public readonly bool CanTake(Subproblem* subproblem, bool continues) =>
        !subproblem->Hessian.IsUsed && !subproblem->WeighsStates && subproblem->Rows.Count <= MostRows
        && (continues || (subproblem->Shape.Nodes <= MostNodes && Unknowns.CountIn(subproblem) <= _capacity));

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Begin<T>(Subproblem* subproblem, in SolverRequest request, bool continues)
        where T : unmanaged, ILane<T>
    {
        if (!continues)
        {
            _unknowns.Number(subproblem);
            (_dense.Unknowns, _dense.Width) = (_unknowns.Count, Lanes.RoundUp(_unknowns.Count, T.Count));
            Lanes.Fill<T>(_dense.Zeros, _capacity, 0);
        }

        _dense.Count = subproblem->Rows.Count + (subproblem->Dilations.HasFixedTotal ? 1 : 0);
        (_dense.Height, _dense.Compliance, _done) = (Lanes.RoundUp(_dense.Count, T.Count), subproblem->Rows.Compliance, 0);
        _unknowns.Describe<T>(subproblem, Program);
        Rollout.Sensitivities<T>(subproblem->Dynamics, _unknowns, _dense.Width, _effects);
        CondenseCost<T>(subproblem);
        CondenseRows<T>(subproblem);
        if (!continues)
        {
            _dense.RestOnBounds<T>();
        }

        _dense.Complete<T>();
        _method.Begin<T>(Program);
    }

    public SolverState Iterate<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        SolverState state = _done >= Patience * _capacity ? SolverState.Stuck : _method.Iterate<T>(Program);
        _done += state == SolverState.Partway ? 0 : 1;
        return state;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void End<T>(Subproblem* subproblem, ref Solution solution)
        where T : unmanaged, ILane<T>
    {
        _method.End<T>(Program);
        float* z = _dense.Values, steps = solution.Steps;
        for (int j = Unknowns.FirstDilation; j < _unknowns.EndOfDilations; j++)
        {
            solution.Dilations[subproblem->Dilations.FirstPhase + j - Unknowns.FirstDilation] = z[j];
        }

        for (nint j = _unknowns.EndOfDilations; j < _unknowns.Count; j++)
        {
            steps[_unknowns.Places[j]] = z[j];
        }

        Rollout.States<T>(subproblem, solution, scratch: _effects);
        Buffers.Copy(solution.Duals, _dense.Duals, subproblem->Rows.Count);
    }

    /// <summary>Of the states, only those of the first and last nodes have a cost.</summary>
    private readonly void CondenseCost<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Dynamics.Shape;
        float* cost = _dense.Cost, last = _effects + (shape.Nodes - 1) * shape.PaddedStates * _dense.Width;
        Lanes.Fill<T>(cost, _dense.Width, 0);
        for (int p = subproblem->Dilations.FirstPhase, j = Unknowns.FirstDilation; j < _unknowns.EndOfDilations; j++, p++)
        {
            cost[j] = (float)subproblem->Dilations.Phases[p].Cost;
        }

        for (nint j = _unknowns.EndOfDilations; j < _unknowns.Count; j++)
        {
            cost[j] = subproblem->Cost[_unknowns.Places[j]];
        }

        for (nint i = 0; i < shape.States; i++)
        {
            if (subproblem->Cost[i * shape.Stride + shape.Nodes - 1] is not 0 and float slope)
            {
                Lanes.AddMultiple<T>(cost, last + i * _dense.Width, slope, _dense.Width);
            }
        }

        cost[Unknowns.Constant] = 0;
    }

    private readonly void CondenseRows<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Dynamics.Shape;
        (nint width, nint states, nint count) = (_dense.Width, shape.States, subproblem->Rows.Count);
        ulong ofStates = (1ul << shape.States) - 1;
        Lanes.Fill<T>(_dense.Rows + count * width, (int)((_dense.Height - count) * width), 0);
        for (nint r = 0; r < count; r++)
        {
            Row* row = subproblem->Rows.List + r;
            float* condensed = _dense.Rows + r * width, coefficients = subproblem->Rows.CoefficientsOf(r);
            float* effects = _effects + row->Node * shape.PaddedStates * width;
            int* inputs = _unknowns.InputsOf(row->Node) - states;
            Combination.SumOf<T>(condensed, _dense.Zeros, width, effects, width, coefficients, row->Columns & ofStates);
            _dense.SetRow(r, row->Bound - condensed[Unknowns.Constant], row->IsEquality, row->Dual);
            condensed[Unknowns.Constant] = 0;
            foreach (nint column in new Bits(row->Columns & ~ofStates))
            {
                if (inputs[column] != Unknowns.Pinned)
                {
                    condensed[inputs[column]] += coefficients[column];
                }
            }
        }

        for (nint r = count; r < _dense.Height; r++)
        {
            _dense.SetRow(r, 0, isEquality: false, 0);
        }

        if (subproblem->Dilations.HasFixedTotal)
        {
            ref Dilations dilations = ref subproblem->Dilations;
            double unit = dilations.TotalUnit;
            float* total = _dense.Rows + count * width + Unknowns.FirstDilation;
            for (int j = 0; j < dilations.Count; j++)
            {
                total[j] = (float)(dilations.Phases[dilations.FirstPhase + j].Duration * unit);
            }

            _dense.SetRow(count, (float)(dilations.Total * unit), isEquality: true, 0);
        }
    }
}
