namespace Seco.Flight.Starship;

/// <summary>The order of Starship's states and controls, as in the paper.</summary>
internal static class Variable
{
    public const int Mass = 0;
    public const int Altitude = 1;
    public const int Downrange = 2;

    /// <summary>Vertical velocity.</summary>
    public const int Climb = 3;

    /// <summary>Horizontal velocity.</summary>
    public const int Drift = 4;
    public const int Tilt = 5;
    public const int TiltRate = 6;
    public const int Thrust = 7;
    public const int Gimbal = 8;
    public const int StateCount = 7;

    public static void Write(in StarshipState state, Span<double> variables)
    {
        (variables[Mass], variables[Altitude], variables[Downrange]) = (state.Mass, state.Altitude, state.Downrange);
        (variables[Climb], variables[Drift]) = (state.VerticalVelocity, state.HorizontalVelocity);
        (variables[Tilt], variables[TiltRate]) = (state.Tilt, state.TiltRate);
    }
}
