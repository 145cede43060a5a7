using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Verification;

/// <summary>
/// Two flights by RK4 in double precision, one in each half of a <see cref="Pair"/>. The first, fine one takes every step; the
/// coarse one takes a step twice as long and then rests for one. It lives on the stack, so pointers to its fields hold.
/// </summary>
internal unsafe ref struct Flight<TModel>
    where TModel : unmanaged, IModel<TModel>
{
    /// <summary>The states plus the weighted stages so far, then the controls' change over the whole interval.</summary>
    private PerVariable<Pair> _sum;
    private PerCoefficient<Pair> _coefficients;

    /// <summary>For a step in which both flights move, and for one in which the coarse one rests.</summary>
    private Tableau _both;
    private Tableau _fine;
    private bool _isInline;

    public void Prepare(in TModel model)
    {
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
        double length = path.Length(interval);
        _coefficients[0] = parameter;
        _both.Set(Pair.Of(stepShare, 2 * stepShare), length);
        _fine.Set(Pair.Of(stepShare, 0), length);
        double* start = path[interval], end = path.IsHeld[interval] ? start : path[interval + 1];
        for (int j = TModel.StateCount; j < TModel.StateCount + TModel.ControlCount; j++)
        {
            point[j] = start[j];
            _sum[j] = end[j] - start[j];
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
        var tableau = (Tableau*)Unsafe.AsPointer(ref (number & 1) == 0 ? ref _both : ref _fine);
        if (_isInline)
        {
            StepInline(model, tableau, start, end);
        }
        else
        {
            StepByCalls(model, tableau, start, end);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepInline(in TModel model, Tableau* tableau, Pair* start, Pair* end) =>
        Step(model, tableau, start, end, isInline: true, TModel.StateCount);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepByCalls(in TModel model, Tableau* tableau, Pair* start, Pair* end) =>
        Step(model, tableau, start, end, isInline: false, TModel.StateCount);

    /// <summary>Passes the sizes on one at a time, for the reason that <see cref="Unrolled"/> gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Step(in TModel model, Tableau* tableau, Pair* start, Pair* end, bool isInline, int stateCount) =>
        Stages(model, tableau, start, end, isInline, (1L << stateCount) - 1, ((1L << TModel.ControlCount) - 1) << stateCount);

    /// <summary>A loop, because the compiler has room to inline the dynamics only once. The last arguments are bit sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Stages(in TModel model, Tableau* tableau, Pair* start, Pair* end, bool isInline, long states, long controls)
    {
        PerVariable<Pair> point, rates;
        Pair* coefficients = (Pair*)Unsafe.AsPointer(ref _coefficients), sum = (Pair*)Unsafe.AsPointer(ref _sum), addend = start;
        Unrolled.Copy((Pair*)&point, start, states | controls);
        for (Stage* next = &tableau->Second; ; next++)
        {
            if (isInline)
            {
                TModel.InlineRates(model, coefficients, (Pair*)&point, (Pair*)&rates);
            }
            else
            {
                TModel.Rates(model, coefficients, (Pair*)&point, (Pair*)&rates);
            }

            if (next > &tableau->Fourth)
            {
                break;
            }

            Unrolled.MultiplyAdd((Pair*)&point, (Pair*)&rates, next->Time, start, states);
            Unrolled.MultiplyAdd((Pair*)&point, sum, next->Share, start, controls);
            Unrolled.MultiplyAdd(sum, (Pair*)&rates, next->WeightOfPrevious, addend, states);
            addend = sum;
        }

        // The last stage weighs as much as the first.
        Unrolled.MultiplyAdd(end, (Pair*)&rates, tableau->Second.WeightOfPrevious, sum, states);
        Unrolled.Copy(end, (Pair*)&point, controls);
    }

    private struct Stage
    {
        /// <summary>How far into its step the stage lies, in seconds and as a share of the interval.</summary>
        public Pair Time, Share;
        public Pair WeightOfPrevious;
    }

    /// <summary>RK4's coefficients, multiplied out for a step of one length.</summary>
    private struct Tableau
    {
        public Stage Second, Third, Fourth;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Set(Pair share, double intervalLength)
        {
            Pair length = share * intervalLength;
            Second.Time = Third.Time = length * 0.5;
            Second.Share = Third.Share = share * 0.5;
            Fourth.Time = length;
            Fourth.Share = share;
            Second.WeightOfPrevious = length * (1.0 / 6);
            Third.WeightOfPrevious = Fourth.WeightOfPrevious = length * (1.0 / 3);
        }
    }
}
