using Seco.Conic;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// Inverse-free exact discretization (the paper's equations 5 to 12), one interval to a lane. It fills the subproblem's
/// matrix and defects, and keeps what the constraints between nodes need.
/// </summary>
internal unsafe struct Discretizer
{
    /// <summary>Points kept along each interval, at τ = 0, ¼, ½, ¾ and 1.</summary>
    public const int SampleCount = 5;

    /// <summary>RK4 is stable up to 2.78 time constants a step. Intervals longer than this many are refined, within reason.</summary>
    private const double StableStep = 2.5;

    /// <summary>An interval that needs refining at all weighs so much in the plan that it must be accurate too.</summary>
    private const double AccurateStep = 1.2;
    private const int MostForStability = 16;

    /// <summary>RK4 steps from one sample to the next. The sensitivities, which only steer, take steps four times as long.</summary>
    public int Refinement;

    /// <summary>The propagated states and controls in physical units, from the problem's origins: [block][sample][variable].</summary>
    public float* Samples;

    /// <summary>Like the subproblem's matrix, but from each interval's start to its middle.</summary>
    public float* MidMatrix;

    /// <summary>For each node, 1 if its interval has a first-order hold, else 0.</summary>
    public float* Ramps;

    private float* _reference;
    private float* _jumps;
    private float* _lengths;
    private float* _stretches;
    private float* _parameters;
    private float* _jacobians;
    private Sensitivities _sensitivities;

    public void Carve(ref Carver memory, in Shape shape)
    {
        Samples = memory.Take<float>(SampleCount * shape.Variables * shape.Stride);
        MidMatrix = memory.Take<float>(shape.MatrixSize);
        Ramps = memory.Take<float>(shape.Stride);
        _reference = memory.Take<float>(shape.Variables * shape.Stride + Lanes.MaxCount);
        _jumps = memory.Take<float>(shape.States * shape.Stride);
        _lengths = memory.Take<float>(shape.Stride);
        _stretches = memory.Take<float>(shape.Stride);
        _parameters = memory.Take<float>(shape.Stride);
        _jacobians = memory.Take<float>((3 * JacobianSize(shape) + Shape.Tile) * Lanes.MaxCount);
        _sensitivities.Carve(ref memory, shape);
    }

