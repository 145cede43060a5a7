namespace Seco.Flight.Lander;

/// <summary>The order of the lander's states and controls. Each vector takes three places, the upward one first.</summary>
internal static class Variable
{
    public const int Mass = 0;
    public const int Position = 1;
    public const int Velocity = 4;
    public const int Thrust = 7;
    public const int StateCount = 7;

    public static ReadOnlySpan<int> Positions => [Position, Position + 1, Position + 2];

    public static ReadOnlySpan<int> Velocities => [Velocity, Velocity + 1, Velocity + 2];

    public static ReadOnlySpan<int> Thrusts => [Thrust, Thrust + 1, Thrust + 2];

    public static Vector3D Read(ReadOnlySpan<double> variables, int first) =>
        new() { X = variables[first], Y = variables[first + 1], Z = variables[first + 2] };

    public static LanderState ReadState(ReadOnlySpan<double> variables) =>
        new() { Mass = variables[Mass], Position = Read(variables, Position), Velocity = Read(variables, Velocity) };

    public static void Write(in Vector3D vector, Span<double> variables, int first) =>
        (variables[first], variables[first + 1], variables[first + 2]) = (vector.X, vector.Y, vector.Z);

    public static void Write(in LanderState state, Span<double> variables)
    {
        variables[Mass] = state.Mass;
        Write(state.Position, variables, Position);
        Write(state.Velocity, variables, Velocity);
    }
}
