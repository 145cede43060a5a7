using Seco.Flight.Rocket;
using Seco.Simd;

namespace Seco.Flight;

/// <summary>A Hamilton quaternion that turns body vectors into ground vectors. It and its negative mean the same.</summary>
[Vector("quaternion")]
public struct QuaternionD
{
    /// <summary>The scalar part.</summary>
    public double W;

    /// <summary>The part along the first axis.</summary>
    public double X;

    /// <summary>The part along the second axis.</summary>
    public double Y;

    /// <summary>The part along the third axis.</summary>
    public double Z;

    internal readonly double Length => Math.Sqrt(Dot(this));

    /// <summary>
    /// The attitude that an upright body reaches by three turns in radians, each about its own axes as they then lie.
    /// </summary>
    /// <param name="heading">About x, the vertical.</param>
    /// <param name="tilt">About y. With no heading, a positive tilt leans the nose toward the ground's negative z.</param>
    /// <param name="roll">About x again.</param>
    public static QuaternionD FromAngles(double heading, double tilt, double roll) =>
        About(new(heading, 0, 0)).Then(About(new(0, tilt, 0))).Then(About(new(roll, 0, 0)));

    /// <summary>The inverse of <see cref="FromAngles"/>, with a tilt from 0 to π. An upright body's turn counts as roll.</summary>
    public readonly (double Heading, double Tilt, double Roll) ToAngles()
    {
        double level = Math.Sqrt(Y * Y + Z * Z), halfSum = Angle(X, W), halfDifference = level > 0 ? Angle(Z, Y) : -halfSum;
        return (Wrap(halfSum + halfDifference), 2 * Angle(level, Math.Sqrt(W * W + X * X)), Wrap(halfSum - halfDifference));

        static double Angle(double y, double x) => RealMath.Atan2<Scalar>(y, x).Value;
        static double Wrap(double angle) => angle - Math.Tau * Math.Round(angle / Math.Tau);
    }

    /// <summary>The turn about a vector by its length.</summary>
    internal static QuaternionD About(in Vec turn)
    {
        double angle = turn.Length;
        (Scalar sin, Scalar cos) = Scalar.SinCos(angle / 2);
        Vec axis = turn * (angle > 0 ? sin.Value / angle : 0);
        return new() { W = cos.Value, X = axis.X, Y = axis.Y, Z = axis.Z };
    }

    internal readonly double Dot(in QuaternionD other) => W * other.W + X * other.X + Y * other.Y + Z * other.Z;

    internal readonly QuaternionD Times(double factor) => new() { W = W * factor, X = X * factor, Y = Y * factor, Z = Z * factor };

    /// <summary>This attitude after a further turn that is given in body axes.</summary>
    internal readonly QuaternionD Then(in QuaternionD turn)
    {
        Vec own = new(X, Y, Z), other = new(turn.X, turn.Y, turn.Z), part = other * W + own * turn.W + own.Cross(other);
        return new() { W = W * turn.W - own.Dot(other), X = part.X, Y = part.Y, Z = part.Z };
    }

    internal readonly Vec ToGround(in Vec body) => Turn(body, W);

    internal readonly Vec ToBody(in Vec ground) => Turn(ground, -W);

    private readonly Vec Turn(in Vec vector, double scalar)
    {
        Vec axis = new(X, Y, Z), across = axis.Cross(vector) * 2;
        return vector + across * scalar + axis.Cross(across);
    }
}
