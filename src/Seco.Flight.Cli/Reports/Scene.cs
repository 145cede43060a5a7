namespace Seco.Flight.Cli;

/// <summary>A flight in three dimensions, as scene.js draws it. Vectors are in ground axes, and positions from the target.</summary>
/// <param name="Target">Where the target is, m.</param>
/// <param name="Phases">Each phase's name and colour, by its index.</param>
/// <param name="Frames">The moments of the flight, in order.</param>
internal sealed record Scene(double[] Target, ScenePhase[] Phases, SceneFrame[] Frames);

/// <param name="Name">The user's text.</param>
/// <param name="Colour">As CSS writes it.</param>
/// <param name="MinElevation">Its glideslope in degrees, or zero.</param>
/// <param name="Looks">Whether it limits the line of sight.</param>
internal sealed record ScenePhase(string Name, string Colour, double MinElevation, bool Looks);

/// <param name="Time">In seconds.</param>
/// <param name="Phase">Its index.</param>
/// <param name="Position">In metres.</param>
/// <param name="Nose">The body's first axis.</param>
/// <param name="Side">The body's second axis.</param>
/// <param name="Thrust">As a share of the greatest.</param>
/// <param name="Boresight">A unit vector, or zero without a sensor.</param>
internal sealed record SceneFrame(
    double Time, int Phase, float[] Position, float[] Nose, float[] Side, float[] Thrust, float[] Boresight);
