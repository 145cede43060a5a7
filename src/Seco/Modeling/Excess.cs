using System.Runtime.CompilerServices;
using Seco.Simd;

namespace Seco.Modeling;

/// <summary>How far a point is outside a set. One definition serves verification, the search for peaks and their gradients.</summary>
internal static unsafe class Excess
{
    /// <summary>The excess, negative inside the set. A rate limit spans two nodes and has none at a point.</summary>
    public static T Of<TModel, T>(in TModel model, in Set set, T* variables, in T parameter)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T>
    {
        T first = variables[set.Members[0]];
        switch (set.Kind)
        {
            case SetKind.Box:
                return T.Max(first - Ceiling(set), Floor(set) - first);
            case SetKind.Fixed or SetKind.Ball:
                return Distance(set, variables, 0) - set.Upper;
            case SetKind.Cone or SetKind.ConeWithBall:
                T side = Distance(set, variables, 1) * set.Cos - (first - set.Values[0]) * set.Sin;
                return set.Kind == SetKind.Cone ? side : T.Max(side, Distance(set, variables, 0) - set.Upper);
            case SetKind.Halfspace or SetKind.Row:
                T sum = -set.Upper;
                for (int i = 0; i < set.Count; i++)
                {
                    sum = T.MultiplyAdd(variables[set.Members[i]], set.Values[i], sum);
                }

                return sum;
            case SetKind.Path:
                return Function(model, set, variables, parameter);
            case SetKind.PathEquality:
                return T.Abs(Function(model, set, variables, parameter));
            default:
                return -Lanes.Unbounded;
        }
    }

    public static double At<TModel>(in TModel model, in Set set, double* variables, double parameter)
        where TModel : unmanaged, IModel<TModel> => Of<TModel, Scalar>(model, set, (Scalar*)variables, parameter).Value;

    /// <summary>The model's own function behind a path constraint.</summary>
    public static T Function<TModel, T>(in TModel model, in Set set, T* variables, in T parameter)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T> =>
        set.IsAboutPoint ? FunctionAbout(model, set, variables, parameter) : TModel.PathConstraint(
            model, set.PathIndex, new ReadOnlySpan<T>(variables, TModel.StateCount + TModel.ControlCount), parameter);

    private static T FunctionAbout<TModel, T>(in TModel model, in Set set, T* variables, in T parameter)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T>
    {
        Span<T> offsets = stackalloc T[TModel.StateCount + TModel.ControlCount];
        for (int j = 0; j < offsets.Length; j++)
        {
            offsets[j] = variables[j];
        }

        for (int m = 0; m < set.Count; m++)
        {
            offsets[set.Members[m]] -= set.Values[m];
        }

        return TModel.PathConstraint(model, set.PathIndex, (ReadOnlySpan<T>)offsets, parameter);
    }

    /// <summary>
    /// A facet of a rate limit that the model measures. After a held interval the controls jump, and have no time at all.
    /// </summary>
    public static double OfTravel<TModel>(in Set set, in Trajectory path, int interval, int facet, double* slopes)
        where TModel : unmanaged, IModel<TModel> =>
        TModel.Overrun(
            set.PathIndex, facet, new(path[interval], path.Variables), new(path[interval + 1], path.Variables),
            path.IsHeld[interval] ? 0 : set.Upper * path.Length(interval), new(slopes, 2 * set.Count + 1));

    /// <summary>The excess at the first halves of consecutive points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AlongFirst<TModel>(in TModel model, in Set set, Pair* points, int count, double parameter, double* excesses)
        where TModel : unmanaged, IModel<TModel>
    {
        if (set.Kind == SetKind.Box)
        {
            (double floor, double ceiling) = (Floor(set), Ceiling(set));
            points += set.Members[0];
            for (nint i = 0; i < count; i++, points += TModel.StateCount + TModel.ControlCount)
            {
                excesses[i] = OverBox(Pair.First(*points), floor, ceiling);
            }
        }
        else
        {
            for (nint i = 0; i < count; i++, points += TModel.StateCount + TModel.ControlCount)
            {
                excesses[i] = Pair.First(Of<TModel, Pair>(model, set, points, parameter));
            }
        }
    }

    /// <summary>The commonest case, without a call. If the value is NaN so are both sides, and every CPU returns NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double OverBox(double value, double floor, double ceiling) => double.MaxNative(value - ceiling, floor - value);

    /// <summary>A box's bounds, made finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Floor(in Set set) => double.MaxNative(set.Lower, -Lanes.Unbounded);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Ceiling(in Set set) => double.MinNative(set.Upper, Lanes.Unbounded);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Distance<T>(in Set set, T* variables, int firstMember)
        where T : unmanaged, IReal<T>
    {
        T squares = default;
        for (int i = firstMember; i < set.Count; i++)
        {
            T offset = variables[set.Members.At(i)] - set.Values.At(i);
            squares = T.MultiplyAdd(offset, offset, squares);
        }

        return T.Sqrt(squares);
    }
}
