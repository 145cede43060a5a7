using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Sequential;

/// <summary>What a subproblem's solution says about the solve. Lengths and costs are scaled.</summary>
internal struct StepSummary
{
    /// <summary>The largest change in any variable, or infinity if one is not a finite number.</summary>
    public double Longest;

    /// <summary>The cosine of its angle with the step before: near 1 along a valley, near −1 in an oscillation.</summary>
    public double Alignment;

    /// <summary>The cost that is estimated to be left to gain. See <see cref="TrustRegion.Review"/>.</summary>
    public double Gain;

    /// <summary>The widest gap between a state and its virtual state, in tolerances and as a distance.</summary>
    public double Gap;
    public double GapDistance;

    /// <summary>The widest that would be left without the rows' softness, in tolerances.</summary>
    public double Give;

    /// <summary>The factor by which the solver had to raise the weights to make the subproblem convex.</summary>
    public double Convexification;
}

/// <summary>
/// The penalized trust region: a level, which the policy sets, times a factor for each variable at each node. A factor stands in for
/// the curvature along its variable, so it rises when successive steps there reverse, and falls when they agree.
/// </summary>
internal unsafe struct TrustRegion
{
    /// <summary>[variable][node], and the same for the dilation factors.</summary>
    private float* _factors;
    private float* _previous;
    private PerPhase<double> _dilationFactors;
    private PerPhase<double> _previousDilations;

    /// <summary>Five rows of nodes, which are summed in node order so that no vector width changes the result.</summary>
    private float* _sums;

    /// <summary>
    /// For each variable, those that it shares a round set with. They adapt as one, so that no direction is preferred.
    /// </summary>
    private PerVariable<ulong> _partners;

    /// <summary>A node's weight. It falls as the grid is refined, so that the sum over the nodes is an integral.</summary>
    private double _nodeShare;
    private double _dilationShare;

