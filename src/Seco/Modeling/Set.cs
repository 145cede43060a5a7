using Seco.Memory;
using Seco.Simd;

namespace Seco;

internal enum SetKind
{
    Fixed,
    Box,
    Ball,
    Halfspace,
    Cone,
    ConeWithBall,
    Row,
    Path,
    PathEquality,
    Rate,
}

/// <summary>Where some variables, at most 8, must lie. The excess over a set is in the variables' own unit.</summary>
public readonly struct Set
{
    internal readonly SetKind Kind;
    internal readonly int Count;
    internal readonly PerMember<byte> Members;

    /// <summary>For each member its fixed value, centre, apex, origin or coefficient.</summary>
    internal readonly PerMember<double> Values;
    internal readonly double Lower;

    /// <summary>The upper bound, radius, offset or greatest rate.</summary>
    internal readonly double Upper;
    internal readonly double Sin;
    internal readonly double Cos;
    internal readonly int PathIndex;
    internal readonly bool IsWellFormed;

    /// <summary>Whether the set is a cone, or a path constraint, about the point <see cref="Values"/>.</summary>
    internal readonly bool IsAboutPoint;

    private Set(
        SetKind kind, ReadOnlySpan<int> variables, ReadOnlySpan<double> values,
        double upper = 0, double lower = double.NegativeInfinity, double halfAngle = 0, int pathIndex = 0)
    {
        (Kind, Lower, Upper, PathIndex) = (kind, lower, upper, pathIndex);
        Count = Math.Min(variables.Length, Capacity.SetSize);
        (Scalar sin, Scalar cos) = Scalar.SinCos(halfAngle);
        (Sin, Cos) = (sin.Value, Math.Max(cos.Value, 0));
        IsAboutPoint = kind == SetKind.Cone || (kind == SetKind.Path && !values.IsEmpty);
        bool isCone = kind is SetKind.Cone or SetKind.ConeWithBall;
        IsWellFormed = variables.Length is >= 1 and <= Capacity.SetSize
            && (values.IsEmpty || values.Length == Count)
            && lower <= upper && lower < double.PositiveInfinity && upper > double.NegativeInfinity
            && (kind is SetKind.Box or SetKind.Halfspace or SetKind.Row || upper >= 0)
            && (!isCone || (Count >= 2 && halfAngle is > 0 and <= Math.PI / 2));
        for (int i = 0; i < Count && IsWellFormed; i++)
        {
            Members[i] = (byte)Math.Min((uint)variables[i], byte.MaxValue);
            Values[i] = values.IsEmpty ? 0 : values[i];
            IsWellFormed = double.IsFinite(Values[i]);
            for (int earlier = 0; earlier < i; earlier++)
            {
                IsWellFormed &= Members[earlier] != Members[i];
            }
        }
    }

    private Set(in Set cone, double slope)
    {
        this = cone;
        (Sin, Cos) = (slope, 1);
    }

    /// <summary>The same set, for variables that are measured from <paramref name="origins"/>.</summary>
    internal Set(in Set set, ReadOnlySpan<double> origins)
    {
        this = set;
        for (int m = 0; m < Count; m++)
        {
            double origin = origins[Members[m]];
            if (Kind is SetKind.Box)
            {
                (Lower, Upper) = (Lower - origin, Upper - origin);
            }
            else if (Kind is SetKind.Halfspace or SetKind.Row)
            {
                Upper -= Values[m] * origin;
            }
            else
            {
                Values[m] -= origin;
            }
        }
    }

    private Set(in Set set, int variable, double distance)
    {
        this = set;
        for (int m = 0; m < Count; m++)
        {
            Values[m] += Members[m] == variable ? distance : 0;
        }
    }

    /// <summary>The same set with its fixed value, centre, apex or origin moved along one variable.</summary>
    internal Set Moved(int variable, double distance) => new(this, variable, distance);

    /// <summary>The value for a variable that is a member.</summary>
    internal double ValueOf(int variable) => Values[((ReadOnlySpan<byte>)Members).IndexOf((byte)variable)];

    internal bool IsPath => Kind is SetKind.Path or SetKind.PathEquality;

    /// <summary>How many smooth faces a point can be near at once.</summary>
    internal int Faces => Kind == SetKind.ConeWithBall ? 2 : 1;

    /// <summary>A bit for the variable of each member from this one on.</summary>
    internal ulong MemberMask(int firstMember)
    {
        ulong bits = 0;
        for (int m = firstMember; m < Count; m++)
        {
            bits |= 1ul << Members[m];
        }

        return bits;
    }

    /// <summary>The variables take these values. The excess is the Euclidean distance.</summary>
    public static Set Fixed(ReadOnlySpan<int> variables, ReadOnlySpan<double> values) => new(SetKind.Fixed, variables, values);

    /// <summary>The variable lies between two bounds, either of which may be infinite.</summary>
    public static Set Box(int variable, double lower, double upper) => new(SetKind.Box, [variable], [], upper, lower);

    /// <summary>The variables lie within <paramref name="radius"/> of <paramref name="centre"/>, by default the origin.</summary>
    public static Set Ball(ReadOnlySpan<int> variables, double radius, ReadOnlySpan<double> centre = default) =>
        new(SetKind.Ball, variables, centre, radius);

    /// <summary><paramref name="normal"/> · variables ≤ <paramref name="offset"/>. The paper profile projects on it.</summary>
    public static Set Halfspace(ReadOnlySpan<int> variables, ReadOnlySpan<double> normal, double offset) =>
        new(SetKind.Halfspace, variables, normal, offset);

    /// <summary>
    /// A second-order cone about the first variable's positive axis, with a half-angle of at most π/2 and by default
    /// its apex at the origin. The excess is the distance from its side.
    /// </summary>
    public static Set Cone(ReadOnlySpan<int> variables, double halfAngle, ReadOnlySpan<double> apex = default) =>
        new(SetKind.Cone, variables, apex, halfAngle: halfAngle);

    /// <summary>The part of a <see cref="Cone"/> at the origin that lies within <paramref name="radius"/> of its apex.</summary>
    public static Set ConeWithBall(ReadOnlySpan<int> variables, double halfAngle, double radius) =>
        new(SetKind.ConeWithBall, variables, [], radius, halfAngle: halfAngle);

    /// <summary>
    /// <paramref name="coefficients"/> · variables ≤ <paramref name="bound"/>, kept as a linear row of the subproblem.
    /// </summary>
    public static Set Row(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double bound) =>
        new(SetKind.Row, variables, coefficients, bound);

    /// <summary>
    /// The model's <c>PathConstraint</c> with this index, which reads only these variables, stays at or below zero. It
    /// may be nonconvex: it is linearized. The solver aims <paramref name="clearance"/> below zero, which lets the tolerance be
    /// zero.
    /// </summary>
    public static Set Path(int index, ReadOnlySpan<int> variables, double clearance = 0) =>
        new(SetKind.Path, variables, [], clearance, pathIndex: index);

    /// <summary>
    /// A <see cref="Path"/> whose function is given these variables as measured from <paramref name="origin"/>. If that is the
    /// target, the limit follows the landing point of a best effort, as a <see cref="Cone"/>'s apex does.
    /// </summary>
    public static Set PathAbout(int index, ReadOnlySpan<int> variables, ReadOnlySpan<double> origin) =>
        new(SetKind.Path, variables, origin, pathIndex: index);

    /// <summary>The model's <c>PathConstraint</c> with this index, which reads only these variables, is zero.</summary>
    public static Set PathEquality(int index, ReadOnlySpan<int> variables) =>
        new(SetKind.PathEquality, variables, [], pathIndex: index);

    /// <summary>
    /// The control changes by at most <paramref name="maxRate"/> a second, and does not jump after a zero-order hold.
    /// The excess is its surplus travel over one interval.
    /// </summary>
    public static Set Rate(int control, double maxRate) => new(SetKind.Rate, [control], [], maxRate);

    /// <summary>The same for the Euclidean length of several controls' change. They all take the first one's scale.</summary>
    public static Set Rate(ReadOnlySpan<int> controls, double maxRate) => new(SetKind.Rate, controls, [], maxRate);

    /// <summary>
    /// A <see cref="Rate(int, double)"/> whose travel over an interval is measured by the model's <c>Overrun</c> with this index,
    /// which is at least 1.
    /// </summary>
    internal static Set ModelRate(int index, ReadOnlySpan<int> controls, double maxRate) =>
        new(SetKind.Rate, controls, [], maxRate, pathIndex: index);

    /// <summary>A <see cref="Path"/> that is shaped like a <see cref="Funnel"/> of this slope about its first variable.</summary>
    internal static Set PathFunnel(int index, ReadOnlySpan<int> variables, double slope) => new(Path(index, variables), slope);

    /// <summary>
    /// A cone about the first variable whose excess is measured across its axis: the other variables' distance from the apex, less
    /// <paramref name="slope"/> times the first one's.
    /// </summary>
    internal static Set Funnel(ReadOnlySpan<int> variables, double slope, ReadOnlySpan<double> apex) =>
        new(Cone(variables, Math.PI / 4, apex), slope);
}
