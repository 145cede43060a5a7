namespace Seco.Flight;

/// <summary>
/// Five rockets to start from. Those that resemble real vehicles use rough figures, and are not those vehicles' data.
/// </summary>
public static class RocketExamples
{
    private const double Degree = Math.PI / 180;

    /// <summary>The SeCO paper's landing as a rigid body in three dimensions. It starts in the paper's plane.</summary>
    public static RocketProblem Starship => WithPhases(
        RocketProblem.Blank with
        {
            Vehicle = new()
            {
                DryMass = 85_000,
                SpecificImpulse = 330,
                InertiaPerMass = new() { X = 10.125, Y = 213.3958, Z = 213.3958 },
                ThrustArm = 20,
                EngineMinThrust = 880_000,
                EngineMaxThrust = 2_200_000,
                MaxGimbal = 10 * Degree,
                MaxGimbalRate = 15 * Degree,
                ReferenceArea = 545,
                AxialCoefficient = 0.0522,
                NormalCoefficient = 0.4068,
            },
            Environment = new() { Gravity = 9.81, StandardGravity = 9.81, AirDensity = 1.225 },
            Initial = new()
            {
                Mass = 100_000,
                Position = new() { X = 1000, Z = 100 },
                Velocity = new() { X = -90 },
                Attitude = new() { W = 0.70710678, Y = 0.70710678 },
            },
        },
        new RocketPhase { Name = Named("coast"u8), Engines = 0, Intervals = 1, MinDuration = 0.6 },
        new RocketPhase { Name = Named("flip"u8), Engines = 3, Intervals = 5, MinDuration = 3, AeroArm = 10 },
        new RocketPhase { Name = Named("one_engine"u8), Engines = 1, Intervals = 5, MinDuration = 3, AeroArm = 10 },
        new RocketPhase
        {
            Name = Named("terminal_descent"u8),
            Engines = 1,
            Intervals = 4,
            MinDuration = 2.4,
            AeroArm = 10,
            BeginsAtAltitude = 100,
            MinElevation = 85 * Degree,
            MaxSpeed = 20,
            MaxTilt = 5 * Degree,
            MaxBodyRate = 2.5 * Degree,
            MaxGimbal = 1 * Degree,
        });

    /// <summary>The lunar lander of Elango et al. (2024), whose initial attitude is free.</summary>
    public static RocketProblem Lunar => WithPhases(
        RocketProblem.Blank with
        {
            Vehicle = new()
            {
                DryMass = 2100,
                SpecificImpulse = 225,
                Inertia = new() { X = 19_150, Y = 13_600, Z = 13_600 },
                ThrustArm = 0.25,
                EngineMinThrust = 5000,
                EngineMaxThrust = 22_500,
                MaxGimbal = 45 * Degree,
            },
            Environment = new() { Gravity = 1.61, StandardGravity = 9.806 },
            Initial = new() { Mass = 3250, Position = new() { X = 433, Z = 250 }, Velocity = new() { X = 10, Z = -30 } },
            Target = new() { Position = new() { X = 30 }, Velocity = new() { X = -1 } },
            FreeAttitude = true,
        },
        new RocketPhase
        {
            Name = Named("descent"u8),
            Engines = 1,
            Intervals = 15,
            MinElevation = 5 * Degree,
            MaxSpeed = 50,
            MaxTilt = 60 * Degree,
            MaxBodyRate = 10 * Degree,
        });

    /// <summary>A lunar lander with attitude thrusters, which holds a lidar on its site between two altitudes.</summary>
    public static RocketProblem LunarScan => WithPhases(
        RocketProblem.Blank with
        {
            Vehicle = new()
            {
                DryMass = 900,
                SpecificImpulse = 310,
                InertiaPerMass = new() { X = 0.9, Y = 1.3, Z = 1.5 },
                ThrustArm = 1,
                EngineMinThrust = 1200,
                EngineMaxThrust = 4500,
                MaxThrottleRate = 1500,
                MaxGimbal = 6 * Degree,
                MaxGimbalRate = 5 * Degree,
                MaxTorque = new() { X = 40, Y = 40, Z = 40 },
                Boresight = new() { X = -0.966, Z = -0.259 },
            },
            Environment = new() { Gravity = 1.625, StandardGravity = 9.80665 },
            Initial = new()
            {
                Mass = 1300,
                Position = new() { X = 1500, Y = 120, Z = 1300 },
                Velocity = new() { X = -35, Y = 3, Z = -42 },
                Attitude = new() { W = 0.9537, Y = -0.3007 },
                BodyRate = new() { X = 0.3 * Degree },
            },
            Target = new() { Velocity = new() { X = -1 } },
        },
        new RocketPhase
        {
            Name = Named("braking"u8),
            Engines = 1,
            Intervals = 6,
            MinDuration = 2,
            MaxTilt = 70 * Degree,
            MaxBodyRate = 6 * Degree,
        },
        new RocketPhase
        {
            Name = Named("scan"u8),
            Engines = 1,
            Intervals = 4,
            MinDuration = 2,
            BeginsAtAltitude = 500,
            MaxSight = 3 * Degree,
            MaxSpeed = 35,
            MaxTilt = 25 * Degree,
            MaxBodyRate = 2 * Degree,
        },
        new RocketPhase
        {
            Name = Named("approach"u8),
            Engines = 1,
            Intervals = 6,
            MinDuration = 2,
            BeginsAtAltitude = 300,
            MinElevation = 30 * Degree,
            MaxTilt = 30 * Degree,
            MaxBodyRate = 6 * Degree,
        });

