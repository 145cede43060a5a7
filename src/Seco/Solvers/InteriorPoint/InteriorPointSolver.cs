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

    /// <summary>Duals that start too small take many short steps to grow, so together they start at several times the pull.</summary>
    private const double FirstPull = 5;

    private Riccati _riccati;
    private Limits _limits;

    /// <summary>[node][column]: the iterate, the gradient of its cost, and a Newton step.</summary>
    private double* _iterate;
    private double* _gradient;
    private double* _step;

    /// <summary>
    /// The step that a unit price on the flight time causes. A fixed total spans the nodes, so it is met by adding that.
    /// </summary>
    private double* _hastened;

    /// <summary>The share of the starting point's defects that is left, and the duality gap.</summary>
    private double _remaining;
    private double _gap;

    /// <summary>Σ weight × z² at the last factorization.</summary>
    private double _trustCost;
    private double _weightFactor;
    private SolverRequest _request;
    private int _inequalities;
    private int _done;
    private int _damped;

    /// <summary>The present iteration: whether it is factorized, and how often and how far it raised the weights.</summary>
    private bool _isFactored;
    private int _raises;
    private double _damping;

    private readonly int Width => _riccati.Width;

    public void Carve(ref Carver memory, in Shape shape, int phases, int rows)
    {
        _riccati.Carve(ref memory, shape, phases);
        _limits.Carve(ref memory, shape, phases, rows);
        _iterate = memory.Take<double>(shape.Nodes * Width);
        _gradient = memory.Take<double>(shape.Nodes * Width);
        _step = memory.Take<double>(shape.Nodes * Width);
        _hastened = memory.Take<double>(shape.Nodes * Width);
    }

    /// <summary>
    /// Starts at the reference, with every limit as far inside as the expected step is long, and duals in keeping with the last
    /// subproblem's largest.
    /// </summary>
    public void Begin<T>(Subproblem* subproblem, in SolverRequest request, bool continues)
        where T : unmanaged, ILane<T>
    {
        _riccati.Load(subproblem);
        _limits.Load(subproblem);
        Buffers.Clear(_iterate, subproblem->Shape.Nodes * Width);
        (_remaining, _gap, _weightFactor, _request, _inequalities, _done, _damped) = (1, 0, 1, request, 0, 0, 0);
        (_isFactored, _raises, _damping) = (false, 0, 1);
        double pull = 1;
        for (Limit* limit = _limits.List; limit < _limits.End; limit++)
        {
            pull = double.MaxNative(pull, Math.Abs(limit->Dual));
        }

        double product = FirstPull * pull * request.ExpectedStep / subproblem->Shape.Nodes;
        for (Limit* limit = _limits.List; limit < _limits.End; limit++)
        {
            if (!limit->IsEquality)
            {
                limit->Slack = double.MaxNative(-limit->Residual, request.ExpectedStep);
                limit->Dual = double.MaxNative(limit->Dual, product / limit->Slack);
                _gap += limit->Slack * limit->Dual;
                _inequalities++;
            }

            limit->Residual += limit->Slack - limit->Compliance * limit->Dual;
        }
    }

    /// <summary>Does half an iteration: a factorization, or the predictor, the corrector and the step.</summary>
    public SolverState Iterate<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        if (!_isFactored)
        {
            _isFactored = Factor(subproblem);
            _damped += _isFactored && _damping > 1 ? 1 : 0;
            (_damping, _weightFactor) = _isFactored ? (_damping, _weightFactor)
                : _damped >= MostDamped ? (1, _weightFactor * Raise) : (_damping * Raise, _weightFactor);
            return _raises++ == MostRaises ? SolverState.Stuck : SolverState.Partway;
        }

        double share = FindStep(subproblem, reach: 1).Gap / (_gap + Lanes.Tiny);
        double target = Math.Max(share * share * share * _gap, 0.1 * _request.Accuracy) / Math.Max(_inequalities, 1);
        for (int k = subproblem->Shape.Nodes - 1; k >= 0; k--)
        {
            Pull(k, target);
        }

        (double length, _) = FindStep(subproblem, Reach);
        (double residual, double penalty) = Move(subproblem->Shape.Nodes, length);

        // A long step leaves errors of its length squared in the true problem, so it need not be exact in this one.
        double longest = Kernels.LargestSize(_iterate, subproblem->Shape.Nodes * Width), loose = _request.RelativeAccuracy;
        bool isSolved = _damping == 1 && length > 0.5 && _gap < _request.Accuracy + loose * (_trustCost + loose / 10 * penalty)
            && _remaining < 1e-4 + loose * longest && residual < 1e-7 + loose / 10 * longest * longest;
        (_isFactored, _raises, _damping) = (false, 0, 1);
        return !double.IsFinite(_gap + residual) ? SolverState.Stuck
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

        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            solution.Dilations[p] = *DilationIn(_iterate, subproblem, p);
        }

        for (Limit* limit = _limits.List; limit < _limits.End; limit++)
        {
            if (limit->Row >= 0)
            {
                solution.Duals[limit->Row] = limit->IsEquality || limit->Dual > limit->Slack ? (float)(limit->Dual * limit->Scale) : 0;
            }
        }

        solution.Convexification = _weightFactor - 1;
    }

    private readonly double* DilationIn(double* vectors, Subproblem* subproblem, int phase) =>
        vectors + subproblem->Dilations.Phases[phase].FirstNode * Width + subproblem->Shape.DilationColumn;

    /// <summary>
    /// Factorizes the Newton system, and on the way finds the cost's gradient and begins the predictor. Returns false if it is not
    /// convex.
    /// </summary>
    private bool Factor(Subproblem* subproblem)
    {
        (int nodes, nint width) = (subproblem->Shape.Nodes, Width);
        Buffers.Clear(_gradient, nodes * Width);
        _trustCost = 0;
        for (int k = nodes - 1; k >= 0; k--)
        {
            _riccati.Enter(k, _gradient + k * width, _remaining);
            AddCost(subproblem, k);
            for (Limit* limit = _limits.FirstOf(k), end = _limits.FirstOf(k + 1); limit < end; limit++)
            {
                double give = limit->Compliance + Regularization;
                limit->Stiffness = (float)(limit->IsEquality ? 1 / give : limit->Dual / (limit->Slack + limit->Dual * give));
                (limit->SlackStep, limit->DualStep) = (0, 0);
                limit->Stiffen(_riccati.Stage, width, scratch: _step + k * width);
            }

            if (!_riccati.Eliminate(k))
            {
                return false;
            }

            Pull(k, target: 0);
        }

        if (subproblem->Dilations.HasFixedTotal)
        {
            Buffers.Clear(_hastened, nodes * Width);
            for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
            {
                *DilationIn(_hastened, subproblem, p) = subproblem->Dilations.Phases[p].Duration;
            }

            for (int k = nodes - 1; k >= 0; k--)
            {
                _riccati.SweepBack(k, _hastened);
            }

            _riccati.SweepOn(_hastened, defectShare: 0);
        }

        return true;
    }

    private void AddCost(Subproblem* subproblem, int node)
    {
        ref Shape shape = ref subproblem->Dynamics.Shape;
        ref Dilation phase = ref subproblem->Dilations.Phases[subproblem->Dilations.PhaseOf(node)];
        (nint width, nint variables, nint stride) = (Width, shape.Variables, shape.Stride);
        double* hessian = _riccati.Stage, gradient = _gradient + node * width, z = _iterate + node * width;
        double trustCost = 0;
        for (nint j = 0, at = node, count = variables + (node == phase.FirstNode ? 1 : 0); j < count; j++, at += stride)
        {
            double weight = _weightFactor * (j < variables ? subproblem->Weights[at] : phase.Weight);
            hessian[j * width + j] += _damping * weight;
            gradient[j] += weight * z[j] + (j < variables ? subproblem->Cost[at] : phase.Cost);
            trustCost += weight * z[j] * z[j];
        }

        _trustCost += trustCost;
        nint columns = !subproblem->Hessian.IsUsed ? 0 : node == shape.Nodes - 1 ? variables : shape.Columns;
        float* entries = subproblem->Hessian.Of(node);
        for (nint a = 0; a < columns; a++, entries += shape.Columns, hessian += width)
        {
            Kernels.AddFloats(hessian, gradient, entries, z[a], columns);
        }
    }

    /// <summary>
    /// Adds a node's limits to its gradient, and takes the backward sweep through it. It allows for the products of the last step's
    /// slacks and duals.
    /// </summary>
    /// <param name="node">The node.</param>
    /// <param name="target">What each slack times its dual should become.</param>
    private readonly void Pull(nint node, double target)
    {
        double* step = _step + node * Width;
        Kernels.ScaleHead(step, _gradient + node * Width, 1, Width, Width);
        for (Limit* limit = _limits.FirstOf(node), end = _limits.FirstOf(node + 1); limit < end; limit++)
        {
            // Until the variables' step is known, these are the steps that the slack and the dual would take without it.
            double product = target - limit->SlackStep * limit->DualStep;
            double slackStep = (product == 0 || limit->IsEquality ? 0 : product / limit->Dual) - limit->Slack;
            limit->DualStep = limit->Stiffness * (limit->Residual + slackStep);
            limit->AddTo(step, limit->Dual + limit->DualStep);
        }

        _riccati.SweepBack(node, _step);
    }

    /// <summary>Completes a Newton step. Returns how far along it to go, and the duality gap there.</summary>
    /// <param name="subproblem">The subproblem.</param>
    /// <param name="reach">The share of the way to zero that a slack or a dual may go.</param>
    private readonly (double Length, double Gap) FindStep(Subproblem* subproblem, double reach)
    {
        _riccati.SweepOn(_step, _remaining);
        if (subproblem->Dilations.HasFixedTotal)
        {
            MeetTotal(subproblem);
        }

        double length = 1 / reach, slope = 0, bend = 0;
        double* step = _step;
        for (nint k = 0, nodes = subproblem->Shape.Nodes; k < nodes; k++, step += Width)
        {
            for (Limit* limit = _limits.FirstOf(k), end = _limits.FirstOf(k + 1); limit < end; limit++)
            {
                double change = limit->Product(step), dualStep = limit->DualStep += limit->Stiffness * change;
                if (!limit->IsEquality)
                {
                    double slackStep = limit->SlackStep = (limit->Compliance + Regularization) * dualStep - limit->Residual - change;
                    length = limit->Dual + length * dualStep < 0 ? -limit->Dual / dualStep : length;
                    length = limit->Slack + length * slackStep < 0 ? -limit->Slack / slackStep : length;
                    slope += limit->Slack * dualStep + limit->Dual * slackStep;
                    bend += slackStep * dualStep;
                }
            }
        }

        length = Math.Min(reach * length, 1);
        return (length, _gap + length * (slope + length * bend));
    }

    /// <summary>Adds to the step the effect of the price on time at which the flight lasts as long as it must.</summary>
    private readonly void MeetTotal(Subproblem* subproblem)
    {
        ref Dilations dilations = ref subproblem->Dilations;
        double surplus = -dilations.Total, give = subproblem->Rows.Compliance / (dilations.TotalUnit * dilations.TotalUnit);
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            surplus += dilations.Phases[p].Duration * (*DilationIn(_iterate, subproblem, p) + *DilationIn(_step, subproblem, p));
            give -= dilations.Phases[p].Duration * *DilationIn(_hastened, subproblem, p);
        }

        Kernels.AddRow(_step, _hastened, surplus / give, subproblem->Shape.Nodes * Width);
    }

    /// <summary>Steps along the last direction. Returns the limits' largest residual there, and twice their penalty.</summary>
    private (double Residual, double Penalty) Move(int nodes, double length)
    {
        Kernels.AddRow(_iterate, _step, length, nodes * Width);
        double residual = 0, gap = 0, penalty = 0;
        for (Limit* limit = _limits.List, end = _limits.End; limit < end; limit++)
        {
            limit->Slack += length * limit->SlackStep;
            limit->Dual += length * limit->DualStep;
            limit->Residual += length * (Regularization * limit->DualStep - limit->Residual);
            gap += limit->Slack * limit->Dual;
            penalty += Lanes.Widen(limit->Compliance) * limit->Dual * limit->Dual;
            residual = double.MaxNative(residual, Math.Abs(limit->Residual));
        }

        (_remaining, _gap) = (_remaining * (1 - length), gap);
        return (residual, penalty);
    }
}
