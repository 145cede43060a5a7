namespace Seco.Benchmarks.Tests;

/// <summary>Landings of fixed flight time that between them have every limit of the lander, and rotation.</summary>
internal static class LanderCases
{
    public static string[] Names => ["mars-glideslope", "mars-pointing", "mars-rotating", "moon"];

    public static LanderProblem Named(string name)
    {
        LanderProblem problem = LanderProblem.Mars;
        switch (name)
        {
            case "mars-glideslope":
                (problem.Grid.FlightTime, problem.Limits.MinElevation) = (81, double.DegreesToRadians(4));
                break;
            case "mars-pointing":
                problem.Initial.Position = new() { X = 2000, Y = 600, Z = -1200 };
                problem.Initial.Velocity = new() { X = -50, Y = 25, Z = 40 };
                (problem.Grid.FlightTime, problem.Limits.MaxPointing) = (62, double.DegreesToRadians(25));
                break;
            case "mars-rotating":
                // A hundred times the planet's spin, so that a wrong sign would cost more than the tolerance.
                problem.Environment.Rotation = new() { X = 3e-3, Y = 6e-3, Z = 2e-3 };
                problem.Initial.Position = new() { X = 2400, Y = 450, Z = -330 };
                problem.Initial.Velocity = new() { X = -10, Y = -40, Z = 10 };
                (problem.Grid.FlightTime, problem.Limits.MaxSpeed) = (66, 55);
                break;
            default:
                problem.Vehicle = new() { DryMass = 6500, SpecificImpulse = 311, MinThrust = 4700, MaxThrust = 27_000 };
                problem.Environment = problem.Environment with { Gravity = 1.62, Rotation = new() { Y = 2.66e-6 } };
                problem.Initial =
                    new() { Mass = 8500, Position = new() { X = 2300, Y = 300, Z = -5000 }, Velocity = new() { X = -45, Z = 130 } };
                problem.Limits =
                    new() { MaxPointing = double.DegreesToRadians(50), MinElevation = double.DegreesToRadians(15), MaxSpeed = 140 };
                problem.Grid.FlightTime = 95;
                break;
        }

        return problem;
    }
}