    /// <summary>The share of the step before by which the region's centre leads the reference.</summary>
    private double _momentum;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _factors = memory.Take<float>(shape.Variables * shape.Stride);
        _previous = memory.Take<float>(shape.Variables * shape.Stride);
        _sums = memory.Take<float>(5 * shape.Stride);
    }

    public void Begin(in Transcription transcription, in Shape shape, bool isUniform)
    {
        ref readonly Description problem = ref transcription.Problem;
        int nodes = transcription.Path.IsCoarse ? shape.Nodes : problem.Nodes;
        new Span<float>(_factors, shape.Variables * shape.Stride).Fill(1);
        Buffers.Clear(_previous, shape.Variables * shape.Stride);
        ((Span<double>)_dilationFactors).Fill(1);
        _previousDilations = default;
        (_nodeShare, _dilationShare) = isUniform ? (1, 1) : ((double)Tuning.UsualNodes / nodes, Tuning.DilationWeight);
        for (int j = 0; j < shape.Variables; j++)
        {
            _partners[j] = 1ul << j;
        }

        foreach (ref readonly Constraint constraint in problem.Constraints[..problem.ConstraintCount])
        {
            bool isRound = constraint.Set.Kind is SetKind.Ball or SetKind.Cone or SetKind.ConeWithBall && !constraint.HasStates;
            foreach (int j in new Bits(isRound ? constraint.Set.MemberMask(0) : 0))
            {
                _partners[j] |= constraint.Set.MemberMask(0);
            }
        }
    }

    /// <summary>
    /// Sets a subproblem's weights, and the costs that shift their centre. A free initial state is an unknown like a control, so it
    /// always has a weight.
    /// </summary>
    public void Weigh<T>(double level, double stateLevel, double momentum, ref Subproblem subproblem)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem.Shape;
        (subproblem.WeighsStates, _momentum) = (stateLevel > 0, momentum);
        T lead = -momentum;
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            T ofControls = T.IfLess(T.Indices, shape.Nodes - node, _nodeShare * level, default);
            T ofStates =
                T.IfLess(T.Indices, 1 - node, level, T.IfLess(T.Indices, shape.Nodes - node, _nodeShare * stateLevel, default));
            for (int j = 0, at = node; j < shape.Variables; j++, at += shape.Stride)
            {
                T weight = T.Load(_factors + at) * (j < shape.States ? ofStates : ofControls);
                T.Store(subproblem.Weights + at, weight);
                if (j >= shape.States)
                {
                    T.Store(subproblem.Cost + at, weight * T.Load(_previous + at) * lead);
                }
            }
        }

        for (int p = subproblem.Dilations.FirstPhase; p < subproblem.Dilations.EndPhase; p++)
        {
            ref Dilation phase = ref subproblem.Dilations.Phases[p];
            phase.Weight = _dilationShare * level * _dilationFactors[p];
            phase.Cost -= phase.Weight * _previousDilations[p] * momentum;
        }
    }

    /// <summary>
    /// Summarizes a solution. Each weight times its step from the centre is the force that the trust region still had to hold, which
    /// is zero only at a stationary point. The gain counts what that force would earn against the weak
    /// <see cref="Tuning.LeastCurvature"/>, so a narrow region cannot pass for convergence. If the steps shrink slowly, it is instead
    /// the sum of all those that would follow.
    /// </summary>
    public readonly StepSummary Review<T>(in Subproblem subproblem, in Solution solution)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem.Shape;
        double raise = solution.Convexification + 1, curvature = Tuning.LeastCurvature / raise;
        T momentum = _momentum, softness = 1 / (curvature * _nodeShare);
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            T work = default, gain = default, squares = default, products = default, before = default;
            int first = subproblem.WeighsStates || node == 0 ? 0 : shape.States;
            for (int j = first, at = j * shape.Stride + node; j < shape.Variables; j++, at += shape.Stride)
            {
                T step = T.Load(solution.Steps + at), weight = T.Load(subproblem.Weights + at), previous = T.Load(_previous + at);
                T stretch = step - previous * momentum;
                T bend = T.Max(T.Load(_factors + at) * (1 / Tuning.KinkFactor), 1.0);
                gain = T.MultiplyAdd(weight * stretch * stretch, T.Max(weight * softness / bend, 1.0), gain);
                work += weight * stretch * step;
                if (j >= shape.States)
                {
                    (squares, products, before) = (squares + step * step, products + step * previous, before + previous * previous);
                }
            }

            T.Store(_sums + node, gain);
            T.Store(_sums + 4 * shape.Stride + node, work);
            T.Store(_sums + shape.Stride + node, squares);
            T.Store(_sums + 2 * shape.Stride + node, products);
            T.Store(_sums + 3 * shape.Stride + node, before);
        }

        var summary = new StepSummary
        {
            Longest = Lanes.LargestSize<T>(solution.Steps, shape.Variables * shape.Stride),
            Gain = Lanes.Sum(_sums, shape.Nodes),
            GapDistance = Lanes.LargestSize<T>(solution.Gaps, shape.States * shape.Stride),
            Convexification = raise,
        };
        double decrease = Lanes.Sum(_sums + 4 * shape.Stride, shape.Nodes);
        (double length, double product, double earlier) = (NodeSum(1, shape), NodeSum(2, shape), NodeSum(3, shape));
        for (int p = subproblem.Dilations.FirstPhase; p < subproblem.Dilations.EndPhase; p++)
        {
            (double step, double previous, double weight) =
                (solution.Dilations[p], _previousDilations[p], subproblem.Dilations.Phases[p].Weight);
            summary.Longest = Math.Max(summary.Longest, Math.Abs(step));
            double stretch = step - previous * _momentum, bend = Math.Max(_dilationFactors[p] / Tuning.KinkFactor, 1);
            summary.Gain += weight * stretch * stretch * Math.Max(weight / (curvature * _dilationShare * bend), 1);
            decrease += weight * stretch * step;
            (length, product, earlier) = (length + step * step, product + step * previous, earlier + previous * previous);
        }

        double stepsAhead = 1 / Math.Max(1 - product / (earlier + Lanes.Tiny), 1 / Tuning.MostStepsAhead);
        summary.Gain = raise * Math.Max(summary.Gain, decrease * stepsAhead)
            + Math.Abs(subproblem.Hessian.Along(shape, subproblem.Dilations, solution));
        summary.Alignment = product / Math.Sqrt(length * earlier + Lanes.Tiny);
        for (int r = 0; r < subproblem.Rows.Count; r++)
        {
            Row* row = subproblem.Rows.List + r;
            double gap = Math.Abs(solution.Duals[r]) * subproblem.Rows.Compliance;
            if (gap != 0 && row->Strain > 0)
            {
                (summary.Gap, summary.Give) = (Math.Max(summary.Gap, gap * row->Strain), Math.Max(summary.Give, gap / row->Strain));
                summary.GapDistance = Math.Max(summary.GapDistance, gap / (row->Size + Lanes.Tiny));
            }
        }

        return summary;
    }

    /// <summary>Adapts the factors to a solution, and remembers it as the step before the next.</summary>
    public void Adapt<T>(in Subproblem subproblem, in Solution solution)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem.Shape;
        for (int j = shape.States; j < shape.Variables; j++)
        {
            for (int node = 0; node < shape.Stride; node += T.Count)
            {
                T product = default, squares = default;
                foreach (nint partner in new Bits(_partners[j]))
                {
                    T step = T.Load(solution.Steps + partner * shape.Stride + node);
                    T previous = T.Load(_previous + partner * shape.Stride + node);
                    (product, squares) = (product + step * previous, squares + step * step + previous * previous);
                }

                float* factor = _factors + j * shape.Stride + node;
                T.Store(factor, Adapted(T.Load(factor), product, squares));
            }
        }

        Lanes.Copy<T>(
            _previous + shape.States * shape.Stride, solution.Steps + shape.States * shape.Stride, shape.Controls * shape.Stride);
        for (int p = subproblem.Dilations.FirstPhase; p < subproblem.Dilations.EndPhase; p++)
        {
            (double step, double previous) = (solution.Dilations[p], _previousDilations[p]);
            _dilationFactors[p] = Adapted<Scalar>(_dilationFactors[p], step * previous, step * step + previous * previous).Value;
            _previousDilations[p] = step;
        }
    }

    /// <summary>A factor after two steps with this product and this sum of squares.</summary>
    private static T Adapted<T>(T factor, T product, T squares)
        where T : unmanaged, IReal<T>
    {
        T agreement = (product + product) / (squares + Tuning.Stillness * Tuning.Stillness);
        T raised = factor - factor * agreement * Tuning.FactorGrowth, lowered = factor / (agreement * Tuning.FactorDecay + 1.0);
        return T.Min(T.Max(T.IfLess(agreement, default, raised, lowered), Tuning.LeastFactor), Tuning.GreatestTrust);
    }

    private readonly double NodeSum(int row, in Shape shape) => _nodeShare * Lanes.Sum(_sums + row * shape.Stride, shape.Nodes);
}
