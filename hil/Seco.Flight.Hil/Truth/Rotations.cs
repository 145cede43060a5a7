namespace Seco.Flight.Hil;

/// <summary>Unit quaternions as arrays, w first.</summary>
internal static class Rotations
{
    /// <summary>The turn about a vector by its length.</summary>
    public static double[] About(params double[] turn)
    {
        double angle = Numbers.Length(turn), share = angle > 0 ? Math.Sin(angle / 2) / angle : 0;
        return [Math.Cos(angle / 2), share * turn[0], share * turn[1], share * turn[2]];
    }

    public static double[] Product(double[] a, double[] b) =>
    [
        (a[0] * b[0]) - (a[1] * b[1]) - (a[2] * b[2]) - (a[3] * b[3]),
        (a[0] * b[1]) + (a[1] * b[0]) + (a[2] * b[3]) - (a[3] * b[2]),
        (a[0] * b[2]) - (a[1] * b[3]) + (a[2] * b[0]) + (a[3] * b[1]),
        (a[0] * b[3]) + (a[1] * b[2]) - (a[2] * b[1]) + (a[3] * b[0]),
    ];

    public static double[] ToBody(double[] attitude, double[] vector) =>
        Product(Product([attitude[0], -attitude[1], -attitude[2], -attitude[3]], [0, .. vector]), attitude)[1..];

    /// <summary>The angle of the body's first axis from the vertical.</summary>
    public static double Tilt(double[] attitude) =>
        2 * Math.Atan2(double.Hypot(attitude[2], attitude[3]), double.Hypot(attitude[0], attitude[1]));
}
