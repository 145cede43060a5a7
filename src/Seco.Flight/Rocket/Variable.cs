namespace Seco.Flight.Rocket;

/// <summary>The order of a rocket's states and controls.</summary>
internal static class Variable
{
    public const int Mass = 0;
    public const int Position = 1;
    public const int Velocity = 4;

    /// <summary>
    /// Twice the unit quaternion. Its last two parts then have the length 2 sin(tilt / 2), so that a limit on tilt is a ball, and
    /// its excess is in radians.
    /// </summary>
    public const int Attitude = 7;
    public const int BodyRate = 11;
    public const int Thrust = 14;
    public const int Gimbal = 15;
    public const int Torque = 17;
    public const int StateCount = 14;
    public const int VariableCount = 20;

    public static ReadOnlySpan<int> Positions => [Position, Position + 1, Position + 2];

    public static ReadOnlySpan<int> Velocities => [Velocity, Velocity + 1, Velocity + 2];

    public static ReadOnlySpan<int> Attitudes => [Attitude, Attitude + 1, Attitude + 2, Attitude + 3];

    public static ReadOnlySpan<int> Pose => [Position, Position + 1, Position + 2, Attitude, Attitude + 1, Attitude + 2, Attitude + 3];

    public static ReadOnlySpan<int> Leans => Attitudes[2..];

    public static ReadOnlySpan<int> BodyRates => [BodyRate, BodyRate + 1, BodyRate + 2];

    public static ReadOnlySpan<int> Gimbals => [Gimbal, Gimbal + 1];

    public static QuaternionD ReadAttitude(ReadOnlySpan<double> x) =>
        Normalized(new() { W = x[Attitude], X = x[Attitude + 1], Y = x[Attitude + 2], Z = x[Attitude + 3] });

    public static void Write(in QuaternionD unit, Span<double> x) =>
        (x[Attitude], x[Attitude + 1], x[Attitude + 2], x[Attitude + 3]) = (2 * unit.W, 2 * unit.X, 2 * unit.Y, 2 * unit.Z);

    /// <summary>Of an attitude's two quaternions it writes the one whose first part that is not zero is positive.</summary>
    public static void Write(in RocketState state, Span<double> x)
    {
        ref readonly QuaternionD q = ref state.Attitude;
        double leading = q.W != 0 ? q.W : q.X != 0 ? q.X : q.Y != 0 ? q.Y : q.Z;
        x[Mass] = state.Mass;
        ((Vec)state.Position).Write(x, Position);
        ((Vec)state.Velocity).Write(x, Velocity);
        Write(Normalized(q).Times(leading < 0 ? -1 : 1), x);
        ((Vec)state.BodyRate).Write(x, BodyRate);
    }

    private static QuaternionD Normalized(in QuaternionD attitude) => attitude.Times(1 / attitude.Length);
}
