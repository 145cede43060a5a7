using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Assembly;

/// <summary>
/// Finds where inside each interval a constraint is most exceeded, and how that excess depends on the interval's columns.
/// </summary>
internal static unsafe class Peak
{
    /// <summary>
    /// A row comes into use at this many tolerances of excess. At none, rounding would decide for a reference on the limit.
    /// </summary>
    public const double Notice = 0.01;

    /// <summary>
    /// The share of the way to its peak that a binding row moves in one iteration. Pressing a flat peak down at one end of the
    /// interval moves it to the other, and a row that jumped would chase it back and forth.
    /// </summary>
    public const double Pursuit = 0.25;

    /// <summary>Peaks are kept this far from the nodes, in τ, so that their rows do not repeat the nodes' own constraints.</summary>
    private const double EndMargin = 0.05;

    /// <summary>Fits a parabola through the worst inner sample and its neighbours. Returns its height, and its place as τ.</summary>
    public static T Find<TModel, T>(in TModel model, in Set set, T* samples, out T place)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        T* excess = stackalloc T[Discretizer.SampleCount];
        for (int i = 0; i < Discretizer.SampleCount; i++)
        {
            excess[i] = Excess.Of(model, set, samples + i * (TModel.StateCount + TModel.ControlCount));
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

    /// <summary>The variables at τ, by the quartic through the five samples in Newton's forward-difference form.</summary>
    public static void Interpolate<T>(T* samples, int variables, in T place, T* point)
        where T : unmanaged, IReal<T>
    {
        T first = place * 4.0, second = (first - 1.0) * 0.5, third = (first - 2.0) * (1.0 / 3), fourth = (first - 3.0) * 0.25;
        for (int j = 0; j < variables; j++)
        {
            T* sample = samples + j;
            T a = sample[variables] - sample[0], b = sample[2 * variables] - sample[variables];
            T c = sample[3 * variables] - sample[2 * variables], d = sample[4 * variables] - sample[3 * variables];
            (d, c, b) = (d - c, c - b, b - a);
            (d, c) = (d - c, c - b);
            point[j] = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(d - c, fourth, c), third, b), second, a), first,
                sample[0]);
        }
    }

    /// <summary>
    /// Adds the gradient of the excess at a point to a row's coefficients, in the lanes in use, and returns the excess.
    /// </summary>
    public static T Differentiate<TModel, T>(
        in TModel model, in Description problem, in Set set, in Discretizer flown, Subproblem* subproblem,
        int node, T* point, in T place, in T used, float* coefficients)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Shape;
        Dual<T>* inputs = stackalloc Dual<T>[TModel.StateCount + TModel.ControlCount];
        for (int j = 0; j < shape.Variables; j++)
        {
            inputs[j] = new(point[j], default);
        }

        // The sensitivities at τ: the parabola through zero at the start and those of the middle and the end.
        T ofMiddle = place * (1.0 - place) * 4.0, ofEnd = place * (place + place - 1.0), ofNext = place * T.Load(flown.Ramps + node);
        T* middle = shape.Block<T>(flown.MidMatrix, node), end = shape.Block<T>(subproblem->Matrix, node);
        Dual<T> excess = default;
        for (int m = 0; m < set.Count; m++)
        {
            int j = set.Members[m];
            inputs[j] = new(point[j], 1.0);
            excess = Excess.Of(model, set, inputs);
            inputs[j] = new(point[j], default);
            T slope = T.IfLess(default, used, excess.Slope * problem.Scales[j], default);
            if (j >= shape.States)
            {
                Lanes.AddProduct(coefficients + j * shape.Stride, slope, 1.0 - ofNext);
                Lanes.AddProduct(coefficients + (j + shape.Controls + 1) * shape.Stride, slope, ofNext);
                continue;
            }

            Lanes.AddProduct<T>(coefficients + j * shape.Stride, slope, 1.0);
            int row = shape.Entry(j, 0);
            foreach (nint column in new Bits(subproblem->LiveColumns))
            {
                nint entry = row + column * Shape.Tile;
                Lanes.AddProduct(
                    coefficients + column * shape.Stride, slope, T.MultiplyAdd(middle[entry], ofMiddle, end[entry] * ofEnd));
            }
        }

        return excess.Value;
    }
}
