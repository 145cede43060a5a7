using System.Runtime.InteropServices;

namespace Seco.Flight.Hil;

/// <summary>All that flights, logs and reports need to know about one vehicle and its series of flights.</summary>
internal abstract class Vehicle
{
    public static Starship Starship { get; } = new();

    public static Lander Lander { get; } = new();

    public static Vehicle[] All { get; } = [Starship, Lander, .. Rocket.Series];

    public abstract string Name { get; }

    /// <summary>Its number in the protocol.</summary>
    public abstract byte Id { get; }

    public abstract Actuators Actuators { get; }

    /// <summary>The names of a problem's values.</summary>
    public abstract string[] Fields { get; }

    /// <summary>The problem that flights are planned with, before the agent puts in what it has measured.</summary>
    public abstract double[] FlightProblem { get; }

    /// <summary>When a flight that has not met the ground is given up, s.</summary>
    public abstract double TimeLimit { get; }

    /// <summary>About how long a flight lasts, s. It serves only to foretell how long a run will take.</summary>
    public abstract double TypicalDuration { get; }

    /// <summary>The point of a cold solve's request: zeros, as many as any of the vehicle's points has.</summary>
    public virtual Moment NoMoment => Moment.None;

    public abstract Plant Disperse(Dice dispersions, Dice noise);

    public abstract HostGuidance CreateGuidance();

    /// <summary>The fields of a state or vector of the library's, in order.</summary>
    public static double[] Values<T>(T reals)
        where T : unmanaged => [.. MemoryMarshal.Cast<T, double>([reals])];

    public static T FromValues<T>(double[] values)
        where T : unmanaged => MemoryMarshal.Cast<double, T>(values)[0];
}
