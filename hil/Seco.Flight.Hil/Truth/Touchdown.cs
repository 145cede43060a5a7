namespace Seco.Flight.Hil;

/// <summary>How a flight met the ground or, if it never did, how it stood when its time ran out.</summary>
/// <param name="Reached">Whether it met the ground.</param>
/// <param name="TimeS">From the first fix.</param>
/// <param name="DownrangeM">From the target.</param>
/// <param name="CrossrangeM">From the target.</param>
/// <param name="SpeedMS">From the target's velocity, in all axes.</param>
/// <param name="TiltDeg">From the vertical: the body, or the lander's thrust.</param>
/// <param name="PropellantKg">What is left.</param>
/// <param name="Standing">Whether it was still upright on its legs five seconds later. Null for a vehicle with none.</param>
internal sealed record Touchdown(
    bool Reached, double TimeS, double DownrangeM, double CrossrangeM, double SpeedMS, double TiltDeg, double PropellantKg,
    bool? Standing = null)
{
    public const double MaxMissM = 1;
    public const double MaxSpeedMS = 1;
    public const double MaxTiltDeg = 2;

    public double MissM => double.Hypot(DownrangeM, CrossrangeM);

    public bool Landed =>
        Reached && MissM <= MaxMissM && SpeedMS <= MaxSpeedMS && Math.Abs(TiltDeg) <= MaxTiltDeg && PropellantKg > 0
            && Standing != false;
}
