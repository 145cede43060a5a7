using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// Inverse-free exact discretization (the paper's equations 5 to 12), one interval to a lane. It fills the
/// linear dynamics, and keeps what the constraints between nodes need.
/// </summary>
internal unsafe struct Discretizer
{
    /// <summary>Points kept along each interval, at τ = 0, ¼, ½, ¾ and 1.</summary>
    public const int SampleCount = 5;

    /// <summary>A step from each sample to the next. It is also the most that one step of the sensitivities spans.</summary>
    public const int UsualSteps = SampleCount - 1;

    public const int MostSteps = 64;

    /// <summary>RK4 is stable up to 2.78 time constants a step. Intervals longer than this many are refined, within reason.</summary>
    private const double StableStep = 2.5;

    /// <summary>An interval that needs refining at all weighs so much in the plan that it must be accurate too.</summary>
    private const double AccurateStep = 1.2;

    /// <summary>
    /// RK4 steps of the states in each interval: a power of two, which a run raises if an interval is stiff. The sensitivities,
    /// which only steer, take one step for every four, and at least one. With one step, <see cref="MidMatrix"/> and all
    /// <see cref="Samples"/> but the first are not written.
    /// </summary>
    public int Steps;

    /// <summary>The propagated states and controls in physical units, from the problem's origins: [block][sample][variable].</summary>
    public float* Samples;

    /// <summary>Like the dynamics' matrix, but from each interval's start to its middle.</summary>
    public float* MidMatrix;

    /// <summary>For each node, 1 if its interval has a first-order hold, else 0.</summary>
    public float* Ramps;

    /// <summary>For each node, its phase's parameter.</summary>
    public float* Parameters;

    /// <summary>Each variable's change from one node to the next: [block][variable].</summary>
    private float* _changes;
    private float* _lengths;
    private float* _stretches;
    private float* _work;

    /// <summary>Where it has paused: a block's first node, and the steps taken in that block.</summary>
    private int _node;
    private int _step;

    /// <summary>A bit for each variable that any rate has depended on, and whether any interval has been too stiff.</summary>
    private uint _influential;
    private bool _isStiff;

    public void Carve(ref Carver memory, in Shape shape)
    {
        Samples = memory.Take<float>(SampleCount * shape.Variables * shape.Stride);
        MidMatrix = memory.Take<float>(shape.MatrixSize);
        Ramps = memory.Take<float>(shape.Stride);
        _changes = memory.Take<float>(shape.Variables * shape.Stride);
        _lengths = memory.Take<float>(shape.Stride);
        _stretches = memory.Take<float>(shape.Stride);
        Parameters = memory.Take<float>(shape.Stride);
        _work = memory.Take<float>(BlockWork.Size(shape) * Lanes.MaxCount);
    }