    public void Run<TModel, T>(in TModel model, in Description problem, in Trajectory reference, Subproblem* subproblem)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Spread(problem, reference, subproblem);
        for (bool isStable = false; !isStable; Refinement *= isStable ? 1 : 2)
        {
            uint influential = 0;
            T stiffness = default;
            for (int node = 0; node < subproblem->Shape.Stride; node += T.Count)
            {
                stiffness = T.Max(stiffness, Propagate<TModel, T>(model, problem, subproblem, node));
                influential |= _sensitivities.Influential;
            }

            subproblem->ListColumns(influential);
            double longest = Refinement == 1 ? StableStep : AccurateStep;
            isStable = Refinement >= MostForStability || T.IsZero(T.IfLess(stiffness, longest * longest, default, 1.0));
        }
    }

    /// <summary>
    /// Estimates the square of the fastest rate in the dynamics, from the loops through one or two states. NaN counts as fast.
    /// </summary>
    private static T Stiffness<T>(T* jacobian, int states)
        where T : unmanaged, ILane<T>
    {
        T largest = default;
        for (int i = 0; i < states; i++)
        {
            for (int j = i; j < states; j++)
            {
                T loop = T.Abs(jacobian[i * states + j] * jacobian[j * states + i]);
                largest = T.Max(largest, T.IfLess(loop, Lanes.Unbounded, loop, Lanes.Unbounded));
            }
        }

        return largest;
    }

    /// <summary>A column for each variable, and the rates, which are the derivative by the dilation factor.</summary>
    private static int JacobianSize(in Shape shape) => (shape.Variables + 1) * shape.States;

    /// <summary>Rounds the reference into rows across the nodes. Lanes past the last interval get intervals of no length.</summary>
    private readonly void Spread(in Description problem, in Trajectory reference, Subproblem* subproblem)
    {
        (int stride, int states, int variables) = (subproblem->Shape.Stride, problem.States, problem.Variables);
        for (int lane = 0; lane < stride; lane++)
        {
            int k = Math.Min(lane, reference.Intervals);
            int phase = reference.Phases[k];
            double* here = reference[k];
            double* next = reference[Math.Min(k + 1, reference.Intervals)];
            for (int j = 0; j < variables; j++)
            {
                _reference[j * stride + lane] = (float)(here[j] - problem.Origins[j]);
            }

            // Subtracting in double precision keeps the defects accurate however far the origin is.
            for (int i = 0; i < states; i++)
            {
                _jumps[i * stride + lane] = (float)(here[i] - next[i]);
            }

            _lengths[lane] = (float)reference.Length(k);
            _stretches[lane] = (float)(subproblem->Dilations.Phases[phase].Scale / reference.Dilations[phase]);
            _parameters[lane] = (float)problem.Phases[phase].Parameter;
            Ramps[lane] = k == reference.Intervals || reference.IsHeld[k] ? 0 : 1;
        }
    }

    /// <summary>Returns the squared stiffness of a step of the sensitivities.</summary>
    private T Propagate<TModel, T>(in TModel model, in Description problem, Subproblem* subproblem, int node)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        (int states, int controls) = (TModel.StateCount, TModel.ControlCount);
        (int variables, int stride, int steps) = (states + controls, subproblem->Shape.Stride, (SampleCount - 1) * Refinement);
        T* point = stackalloc T[TModel.StateCount + TModel.ControlCount];
        T* controlChange = stackalloc T[TModel.ControlCount];
        T* work = stackalloc T[3 * TModel.StateCount];
        T* rates = work, change = work + states, total = work + 2 * states;
        T* start = (T*)(Samples + node * SampleCount * variables);
        T parameter = T.Load(_parameters + node);
        T ramp = T.Load(Ramps + node) * (1.0 / steps);
        T length = T.Load(_lengths + node) * (1.0 / steps);
        for (int j = 0; j < variables; j++)
        {
            start[j] = T.Load(_reference + j * stride + node);
            point[j] = start[j] + problem.Origins[j];
        }

        for (int j = 0; j < controls; j++)
        {
            controlChange[j] = (T.Load(_reference + (states + j) * stride + node + 1) - point[states + j]) * ramp;
        }

        new Span<T>(total, states).Clear();
        _sensitivities.Reset<T>(subproblem->Shape);
        int size = JacobianSize(subproblem->Shape);
        T* first = (T*)_jacobians, middle = first + size, last = middle + size;
        Linearize(model, point, parameter, first, rates);
        for (int step = 1; step <= steps; step++)
        {
            Integrator.Step(model, point, controlChange, parameter, length, rates, change);
            T* sample = start + (step + Refinement - 1) / Refinement * variables;
            for (int i = 0; i < states; i++)
            {
                total[i] += change[i];
                sample[i] = start[i] + total[i];
                point[i] = sample[i] + problem.Origins[i];
            }

            for (int j = states; j < variables; j++)
            {
                sample[j] = point[j] += controlChange[j - states];
            }

            if (step % 2 == 1)
            {
                Integrator.Rates(model, point, parameter, rates);
                continue;
            }

            Linearize(model, point, parameter, step % 4 == 2 ? middle : last, rates);
            if (step % 4 == 0)
            {
                // The interval's middle is the middle of one step, or the end of one.
                int toMiddle = steps / 2 - (step - 4);
                _sensitivities.Step(subproblem->Shape, first, middle, last, length + length, ramp * (step - 4), ramp + ramp,
                    toMiddle / 4.0);
                T* spare = first;
                first = last;
                last = spare;
            }
        }

        ref Shape shape = ref subproblem->Shape;
        _sensitivities.Write(shape, problem, T.Load(_stretches + node), shape.Block<T>(MidMatrix, node),
            shape.Block<T>(subproblem->Matrix, node));
        for (int i = 0; i < states; i++)
        {
            int at = i * stride + node;
            T.Store(subproblem->Defects + at, (T.Load(_jumps + at) + total[i]) * (1 / problem.Scales[i]));
        }

        return Stiffness(middle, states) * length * length * 16.0;
    }

    private static void Linearize<TModel, T>(in TModel model, T* point, in T parameter, T* jacobian, T* rates)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        int states = TModel.StateCount;
        int variables = states + TModel.ControlCount;
        var entries = new Span<T>(jacobian, variables * states);
        entries.Clear();
        TModel.Linearize(model, new ReadOnlySpan<T>(point, variables), parameter, new Span<T>(rates, states), entries);
        for (int i = 0; i < states; i++)
        {
            jacobian[variables * states + i] = rates[i];
        }
    }
}
