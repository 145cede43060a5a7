namespace Seco.Flight.Cli;

/// <summary>
/// A quaternion's key as heading, tilt and roll. Setting it sets the quaternion, which is all that results and exports record.
/// </summary>
internal sealed class AnglesKey : Key
{
    public AnglesKey(Key quaternion) : base(quaternion.Field, Unit.Degree)
    {
        Quaternion = quaternion;
        Shape = new Shape(3, 3);
        Need = Need.Optional;
    }

    public Key Quaternion { get; }

    public static Value ToQuaternion(Value degrees)
    {
        double[] angles = degrees.Map(angle => Unit.Degree.ToLibrary(angle % 720)).Numbers;
        var attitude = QuaternionD.FromAngles(angles[0], angles[1], angles[2]);
        return new Value([attitude.W, attitude.X, attitude.Y, attitude.Z]);
    }

    public static Value FromQuaternion(Value parts)
    {
        double[] q = parts.Numbers;
        (double heading, double tilt, double roll) = new QuaternionD { W = q[0], X = q[1], Y = q[2], Z = q[3] }.ToAngles();
        return new Value([heading, tilt, roll]).Map(Unit.Degree.FromLibrary);
    }

    /// <summary>The degrees of the turn from one attitude to another.</summary>
    public static double Between(Value first, Value second)
    {
        double cos = first.Numbers.Zip(second.Numbers, (a, b) => a * b).Sum()
            / (Numbers.Length(first.Numbers) * Numbers.Length(second.Numbers));
        return double.RadiansToDegrees(2 * Math.Acos(Math.Min(Math.Abs(cos), 1)));
    }
}
