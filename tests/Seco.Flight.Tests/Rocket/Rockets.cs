using System.Text.Json.Nodes;
using static Seco.Flight.Tests.Cases;
using static Seco.Flight.Tests.RocketJudge;

namespace Seco.Flight.Tests;

/// <summary>The rocket examples and their dispersed starts.</summary>
internal static class Rockets
{
    public static string[] Names => ["starship-3d", "lunar", "lunar-scan", "booster", "hopper"];

    public static RocketProblem Named(string name) => name switch
    {
        "starship-3d" => RocketExamples.Starship,
        "lunar" => RocketExamples.Lunar,
        "lunar-scan" => RocketExamples.LunarScan,
        "booster" => RocketExamples.Booster,
        _ => RocketExamples.Hopper,
    };

    public static IEnumerable<(RocketProblem Problem, double BestPropellant)> Dispersed(string name) =>
        File.ReadLines(Path.Join(AppContext.BaseDirectory, "data/rocket/dispersed.jsonl")).Select(line => JsonNode.Parse(line)!)
            .Where(entry => (string)entry["example"]! == name)
            .Select(entry => (With(Named(name), entry["set"]!), (double)entry["best_propellant_kg"]!));

    /// <summary>A converged plan that the judge passes too.</summary>
    public static RocketComputer Land(in RocketProblem problem)
    {
        var computer = RocketComputer.Solved(problem);
        Assert.That(new RocketJudge(problem, computer.Plan).Faults, Is.Empty);
        return computer;
    }

    public static QuaternionD QuaternionOf(double[] q) => new() { W = q[0], X = q[1], Y = q[2], Z = q[3] };

    public static Vector3D VectorOf(double[] parts) => new() { X = parts[0], Y = parts[1], Z = parts[2] };

    /// <summary>The turn about the first axis.</summary>
    public static double[] About(double angle) => [Math.Cos(angle / 2), Math.Sin(angle / 2), 0, 0];

    /// <summary>The same landing, turned about the vertical through the origin.</summary>
    public static RocketProblem Turned(RocketProblem problem, double heading)
    {
        Vector3D Turn(Vector3D vector) => VectorOf(ToGround(About(heading), Parts(vector)));
        ref RocketState start = ref problem.Initial;
        (start.Position, start.Velocity) = (Turn(start.Position), Turn(start.Velocity));
        start.Attitude = QuaternionOf(Product(About(heading), Parts(start.Attitude)));
        problem.Environment.Wind = Turn(problem.Environment.Wind);
        return problem;
    }

    private static RocketProblem With(RocketProblem problem, JsonNode changes)
    {
        double[] Numbers(string key, double unit = 1) => [.. changes[key]!.AsArray().Select(part => (double)part! * unit)];
        if (changes["initial.mass_kg"] is { } mass)
        {
            problem.FreeAttitude = false;
            problem.Initial = new()
            {
                Mass = (double)mass,
                Position = VectorOf(Numbers("initial.position_m")),
                Velocity = VectorOf(Numbers("initial.velocity_m_s")),
                Attitude = QuaternionOf(Numbers("initial.attitude")),
                BodyRate = VectorOf(Numbers("initial.body_rate_deg_s", Degree)),
            };
        }

        if (changes["environment.wind_m_s"] is not null)
        {
            problem.Environment.Wind = VectorOf(Numbers("environment.wind_m_s"));
        }

        return problem;
    }
}
