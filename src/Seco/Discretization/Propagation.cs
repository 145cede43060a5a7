using System.Runtime.CompilerServices;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// Flies one block of intervals with their sensitivities. Each way starts from the work's point, leaves the states' changes in it,
/// adds to the influential variables, and returns <see cref="Jacobian{TModel, T}.Stiffness"/> over a step of the sensitivities.
/// </summary>
internal static unsafe class Propagation<TModel, T>
    where TModel : unmanaged, IModel<TModel>
    where T : unmanaged, ILane<T>
{
    private static int Variables
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TModel.StateCount + TModel.ControlCount;
    }

    /// <summary>One step. The Jacobians are those of its own stages, so the matrix is that step's exact derivative.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Rough(in TModel model, BlockWork<TModel, T> work, ref uint influential, T* matrix)
    {
        T* k1 = Jacobian<TModel, T>.Rates(work.First), k2 = Jacobian<TModel, T>.Rates(work.Middle);
        T* k3 = Jacobian<TModel, T>.Rates(work.Spare), k4 = Jacobian<TModel, T>.Rates(work.Last);
        T* controlChange = work.Changes + TModel.StateCount;
        TModel.Slopes(model, work.Coefficients, work.Point, work.First);
        Integrator.Reach<TModel, T>(work.Point, k1, controlChange, *work.Span, 0.5, work.Stage);
        TModel.Slopes(model, work.Coefficients, work.Stage, work.Middle);
        Integrator.Reach<TModel, T>(work.Point, k2, controlChange, *work.Span, 0.5, work.Stage);
        TModel.Slopes(model, work.Coefficients, work.Stage, work.Spare);
        Integrator.Reach<TModel, T>(work.Point, k3, controlChange, *work.Span, 1.0, work.Stage);
        TModel.Slopes(model, work.Coefficients, work.Stage, work.Last);
        influential = Jacobian<TModel, T>.Influences(work.First, BlockWork.Jacobians(steps: 1), *work.Span, influential);
        T sixth = *work.Span * (1.0 / 6);
        for (nint i = 0; i < TModel.StateCount; i++)
        {
            work.Changes[i] = Integrator.Sum(k1[i], k2[i], k3[i], k4[i]) * sixth;
        }

        Sensitivities<TModel, T>.Step(work, work.Spare, influential, matrix, null);
        return Jacobian<TModel, T>.Stiffness(work.Middle) * *work.Span * *work.Span;
    }

    /// <summary>The next four of two or more steps, or the only two, with one step of the sensitivities.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T Fine(
        in TModel model, BlockWork<TModel, T> work, int taken, int steps, ref uint influential, T* matrix, T* midMatrix, T* samples)
    {
        int toHalf = steps == 2 ? 1 : 2, toQuarter = steps >> 2;
        T length = *work.Span * (0.5 / toHalf);
        if (taken == 0)
        {
            Lanes.Fill<T>((float*)work.Changes, TModel.StateCount * T.Count, 0);
            TModel.Slopes(model, work.Coefficients, work.Point, work.First);
        }

        T* rates = Jacobian<TModel, T>.Rates(work.First), sample = samples + Variables * (taken == 0 ? 1 : 1 + taken / toQuarter);
        for (int step = taken + 1; step <= taken + 2 * toHalf; step++)
        {
            sample += steps == 2 ? Variables : 0;
            Step(model, work, rates, &length, samples, sample);
            sample += steps == 2 || (step & (toQuarter - 1)) == 0 ? Variables : 0;
            if ((step & (toHalf - 1)) != 0)
            {
                TModel.Rates(model, work.Coefficients, work.Point, rates = work.Rates);
                continue;
            }

            bool isHalfway = (step & toHalf) != 0;
            T* jacobian = isHalfway ? work.Middle : work.Last;
            TModel.Slopes(model, work.Coefficients, work.Point, jacobian);
            rates = Jacobian<TModel, T>.Rates(jacobian);
            if (isHalfway)
            {
                continue;
            }

            influential = Jacobian<TModel, T>.Influences(work.First, BlockWork.Jacobians(steps), *work.Span, influential);
            if (steps <= Discretizer.UsualSteps)
            {
                Sensitivities<TModel, T>.Step(work, work.Middle, influential, matrix, midMatrix);
            }
            else
            {
                Extend(work, influential, isFirst: step == 2 * toHalf, matrix, 2 * step == steps ? midMatrix : null);
            }
        }

        if (steps == 2)
        {
            Interpolate(work, length, samples);
        }

        return Jacobian<TModel, T>.Stiffness(work.Middle) * *work.Span * *work.Span;
    }

    /// <summary>
    /// Moves the point on by one step, and writes it to <paramref name="sample"/> as measured from the origins. The changes are
    /// summed apart from the start, so that they keep their digits.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Step(in TModel model, BlockWork<TModel, T> work, T* k1, T* length, T* start, T* sample)
    {
        T* k2 = work.Rates + TModel.StateCount, k3 = k2 + TModel.StateCount, k4 = k3 + TModel.StateCount;
        T* point = work.Point, changes = work.Changes, controlChange = changes + TModel.StateCount;
        Integrator.Reach<TModel, T>(point, k1, controlChange, *length, 0.5, work.Stage);
        TModel.Rates(model, work.Coefficients, work.Stage, k2);
        Integrator.Reach<TModel, T>(point, k2, controlChange, *length, 0.5, work.Stage);
        TModel.Rates(model, work.Coefficients, work.Stage, k3);
        Integrator.Reach<TModel, T>(point, k3, controlChange, *length, 1.0, work.Stage);
        TModel.Rates(model, work.Coefficients, work.Stage, k4);
        T sixth = *length * (1.0 / 6);
        for (nint i = 0; i < TModel.StateCount; i++)
        {
            T change = T.MultiplyAdd(Integrator.Sum(k1[i], k2[i], k3[i], k4[i]), sixth, changes[i]), value = start[i] + change;
            changes[i] = change;
            sample[i] = value;
            point[i] = value + work.Origins[i];
        }

        for (nint j = TModel.StateCount; j < Variables; j++)
        {
            sample[j] = point[j] = work.Stage[j];
        }
    }

    /// <summary>Takes one of several steps of the sensitivities, and makes ready for the next.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Extend(BlockWork<TModel, T> work, uint influential, bool isFirst, T* matrix, T* copy)
    {
        Sensitivities<TModel, T>.Step(work, work.Middle, influential, isFirst ? matrix : work.Spare, null);
        if (!isFirst)
        {
            Sensitivities<TModel, T>.Append(work, influential, matrix, work.Spare);
        }

        if (copy != null)
        {
            Lanes.Copy<T>((float*)copy, (float*)matrix, new Shape(TModel.StateCount, TModel.ControlCount, 1, T.Count).MatrixSize);
        }

        Lanes.Copy<T>((float*)work.First, (float*)work.Last, Jacobian<TModel, T>.Size * T.Count);
    }

    /// <summary>The samples in the middle of each of two steps, from Hermite's cubic.</summary>
    private static void Interpolate(BlockWork<TModel, T> work, in T length, T* samples)
    {
        T* first = Jacobian<TModel, T>.Rates(work.First), middle = Jacobian<TModel, T>.Rates(work.Middle);
        T* last = Jacobian<TModel, T>.Rates(work.Last);
        T eighth = length * 0.125;
        for (nint j = 0; j < Variables; j++, samples++)
        {
            T early = (samples[0] + samples[2 * Variables]) * 0.5, late = (samples[2 * Variables] + samples[4 * Variables]) * 0.5;
            if (j < TModel.StateCount)
            {
                early = T.MultiplyAdd(first[j] - middle[j], eighth, early);
                late = T.MultiplyAdd(middle[j] - last[j], eighth, late);
            }

            samples[Variables] = early;
            samples[3 * Variables] = late;
        }
    }
}
