using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Verification;

/// <summary>
/// Two flights by Dormand and Prince's fifth-order method in double precision, one in each half of a <see cref="Pair"/>. The first,
/// fine one takes every step; the coarse one takes a step twice as long and then rests for one. It lives on the stack, so pointers to
/// its fields hold.
/// </summary>
internal unsafe ref struct Flight<TModel>
    where TModel : unmanaged, IModel<TModel>
{
    private const int StageCount = 6;

    /// <summary>The rates at each stage of a step, and the controls' change over the whole interval.</summary>
    private PerStage _rates;
    private PerVariable<Pair> _changes;
    private PerCoefficient<Pair> _coefficients;

    /// <summary>The interval's length, and the share of it in a fine step.</summary>
    private double _length;
    private double _stepShare;
    private bool _isInline;

    /// <summary>For each later stage, and for the step's end: its place in the step, and the earlier rates' weights.</summary>
    private static ReadOnlySpan<double> Tableau =>
    [
        1.0 / 5, 1.0 / 5,
        3.0 / 10, 3.0 / 40, 9.0 / 40,
        4.0 / 5, 44.0 / 45, -56.0 / 15, 32.0 / 9,
        8.0 / 9, 19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729,
        1, 9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656,
        1, 35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84,
    ];

    public void Prepare(in TModel model)
    {
        Unsafe.SkipInit(out _rates);
        TModel.Prepare(model, (Pair*)Unsafe.AsPointer(ref _coefficients));
        _isInline = TModel.HasInlineRates(model);
    }

    /// <summary>Puts both flights at a node's states.</summary>
    public static void StartAt(double* node, Pair* point)
    {
        for (int i = 0; i < TModel.StateCount; i++)
        {
            point[i] = node[i];
        }
    }

    /// <summary>Takes up an interval.</summary>
    /// <param name="path">Gives the controls.</param>
    /// <param name="interval">The interval.</param>
    /// <param name="parameter">Its phase's parameter.</param>
    /// <param name="stepShare">The share of the interval that a fine step covers.</param>
    /// <param name="point">Holds the starting states; receives the starting controls.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(in Trajectory path, int interval, double parameter, double stepShare, Pair* point)
    {
        (_length, _stepShare) = (path.Length(interval), stepShare);
        _coefficients[0] = parameter;
        double* start = path[interval], end = path.IsHeld[interval] ? start : path[interval + 1];
        for (int j = TModel.StateCount; j < TModel.StateCount + TModel.ControlCount; j++)
        {
            point[j] = start[j];
            _changes[j] = end[j] - start[j];
        }
    }

    /// <summary>Takes one fine step. After an odd-numbered one the flights are abreast.</summary>
    /// <param name="model">The model.</param>
    /// <param name="number">Counts the interval's steps from zero.</param>
    /// <param name="start">States and controls.</param>
    /// <param name="end">Receives them. It may be <paramref name="start"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(in TModel model, int number, Pair* start, Pair* end)
    {
        Pair share = Pair.Of(_stepShare, (number & 1) == 0 ? 2 * _stepShare : 0);
        if (_isInline)
        {
            StepInline(model, &share, start, end);
        }
        else
        {
            StepByCalls(model, &share, start, end);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepInline(in TModel model, Pair* share, Pair* start, Pair* end) =>
        Step(model, share, start, end, isInline: true, TModel.StateCount);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepByCalls(in TModel model, Pair* share, Pair* start, Pair* end) =>
        Step(model, share, start, end, isInline: false, TModel.StateCount);

    /// <summary>Passes the sizes on one at a time, for the reason that <see cref="Unrolled"/> gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(in TModel model, Pair* share, Pair* start, Pair* end, bool isInline, int stateCount) =>
        Stages(model, share, start, end, isInline, (1L << stateCount) - 1, ((1L << TModel.ControlCount) - 1) << stateCount);

    /// <summary>A loop, because the compiler has room to inline the dynamics only once. The last arguments are bit sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Stages(in TModel model, Pair* share, Pair* start, Pair* end, bool isInline, long states, long controls)
    {
        PerVariable<Pair> point, sum, rates;
        Pair* coefficients = (Pair*)Unsafe.AsPointer(ref _coefficients), changes = (Pair*)Unsafe.AsPointer(ref _changes);
        Pair* first = (Pair*)Unsafe.AsPointer(ref _rates);
        var entry = (double*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(Tableau));
        Unrolled.Copy((Pair*)&point, start, states | controls);
        for (Pair* latest = first; latest < first + StageCount * TModel.StateCount; latest += TModel.StateCount)
        {
            if (isInline)
            {
                TModel.InlineRates(model, coefficients, (Pair*)&point, (Pair*)&rates);
                Unrolled.Copy(latest, (Pair*)&rates, states);
            }
            else
            {
                TModel.Rates(model, coefficients, (Pair*)&point, latest);
            }

            // The sum stays in registers even where the point cannot.
            Pair length = *share * _length;
            Unrolled.MultiplyAdd((Pair*)&point, changes, *share * *entry++, start, controls);
            Unrolled.Copy((Pair*)&sum, start, states);
            for (Pair* earlier = first; earlier < latest; earlier += TModel.StateCount)
            {
                Unrolled.MultiplyAdd((Pair*)&sum, earlier, length * *entry++, (Pair*)&sum, states);
            }

            Unrolled.MultiplyAdd((Pair*)&point, isInline ? (Pair*)&rates : latest, length * *entry++, (Pair*)&sum, states);
        }

        Unrolled.Copy(end, (Pair*)&point, states | controls);
    }

    [InlineArray(StageCount * Capacity.States)]
    private struct PerStage
    {
        private Pair _first;
    }
}