    /// <summary>Takes a copy of the reference to discretize.</summary>
    public void Begin<TModel, T>(in TModel model, in Transcription transcription, in Shape shape)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Spread<TModel, T>(transcription, shape.Stride);
        Prepare<TModel, T>(model, transcription.Problem);
        (_node, _step, _influential, _isStiff) = (0, 0, 0, false);
    }

    /// <summary>
    /// Does the work of at most <see cref="UsualSteps"/> in every interval, and returns whether that finished it. If an interval is
    /// too stiff, it raises <see cref="Steps"/> and starts again. The number of calls does not depend on the vector width.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Continue<TModel, T>(in TModel model, ref LinearDynamics dynamics)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        double longest = Steps <= UsualSteps ? StableStep : AccurateStep;
        for (int piece = 0; piece < dynamics.Shape.Stride; piece += T.Count)
        {
            if (_step == 0)
            {
                Enter<TModel, T>(_node);
            }

            if (_node < dynamics.Shape.Nodes - 1 || !HasFiniteRates<TModel, T>(model))
            {
                T stiffness = Propagate<TModel, T>(model, dynamics, _node, _step, ref _influential);
                _isStiff |= _step + UsualSteps >= Steps && !T.IsZero(T.IfLess(stiffness, longest * longest, default, 1.0));
            }
            else
            {
                Rest<T>(dynamics, _node);
            }

            (_node, _step) = _step + UsualSteps < Steps ? (_node, _step + UsualSteps) : (_node + T.Count, 0);
        }

        if (_node < dynamics.Shape.Stride)
        {
            return false;
        }

        if (_isStiff && Steps < MostSteps)
        {
            (Steps, _node, _influential, _isStiff) = (2 * Math.Max(Steps, UsualSteps), 0, 0, false);
            return false;
        }

        dynamics.LiveColumns = _influential | (1 | (ulong)_influential >> TModel.StateCount << 1) << dynamics.Shape.Variables;
        return true;
    }

    /// <summary>Rounds the reference into lanes. Those past the last interval get intervals of no length.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void Spread<TModel, T>(in Transcription transcription, nint stride)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        ref readonly Description problem = ref transcription.Problem;
        ref readonly Trajectory reference = ref transcription.Path;
        nint variables = TModel.StateCount + TModel.ControlCount, last = reference.Intervals;
        double* values = reference[0], end = reference[reference.Intervals];
        ref double origins = ref Unsafe.AsRef(in problem.Origins[0]);
        for (nint node = 0; node < stride; node += Vector128<float>.Count)
        {
            nint lane = node & (T.Count - 1), block = node - lane;
            float* start = Samples + block * SampleCount * variables + lane, change = _changes + block * variables + lane;
            double* a = node < last ? values + node * variables : end, b = node + 1 < last ? a + variables : end;
            double* c = node + 2 < last ? b + variables : end, d = node + 3 < last ? c + variables : end;
            double* e = node + 4 < last ? d + variables : end;
            for (nint j = 0; j < variables; j++, start += T.Count, change += T.Count)
            {
                // Subtracting in double precision keeps the defects accurate however far the origin is.
                Vector128<double> early = Vector128.Create(a[j], b[j]), late = Vector128.Create(c[j], d[j]);
                var origin = Vector128.Create(Unsafe.Add(ref origins, j));
                Vector128.Narrow(Vector128.Create(b[j], c[j]) - early, Vector128.Create(d[j], e[j]) - late).Store(change);
                Vector128.Narrow(early - origin, late - origin).Store(start);
            }
        }

        nint k = 0;
        for (int phase = reference.FirstPhase; k < stride; phase++)
        {
            double dilation = reference.Dilations[phase];
            float stretch = (float)(transcription.Placement.Dilations[phase].Scale / dilation);
            float parameter = (float)problem.Phases[phase].Parameter;
            for (nint phaseEnd = reference.PhaseEnds[phase] < last ? reference.PhaseEnds[phase] : stride; k < phaseEnd; k++)
            {
                _lengths[k] = k < last ? (float)(reference.Ratios[k] * dilation) : 0;
                Ramps[k] = k >= last || reference.IsHeld[k] ? 0f : 1f;
                (_stretches[k], Parameters[k]) = (stretch, parameter);
            }

            // The dynamics need not explain the part of a state's change that is its jump.
            foreach (int i in new Bits(phase > reference.FirstPhase ? problem.JumpingStates[phase] : 0))
            {
                int before = reference.PhaseStart(phase) - 1, lane = before & (T.Count - 1);
                _changes[(before - lane) * variables + i * T.Count + lane] =
                    (float)(reference[before + 1][i] - reference[before][i] - problem.Jumps[phase][i]);
            }
        }
    }

    /// <summary>Fills in the part of the work that is the same for every block.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void Prepare<TModel, T>(in TModel model, in Description problem)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        var work = new BlockWork<TModel, T>((T*)_work);

        // A model that knows the zeros of its Jacobians never writes them.
        int jacobians = TModel.ZeroSlopes == 0 && !TModel.HasOwnProduct ? 0 : BlockWork.Jacobians(Steps);
        Buffers.Clear(work.First, jacobians * Jacobian<TModel, T>.Size);

        TModel.Prepare(model, work.Coefficients);
        for (int j = 0; j < TModel.StateCount + TModel.ControlCount; j++)
        {
            work.Origins[j] = problem.Origins[j];
            work.Scales[j] = problem.Scales[j];
        }

        for (int i = 0; i < TModel.StateCount; i++)
        {
            work.InverseScales[i] = 1.0 / work.Scales[i];
        }
    }

    /// <summary>Puts the work at a block's nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Enter<TModel, T>(int node)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        var work = new BlockWork<TModel, T>((T*)_work);
        var start = (T*)(Samples + node * SampleCount * (TModel.StateCount + TModel.ControlCount));
        Unrolled.MultiplyAdd<T>(work.Point, start, 1.0, work.Origins, (1L << (TModel.StateCount + TModel.ControlCount)) - 1);
        *work.Coefficients = T.Load(Parameters + node);
    }

    /// <summary>If not, even an interval of no length yields NaN, and must do so at every width.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly bool HasFiniteRates<TModel, T>(in TModel model)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        var work = new BlockWork<TModel, T>((T*)_work);
        TModel.Rates(model, work.Coefficients, work.Point, work.Rates);
        T poison = default;
        for (nint i = 0; i < TModel.StateCount; i++)
        {
            poison += work.Rates[i] - work.Rates[i];
        }

        return T.IsZero(poison);
    }

    /// <summary>Takes a block's next step of the sensitivities, and returns its squared stiffness.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly T Propagate<TModel, T>(in TModel model, in LinearDynamics dynamics, int node, int taken, ref uint influential)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        int variables = TModel.StateCount + TModel.ControlCount;
        var work = new BlockWork<TModel, T>((T*)_work);
        T* samples = (T*)(Samples + node * SampleCount * variables), changes = (T*)(_changes + node * variables);
        T ramp = T.Load(Ramps + node), step = T.Broadcast(1f / Steps), share = T.Min(step * UsualSteps, 1.0);
        Unrolled.Multiply(work.Changes + TModel.StateCount, changes + TModel.StateCount, ramp * step, (1L << TModel.ControlCount) - 1);
        *work.Span = T.Load(_lengths + node) * share;
        *work.NextShare = ramp * step * T.Broadcast(taken);
        *work.ShareGrowth = ramp * share * 0.5;
        work.Scales[variables] = T.Load(_stretches + node);

        ref readonly Shape shape = ref dynamics.Shape;
        T* matrix = shape.Block<T>(dynamics.Matrix, node);
        T stiffness = Steps == 1
            ? Propagation<TModel, T>.Rough(model, work, ref influential, matrix)
            : Propagation<TModel, T>.Fine(
                model, work, taken, Steps, ref influential, matrix, shape.Block<T>(MidMatrix, node), samples);
        float* defect = dynamics.Defects + node;
        for (nint i = 0, stride = shape.Stride; i < TModel.StateCount; i++, defect += stride)
        {
            T.Store(defect, (work.Changes[i] - changes[i]) * work.InverseScales[i]);
        }

        return stiffness;
    }

    /// <summary>Writes a block that holds the last node alone, and so has nothing to fly.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void Rest<T>(in LinearDynamics dynamics, int node)
        where T : unmanaged, ILane<T>
    {
        ref readonly Shape shape = ref dynamics.Shape;
        int size = shape.PaddedStates * shape.Columns * T.Count, sample = shape.Variables * T.Count;
        Lanes.Fill<T>(shape.Block<float>(dynamics.Matrix, node), size, 0);
        for (int i = 0; i < shape.States; i++)
        {
            T.Store(dynamics.Defects + i * shape.Stride + node, default);
        }

        if (Steps > 1)
        {
            float* samples = Samples + node * SampleCount * shape.Variables;
            Lanes.Fill<T>(shape.Block<float>(MidMatrix, node), size, 0);
            for (int s = 1; s < SampleCount; s++)
            {
                Lanes.Copy<T>(samples + s * sample, samples, sample);
            }
        }
    }
}
