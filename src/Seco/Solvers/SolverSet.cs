using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Solvers.ActiveSet;
using Seco.Solvers.InteriorPoint;
using Seco.Solvers.Pipg;
using Seco.Subproblems;

namespace Seco.Solvers;

/// <summary>The solvers, in memory that they share, and the one that has the present subproblem.</summary>
internal unsafe struct SolverSet
{
    /// <summary>The solver that has the subproblem, and the iterations that it has done on it.</summary>
    public SolverKinds Current;
    public int Iterations;

    private PipgSolver _pipg;
    private ActiveSetSolver _activeSet;
    private InteriorPointSolver _interiorPoint;
    private int _mostIterations;

    /// <summary>
    /// Lays the solvers over one another. Returns the place past all that they keep from one subproblem to the next.
    /// </summary>
    public Carver Carve(ref Carver memory, in Shape shape, int phases, int rows)
    {
        (Carver pipg, Carver activeSet) = (memory, memory);
        Carver scratch = _pipg.Carve(ref pipg, shape, rows);
        scratch.Cover(_activeSet.Carve(ref activeSet, shape, phases));
        _interiorPoint.Carve(ref memory, shape, phases, rows);
        memory.Cover(activeSet);
        memory.Cover(pipg);
        return scratch;
    }

    /// <summary>The most nodes that the faster finish takes.</summary>
    public readonly int FastNodes => _activeSet.MostNodes;

    /// <summary>The most rows that it takes, or zero if the grid is too fine for it.</summary>
    public readonly int FastRows(in Shape shape) => shape.Nodes <= FastNodes ? _activeSet.MostRows : 0;

    /// <summary>The faster of the two solvers that finish a subproblem exactly, among those that can take it.</summary>
    public readonly SolverKinds FinishFor(Subproblem* subproblem) =>
        _activeSet.CanTake(subproblem, Current == SolverKinds.ActiveSet) ? SolverKinds.ActiveSet : SolverKinds.InteriorPoint;

    public void Begin<T>(SolverKinds solver, Subproblem* subproblem, in SolverRequest request)
        where T : unmanaged, ILane<T>
    {
        bool continues = solver == Current;
        (Current, Iterations, _mostIterations) = (solver, 0, request.MostIterations);
        switch (solver)
        {
            case SolverKinds.Pipg:
                _pipg.Begin<T>(subproblem, request, continues);
                break;
            case SolverKinds.ActiveSet:
                _activeSet.Begin<T>(subproblem, request, continues);
                break;
            default:
                _interiorPoint.Begin<T>(subproblem, request, continues);
                break;
        }
    }

    /// <summary>Iterates until so much work is spent. Once the state is solved, the solution is written.</summary>
    public SolverState Run<T>(Subproblem* subproblem, ref long work, ref Solution solution)
        where T : unmanaged, ILane<T> => Current switch
        {
            SolverKinds.Pipg => Run<PipgSolver, T>(ref _pipg, subproblem, ref work, ref solution),
            SolverKinds.ActiveSet => Run<ActiveSetSolver, T>(ref _activeSet, subproblem, ref work, ref solution),
            _ => Run<InteriorPointSolver, T>(ref _interiorPoint, subproblem, ref work, ref solution),
        };

    private SolverState Run<TSolver, T>(ref TSolver solver, Subproblem* subproblem, ref long work, ref Solution solution)
        where TSolver : unmanaged, ISolver
        where T : unmanaged, ILane<T>
    {
        (SolverState state, int cost) = (SolverState.Iterating, Sequential.Tuning.WorkOf(Current, subproblem->Shape.States));
        for (; work > 0 && state == SolverState.Iterating; work -= cost)
        {
            state = solver.Iterate<T>(subproblem);
            state = state == SolverState.Partway ? SolverState.Iterating
                : ++Iterations >= _mostIterations && state == SolverState.Iterating ? SolverState.Solved : state;
        }

        if (state == SolverState.Solved)
        {
            solution.Clear(subproblem->Shape);
            solver.End<T>(subproblem, ref solution);
        }

        return state;
    }
}
