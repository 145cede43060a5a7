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

    /// <summary>
    /// Searches one interval on the variables' quartics instead, for a long one where the parabola misplaces the peak.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="set">The set, measured from the samples' origins.</param>
    /// <param name="samples">The interval's lane of them.</param>
    /// <param name="laneCount">The lanes in a block.</param>
    /// <param name="parameter">The phase's parameter.</param>
    public static (float Height, float Place) Search<TModel>(
        in TModel model, in Set set, float* samples, int laneCount, double parameter)
        where TModel : unmanaged, IModel<TModel>
    {
        // Each round covers the cells beside the best point of the round before.
        const int Rounds = 3, Reach = 7;
        int variables = TModel.StateCount + TModel.ControlCount;
        double* point = stackalloc double[TModel.StateCount + TModel.ControlCount];
        new Span<double>(point, variables).Clear();
        (double height, double peak, double spacing) = (double.NegativeInfinity, 0.5, EndMargin);
        for (int round = 0; round < Rounds; round++, spacing /= Reach)
        {
            double centre = peak;
            for (int i = -Reach; i <= Reach; i++)
            {
                double place = Math.Min(Math.Max(centre + i * spacing, CloseMargin), 1 - CloseMargin);
                for (int m = 0; m < set.Count; m++)
                {
                    point[set.Members[m]] = Interpolate(samples + set.Members[m] * laneCount, variables * laneCount, place);
                }

                double excess = Excess.At(model, set, point, parameter);
                (height, peak) = excess > height ? (excess, place) : (height, peak);
            }
        }

        return ((float)height, (float)peak);
    }

    /// <summary>A variable at τ, by the quartic through its five samples in Newton's forward-difference form.</summary>
    public static double Interpolate(float* samples, nint stride, double place)
    {
        double first = samples[0], second = samples[stride], third = samples[2 * stride], fourth = samples[3 * stride];
        (double a, double b, double c, double d) = (second - first, third - second, fourth - third, samples[4 * stride] - fourth);
        (d, c, b) = (d - c, c - b, b - a);
        (d, c) = (d - c, c - b);
        double x = 4 * place;
        return first + x * (a + (x - 1) / 2 * (b + (x - 2) / 3 * (c + (x - 3) / 4 * (d - c))));
    }
}
