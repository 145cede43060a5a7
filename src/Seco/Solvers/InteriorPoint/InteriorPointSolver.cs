using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.InteriorPoint;

/// <summary>
/// The finish for any size: Mehrotra's predictor-corrector method in double precision, with each Newton system solved by a
/// <see cref="Riccati"/> recursion. Its iterations hardly grow in number with the grid, and each costs in proportion to it.
/// </summary>
internal unsafe struct InteriorPointSolver : ISolver
{
    private const int MostIterations = 60;

    /// <summary>
    /// Bounds how stiff a limit is in the Newton system, so that the recursion keeps its digits. The residuals are exact, so it slows
    /// the last iterations a little and biases nothing.
    /// </summary>
    private const double Regularization = 1e-9;

    /// <summary>The share of the way to zero that a step may take a slack or a dual.</summary>
    private const double Reach = 0.995;

    /// <summary>
    /// A Newton system that is not convex has its weights raised by this factor until it is. At first that only damps the step, since
    /// the limits may not be felt yet. After a few such iterations the subproblem's own weights rise.
    /// </summary>
    private const double Raise = 3;
    private const int MostRaises = 30;
    private const int MostDamped = 3;

    private Riccati _riccati;
    private Limits _limits;

    /// <summary>[node][variable of the stage]: the iterate, the gradient of its cost, and a Newton step.</summary>
    private double* _iterate;
    private double* _gradient;
    private double* _step;

    /// <summary>The share of the starting point's residuals that is left, the dynamics' among them.</summary>
    private double _remaining;
    private double _weightFactor;
    private double _accuracy;
    private int _inequalities;
    private int _done;
    private int _damped;

    /// <summary>The present iteration: its next part, how often and how far it raised the weights, and the predictor's aim.</summary>
    private int _part;
    private int _raises;
    private double _damping;
    private double _target;

    private readonly int Width => _riccati.Layout.Width;

    public void Carve(ref Carver memory, in Shape shape, int phases, int rows)
    {
        _riccati.Carve(ref memory, shape, phases);
        _limits.Carve(ref memory, shape, phases, rows);
        int size = shape.Nodes * new StageLayout(shape, phases).Width;
        _iterate = memory.Take<double>(size);
        _gradient = memory.Take<double>(size);
        _step = memory.Take<double>(size);
    }

    /// <summary>Starts at the reference, with every limit as far inside as the expected step is long.</summary>
    public void Begin<T>(Subproblem* subproblem, in SolverRequest request, bool continues)
        where T : unmanaged, ILane<T>
    {
        _riccati.Load(subproblem);
        _limits.Load(subproblem, _riccati.Layout);
        Buffers.Clear(_iterate, subproblem->Shape.Nodes * Width);
        (_remaining, _weightFactor, _accuracy, _inequalities, _done, _damped) = (1, 1, request.Accuracy, 0, 0, 0);
        (_part, _raises, _damping) = (0, 0, 1);
        double product = request.ExpectedStep / subproblem->Shape.Nodes;
        for (Limit* limit = _limits.List, end = limit + _limits.Count; limit < end; limit++)
        {
            if (!limit->IsEquality)
            {
                limit->Slack = Math.Max(limit->Bound, request.ExpectedStep);
                limit->Dual = Math.Max(limit->Dual, product / limit->Slack);
                _inequalities++;
            }
        }
    }

    /// <summary>Does a third of an iteration: a factorization, the predictor, or the corrector and the step.</summary>
    public SolverState Iterate<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        switch (_part++)
        {
            case 0 when Factor(subproblem, _damping):
                _damped += _damping > 1 ? 1 : 0;
                return SolverState.Partway;
            case 0:
                (_damping, _weightFactor) = _damped >= MostDamped ? (1, _weightFactor * Raise) : (_damping * Raise, _weightFactor);
                _part = 0;
                return _raises++ == MostRaises ? SolverState.Stuck : SolverState.Partway;
            case 1:
                double now = Gap(0), share = Gap(Math.Min(Direction(subproblem, target: 0, corrects: false), 1)) / (now + Lanes.Tiny);
                _target = Math.Max(share * share * share * now, 0.1 * _accuracy) / Math.Max(_inequalities, 1);
                return SolverState.Partway;
        }

