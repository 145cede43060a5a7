using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>Finds where inside each interval a constraint is most exceeded.</summary>
internal static unsafe class Peak
{
    /// <summary>Peaks are kept this far from the nodes, in τ, so that their rows do not repeat the nodes' own constraints.</summary>
    public const float EndMargin = 0.0625f;

    /// <summary>
    /// The same for a <see cref="Search"/>. A long interval has room for a peak that matters much nearer to its ends.
    /// </summary>
    public const float CloseMargin = EndMargin / 16;

    /// <summary>Fits a parabola through the worst inner sample and its neighbours. Returns its height, and its place as τ.</summary>
    public static T Find<TModel, T>(in TModel model, in Set set, T* samples, in T parameter, out T place)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        T* excess = stackalloc T[Discretizer.SampleCount];
        for (int i = 0; i < Discretizer.SampleCount; i++)
        {
            excess[i] = Excess.Of(model, set, samples + i * (TModel.StateCount + TModel.ControlCount), parameter);
        }

        T before = excess[1], best = excess[2], after = excess[3], centre = 2.0;
        for (int i = 1; i <= 3; i += 2)
        {
            before = T.IfLess(best, excess[i], excess[i - 1], before);
            after = T.IfLess(best, excess[i], excess[i + 1], after);
            centre = T.IfLess(best, excess[i], i, centre);
            best = T.Max(best, excess[i]);
        }

        T slope = (after - before) * 0.5, bend = best + best - before - after;
        T vertex = centre + slope / T.Max(bend, T.Max(T.Abs(slope), Lanes.Tiny));
        T limited = T.Min(T.Max(vertex, 4 * EndMargin), 4 * (1 - EndMargin));
        T offset = limited - centre;
        place = limited * 0.25;
        return T.MultiplyAdd(slope - bend * offset * 0.5, offset, best);
    }

    /// <summary>The same by a search on the variables' quartics, for long intervals where the parabola misplaces the peak.</summary>
    public static T Search<TModel, T>(in TModel model, in Set set, T* samples, in T parameter, out T peak)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        // Each round covers the cells beside the best point of the round before.
        const int Rounds = 3, Reach = 7;
        int variables = TModel.StateCount + TModel.ControlCount;
        T* point = stackalloc T[TModel.StateCount + TModel.ControlCount];
        Lanes.Copy<T>((float*)point, (float*)samples, variables * T.Count);
        (T height, peak, double spacing) = (-Lanes.Unbounded, 0.5, EndMargin);
        for (int round = 0; round < Rounds; round++, spacing /= Reach)
        {
            T centre = peak;
            for (int i = -Reach; i <= Reach; i++)
            {
                T place = T.Min(T.Max(centre + i * spacing, CloseMargin), 1 - CloseMargin);
                for (int m = 0; m < set.Count; m++)
                {
                    T* own = samples + set.Members[m];
                    point[set.Members[m]] =
                        Quartic(*own, own[variables], own[2 * variables], own[3 * variables], own[4 * variables], place);
                }

                T excess = Excess.Of(model, set, point, parameter);
                (height, peak) = (T.IfLess(height, excess, excess, height), T.IfLess(height, excess, place, peak));
            }
        }

        return height;
    }

    /// <summary>One lane's variable at τ, from its samples.</summary>
    public static double Interpolate(float* samples, nint stride, double place) =>
        Quartic<Scalar>(*samples, samples[stride], samples[2 * stride], samples[3 * stride], samples[4 * stride], place).Value;

    /// <summary>The quartic through five samples, in Newton's forward-difference form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Quartic<T>(T first, T second, T third, T fourth, T fifth, T place)
        where T : unmanaged, IReal<T>
    {
        (T a, T b, T c, T d) = (second - first, third - second, fourth - third, fifth - fourth);
        (d, c, b) = (d - c, c - b, b - a);
        (d, c) = (d - c, c - b);
        T x = place * 4.0;
        return first + x * (a + (x - 1.0) * 0.5 * (b + (x - 2.0) * (1.0 / 3) * (c + (x - 3.0) * 0.25 * (d - c))));
    }
}
