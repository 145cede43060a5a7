using System.Text.Json.Nodes;

namespace Seco.Benchmarks;

/// <summary>A Starship landing from tests/data, with the least propellant known for it, kg.</summary>
internal sealed record Landing(StarshipProblem Problem, double BestPropellant)
{
    /// <summary>A plan is good enough within this share of the best known propellant.</summary>
    public const double Closeness = 0.0025;

    public double GoodPropellant => BestPropellant * (1 + Closeness);

    /// <summary>How far a plan's propellant is above the best known, %.</summary>
    public double ExcessPercent(in Report report) => 100 * (report.Cost / BestPropellant - 1);

    public static Landing Paper() =>
        new(StarshipProblem.Paper, (double)JsonNode.Parse(File.ReadAllText("tests/data/starship-optimum.json"))!["propellant_kg"]!);

    /// <summary>The paper's vehicle from other initial states.</summary>
    public static Landing[] Dispersed() =>
        [.. File.ReadLines("tests/data/dispersed.jsonl").Select(line => Read(JsonNode.Parse(line)!))];

    private static Landing Read(JsonNode entry)
    {
        double Initial(string key) => (double)entry["set"]![$"initial.{key}"]!;
        var initial = new StarshipState
        {
            Mass = Initial("mass_kg"),
            Altitude = Initial("altitude_m"),
            Downrange = Initial("downrange_m"),
            VerticalVelocity = Initial("vertical_velocity_m_s"),
            HorizontalVelocity = Initial("horizontal_velocity_m_s"),
            Tilt = double.DegreesToRadians(Initial("tilt_deg")),
            TiltRate = double.DegreesToRadians(Initial("tilt_rate_deg_s")),
        };
        return new(StarshipProblem.Paper with { Initial = initial }, (double)entry["best_propellant_kg"]!);
    }
}