        double length = Math.Min(Reach * Direction(subproblem, _target, corrects: true), 1), gap = Gap(length);
        double residual = Move(subproblem->Shape.Nodes, length);
        _remaining *= 1 - length;
        bool isSolved = _damping == 1 && length > 0.5 && gap < _accuracy && _remaining < 1e-4 && residual < 1e-7;
        (_part, _raises, _damping) = (0, 0, 1);
        return !double.IsFinite(gap + residual) ? SolverState.Stuck
            : isSolved || ++_done == MostIterations ? SolverState.Solved : SolverState.Iterating;
    }

    public readonly void End<T>(Subproblem* subproblem, ref Solution solution)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem->Shape;
        for (int k = 0; k < shape.Nodes; k++)
        {
            for (int j = 0; j < shape.Variables; j++)
            {
                solution.Steps[j * shape.Stride + k] = (float)_iterate[k * Width + j];
            }
        }

        for (int j = 0; j < subproblem->Dilations.Count; j++)
        {
            solution.Dilations[subproblem->Dilations.FirstPhase + j] = _iterate[shape.Variables + j];
        }

        for (int r = 0; r < subproblem->Rows.Count; r++)
        {
            Limit* limit = _limits.List + r;
            bool isActive = limit->IsEquality || limit->Dual > limit->Slack;
            solution.Duals[r] = isActive ? (float)(limit->Dual * limit->Scale) : 0;
        }

        solution.Convexification = _weightFactor - 1;
    }

    /// <summary>How much a limit's dual rises for a step that adds one to its terms.</summary>
    private static double Stiffness(Limit* limit) => limit->IsEquality ? 1 / (limit->Compliance + Regularization)
        : limit->Dual / (limit->Slack + limit->Dual * (limit->Compliance + Regularization));

    /// <summary>How far a limit's equation is from holding.</summary>
    private readonly double Residual(Limit* limit) =>
        _limits.Product(limit, _iterate + limit->Node * Width) - limit->Compliance * limit->Dual + limit->Slack - limit->Bound;

    /// <summary>
    /// Factorizes the Newton system, and computes the cost's gradient on the way. Returns false if it is not convex.
    /// </summary>
    private readonly bool Factor(Subproblem* subproblem, double damping)
    {
        for (int k = subproblem->Shape.Nodes - 1; k >= 0; k--)
        {
            _riccati.Enter(subproblem, k);
            AddCost(subproblem, k, damping);
            for (int l = _limits.Heads[k]; l >= 0; l = _limits.List[l].Next)
            {
                _limits.AddSquareTo(_riccati.Stage, Width, _limits.List + l, Stiffness(_limits.List + l));
            }

            if (!_riccati.Eliminate(k))
            {
                return false;
            }
        }

        return true;
    }

    private readonly void AddCost(Subproblem* subproblem, int node, double damping)
    {
        ref Shape shape = ref subproblem->Dynamics.Shape;
        ref Dilations dilations = ref subproblem->Dilations;
        StageLayout layout = _riccati.Layout;
        double* hessian = _riccati.Stage, gradient = _gradient + node * Width, z = _iterate + node * Width;
        Buffers.Clear(gradient, Width);
        for (int j = 0; j < (node == 0 ? layout.Carried : layout.Variables); j++)
        {
            (int at, int phase) = (j * shape.Stride + node, j - layout.Variables + dilations.FirstPhase);
            double weight = _weightFactor * (j < layout.Variables ? subproblem->Weights[at] : dilations.Phases[phase].Weight);
            hessian[j * Width + j] += damping * weight;
            gradient[j] = weight * z[j] + (j < layout.Variables ? subproblem->Cost[at] : dilations.Phases[phase].Cost);
        }

        int columns = !subproblem->Hessian.IsUsed ? 0 : node == shape.Nodes - 1 ? shape.Variables : shape.Columns;
        for (int a = 0, phase = dilations.PhaseOf(node) - dilations.FirstPhase; a < columns; a++)
        {
            float* entries = subproblem->Hessian.Of(node) + a * shape.Columns;
            for (int b = 0, i = layout.Place(a, phase); b < columns; b++)
            {
                int j = layout.Place(b, phase);
                hessian[i * Width + j] += entries[b];
                gradient[i] += entries[b] * z[j];
            }
        }
    }

    /// <summary>Finds a Newton step, and returns how far along it the slacks and duals stay positive.</summary>
    /// <param name="subproblem">The subproblem.</param>
    /// <param name="target">What each slack times its dual should become.</param>
    /// <param name="corrects">Whether to allow for the product of the last direction's steps.</param>
    private readonly double Direction(Subproblem* subproblem, double target, bool corrects)
    {
        nint width = Width;
        Limit* end = _limits.List + _limits.Count;
        Buffers.Copy(_step, _gradient, subproblem->Shape.Nodes * Width);
        for (Limit* limit = _limits.List; limit < end; limit++)
        {
            // Until the variables' step is known, these two hold the steps that the slack and the dual would take without it.
            double product = target - (corrects ? limit->SlackStep * limit->DualStep : 0);
            limit->SlackStep = limit->IsEquality ? 0 : product / limit->Dual - limit->Slack;
            limit->DualStep = Stiffness(limit) * (Residual(limit) + limit->SlackStep);
            _limits.AddTo(_step + limit->Node * width, limit, limit->Dual + limit->DualStep);
        }

        _riccati.Solve(subproblem, _step, _remaining);
        double fastest = 0.5;
        for (Limit* limit = _limits.List; limit < end; limit++)
        {
            limit->DualStep += Stiffness(limit) * _limits.Product(limit, _step + limit->Node * width);
            if (!limit->IsEquality)
            {
                double growth = limit->DualStep / limit->Dual;
                limit->SlackStep -= limit->Slack * growth;
                fastest = Math.Max(fastest, Math.Max(-growth, -limit->SlackStep / limit->Slack));
            }
        }

        return 1 / fastest;
    }

    /// <summary>The duality gap at a distance along the last direction.</summary>
    private readonly double Gap(double length)
    {
        double gap = 0;
        for (Limit* limit = _limits.List, end = limit + _limits.Count; limit < end; limit++)
        {
            gap += length == 0 ? limit->Slack * limit->Dual
                : (limit->Slack + length * limit->SlackStep) * (limit->Dual + length * limit->DualStep);
        }

        return gap;
    }

    /// <summary>Steps along the last direction, and returns the limits' largest residual after that.</summary>
    private readonly double Move(int nodes, double length)
    {
        for (int i = 0; i < nodes * Width; i++)
        {
            _iterate[i] += length * _step[i];
        }

        double residual = 0;
        for (Limit* limit = _limits.List, end = limit + _limits.Count; limit < end; limit++)
        {
            limit->Slack += length * limit->SlackStep;
            limit->Dual += length * limit->DualStep;
            residual = Math.Max(residual, Math.Abs(Residual(limit)));
        }

        return residual;
    }
}