    /// <summary>A booster that falls tail first and cannot hover: its least thrust is more than its weight.</summary>
    public static RocketProblem Booster => WithPhases(
        RocketProblem.Blank with
        {
            Vehicle = new()
            {
                DryMass = 22_000,
                SpecificImpulse = 282,
                Inertia = new() { X = 60_000, Y = 3_600_000, Z = 3_600_000 },
                InertiaPerMass = new() { X = 0.5, Y = 20, Z = 20 },
                ThrustArm = 13,
                EngineMinThrust = 400_000,
                EngineMaxThrust = 845_000,
                MaxThrottleRate = 400_000,
                MaxGimbal = 7 * Degree,
                MaxGimbalRate = 12 * Degree,
                MaxTorque = new() { X = 5000 },
                ReferenceArea = 10.5,
                AxialCoefficient = 1.3,
                NormalCoefficient = 6,
            },
            Environment = new()
            {
                Gravity = 9.81,
                StandardGravity = 9.80665,
                AirDensity = 1.225,
                ScaleHeight = 8500,
                Wind = new() { Y = 4, Z = -3 },
            },
            Initial = new()
            {
                Mass = 29_000,
                Position = new() { X = 3500, Y = 120, Z = 330 },
                Velocity = new() { X = -230, Y = -5, Z = -26 },
                Attitude = new() { W = 0.9984, Y = -0.0563, Z = 0.0108 },
                BodyRate = new() { X = 0.5 * Degree },
            },
            Target = new() { Velocity = new() { X = -1 } },
        },
        new RocketPhase { Name = Named("coast"u8), Engines = 0, Intervals = 2, MinDuration = 0.5, AeroArm = 2 },
        new RocketPhase
        {
            Name = Named("landing_burn"u8),
            Engines = 1,
            Intervals = 9,
            MinDuration = 2,
            AeroArm = 2,
            MaxTilt = 25 * Degree,
            MaxBodyRate = 10 * Degree,
        },
        new RocketPhase
        {
            Name = Named("terminal_descent"u8),
            Engines = 1,
            Intervals = 4,
            MinDuration = 1,
            AeroArm = 2,
            BeginsAtAltitude = 60,
            MinElevation = 75 * Degree,
            MaxTilt = 6 * Degree,
            MaxBodyRate = 5 * Degree,
        });

    /// <summary>A small test vehicle that crosses from a hover to a pad, and comes straight down the last metres.</summary>
    public static RocketProblem Hopper => WithPhases(
        RocketProblem.Blank with
        {
            Vehicle = new()
            {
                DryMass = 62,
                SpecificImpulse = 190,
                Inertia = new() { X = 2.5, Y = 24, Z = 26 },
                ThrustArm = 0.9,
                EngineMinThrust = 480,
                EngineMaxThrust = 1200,
                MaxThrottleRate = 900,
                MaxGimbal = 8 * Degree,
                MaxGimbalRate = 40 * Degree,
                MaxTorque = new() { X = 3 },
            },
            Environment = new() { Gravity = 9.81, StandardGravity = 9.80665 },
            Initial = new() { Mass = 80, Position = new() { X = 40, Y = 20, Z = 35 }, Attitude = new() { W = 1 } },
            Target = new() { Velocity = new() { X = -0.5 } },
        },
        new RocketPhase
        {
            Name = Named("crossing"u8),
            Engines = 1,
            Intervals = 11,
            MinDuration = 1,
            MaxSpeed = 10,
            MaxTilt = 15 * Degree,
            MaxBodyRate = 25 * Degree,
        },
        new RocketPhase
        {
            Name = Named("terminal_descent"u8),
            Engines = 1,
            Intervals = 4,
            MinDuration = 1,
            BeginsAtAltitude = 4,
            MinElevation = 80 * Degree,
            MaxSpeed = 2,
            MaxTilt = 3 * Degree,
            MaxBodyRate = 5 * Degree,
        });

    private static RocketProblem WithPhases(RocketProblem problem, params ReadOnlySpan<RocketPhase> phases)
    {
        problem.PhaseCount = phases.Length;
        phases.CopyTo(problem.Phase);
        return problem;
    }

    private static RocketPhase.PhaseName Named(ReadOnlySpan<byte> text)
    {
        RocketPhase.PhaseName name = default;
        text.CopyTo(name);
        return name;
    }
}
