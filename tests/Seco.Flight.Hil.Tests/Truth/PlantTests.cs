using System.Text.Json.Nodes;

namespace Seco.Flight.Hil.Tests;

internal sealed class PlantTests
{
    private const double Degree = Math.PI / 180;

    private static readonly StarshipProblem Paper = StarshipProblem.Paper;
    private static readonly StarshipDispersion Undispersed = new(Paper.Initial);

    /// <summary>The paper ignites at 490.34 m and 86.28 m/s.</summary>
    [Test]
    public void The_coast_passes_the_papers_ignition_point()
    {
        var plant =
            new StarshipPlant(Paper with { Target = new() { Altitude = 490.34 } }, Vehicle.Starship.Actuators, Undispersed, null);
        plant.AdvanceTo(10);
        Assert.That(plant.IsDown);
        Assert.That(plant.State[Plant.Altitude], Is.EqualTo(490.34).Within(1e-4));
        Assert.That(plant.Touchdown.SpeedMS, Is.EqualTo(86.28).Within(0.005));
    }

    /// <summary>The stored optimum comes from an independent program with ideal actuators.</summary>
    [Test]
    public void Quick_actuators_fly_the_stored_optimums_flip()
    {
        JsonArray nodes =
            JsonNode.Parse(File.ReadAllText(Path.Join(Bench.Root, "tests/data/starship-optimum.json")))!["nodes"]!.AsArray();
        double At(int node, string key) => (double)nodes[node]![key]!;
        const double Step = 2e-4;
        var plant = new StarshipPlant(Paper, new Actuators(Step, 1e9, Step, 1e9), Undispersed, null);
        for (int node = 0; node < 8; node++)
        {
            double start = At(node, "time_s"), end = At(node + 1, "time_s");
            int next = (string)nodes[node]!["hold"]! == "zoh" ? node : node + 1;
            int engines = (string)nodes[node]!["phase"]! switch { "coast" => 0, "high_thrust" => 3, _ => 1 };
            while (end - plant.Time > 1e-9)
            {
                double Blend(string key) => double.Lerp(At(node, key), At(next, key), (plant.Time - start) / (end - start));
                plant.Apply(Order(engines, Blend("thrust_n"), Blend("gimbal_deg") * Degree));
                plant.AdvanceTo(Math.Min(end, plant.Time + Step));
            }
        }

        string[] keys =
            ["altitude_m", "downrange_m", "vertical_velocity_m_s", "horizontal_velocity_m_s", "tilt_deg", "tilt_rate_deg_s"];
        double[] flown = [.. plant.State[1..5], .. plant.State[5..7].Select(angle => angle / Degree)];
        Assert.That(flown, Is.EqualTo(keys.Select(key => At(8, key)).ToArray()).Within(0.2));
        Assert.That(plant.State[Plant.Mass], Is.EqualTo(At(8, "mass_kg")).Within(1));
    }

    [Test]
    public void Actuators_ramp_at_their_rate_limits_and_then_lag()
    {
        var plant = new StarshipPlant(Paper, Vehicle.Starship.Actuators, Undispersed, null);
        plant.Apply(Order(2, 1e9, 1));
        plant.AdvanceTo(0.2);
        Assert.That(plant.State[StarshipPlant.Gimbal], Is.EqualTo(3 * Degree).Within(1e-9));
        Assert.That(plant.State[StarshipPlant.FirstEngine..], Is.EqualTo(new[] { 880e3, 880e3, 0 }).Within(1));

        // Each leaves its ramp one lag's travel short of its stop: the engine at 0.4 s, the gimbal at 9.25 / 15 s.
        plant.AdvanceTo(0.7);
        Assert.That(plant.State[StarshipPlant.FirstEngine], Is.EqualTo(2200e3 - (440e3 * Math.Exp(-0.3 / 0.1))).Within(10));
        Assert.That(plant.State[StarshipPlant.Gimbal] / Degree,
            Is.EqualTo(10 - (0.75 * Math.Exp(-(0.7 - (9.25 / 15)) / 0.05))).Within(1e-3));
    }

    /// <summary>At rest in a wind w, a body that is broadside to it is pushed by 0.5 rho S C w^2.</summary>
    [TestCase(0, 0.4068 * 1.1)]
    [TestCase(90, 0.0522 * 0.9)]
    public void Wind_and_dispersions_act_on_the_truth(double tilt, double coefficient)
    {
        var drawn = new StarshipDispersion(
            new StarshipState { Mass = 1e5, Altitude = 100, Tilt = tilt * Degree }, Wind: 5, MassFactor: 0.99, AxialFactor: 0.9,
            NormalFactor: 1.1);
        var plant = new StarshipPlant(Paper, Vehicle.Starship.Actuators, drawn, null);
        Assert.That(plant.Sense(0.02)[Plant.Mass], Is.EqualTo(1e5).Within(1e-6));
        plant.AdvanceTo(1e-3);
        Assert.That(plant.State[StarshipPlant.DriftRate] / 1e-3,
            Is.EqualTo(0.5 * 1.225 * 545 * coefficient * 25 / 99_000).Within(0.01).Percent);
    }

    [Test]
    public void The_lander_obeys_the_rocket_equation_until_it_runs_dry()
    {
        LanderProblem mars = LanderProblem.Mars;
        LanderState start = mars.Initial with { Position = new() { X = 1e6 }, Velocity = new() { Y = -30, Z = -40 } };
        var plant = new LanderPlant(mars, Vehicle.Lander.Actuators, new LanderDispersion(start, ThrustFactor: 1.02), null);
        double exhaust = 200.4765 * 9.807, gain = exhaust * Math.Log(1905.0 / 1405);
        plant.AdvanceTo(100);
        Assert.That(plant.State[Plant.Mass], Is.EqualTo(1905 - (100 * 1.02 * 4972 / exhaust)).Within(1e-6));
        plant.AdvanceTo(300);
        Assert.That(plant.State[4..7], Is.EqualTo(new[] { -3.7114 * 300, -30 + (0.6 * gain), -40 + (0.8 * gain) }).Within(0.02));
        Assert.That(plant.Touchdown.PropellantKg, Is.Zero);
    }

    [Test]
    public void The_landers_thrust_turns_at_its_rate_limit()
    {
        var plant = new LanderPlant(
            LanderProblem.Mars, Vehicle.Lander.Actuators,
            new LanderDispersion(LanderProblem.Mars.Initial with { Velocity = new() { X = -1 } }), null);
        plant.Apply(new Command(0, 1, 0, 0, 0, [5000, 5000, 0]));
        plant.AdvanceTo(1);
        Assert.That(plant.Touchdown.TiltDeg, Is.EqualTo(30).Within(1e-6));
    }

    [Test]
    public void Dispersions_fill_their_stated_ranges()
    {
        StarshipDispersion[] drawn =
            [.. Enumerable.Range(1, 2000).Select(number => StarshipDispersion.Draw(new Dice(1, number, "")))];
        void Spans(Func<StarshipDispersion, double> value, double least, double most)
        {
            double slack = (most - least) / 100;
            Assert.That(drawn.Min(value), Is.InRange(least, least + slack));
            Assert.That(drawn.Max(value), Is.InRange(most - slack, most));
        }

        Spans(flight => flight.Believed.Mass, 95e3, 110e3);
        Spans(flight => flight.Believed.Altitude, 650, 1400);
        Spans(flight => flight.Believed.Downrange, -50, 300);
        Spans(flight => flight.Believed.VerticalVelocity, -100, -70);
        Spans(flight => flight.Believed.HorizontalVelocity, -15, 15);
        Spans(flight => flight.Believed.Tilt / Degree, 75, 100);
        Spans(flight => flight.Believed.TiltRate / Degree, -1, 1);
        Spans(flight => flight.Wind, -5, 5);
        Spans(flight => flight.MassFactor, 0.99, 1.01);
        Spans(flight => flight.ThrustFactor, 0.98, 1.02);
        Spans(flight => flight.AxialFactor, 0.9, 1.1);
        Spans(flight => flight.NormalFactor, 0.9, 1.1);
    }

    [Test]
    public void Noise_and_gusts_have_their_stated_deviations()
    {
        var plant = new StarshipPlant(Paper, Vehicle.Starship.Actuators, Undispersed, new Dice(1, 1, ""));
        double[][] errors = [.. Enumerable.Range(0, 20_000).Select<int, double[]>(_ =>
            [.. plant.Sense(cycle: 1).Zip(plant.State, (fix, truth) => fix - truth).Skip(1), plant.Gust])];
        var deviations = Enumerable.Range(0, 7).Select(index => Math.Sqrt(errors.Average(error => error[index] * error[index])));
        Assert.That(
            deviations.ToArray(), Is.EqualTo(new[] { 0.1, 0.1, 0.05, 0.05, 0.1 * Degree, 0.1 * Degree, 1.5 }).Within(3).Percent);
    }

    [TestCase(true, 0.6, 0.8, 1, -2, 1, true)]
    [TestCase(false, 0, 0, 0, 0, 1, false)]
    [TestCase(true, -0.8, 0.8, 0, 0, 1, false)]
    [TestCase(true, 0, 0, 1.01, 0, 1, false)]
    [TestCase(true, 0, 0, 0, -2.01, 1, false)]
    [TestCase(true, 0, 0, 0, 0, 0, false)]
    public void A_landing_meets_every_criterion(
        bool reached, double down, double cross, double speed, double tilt, double left, bool landed) =>
        Assert.That(new Touchdown(reached, 20, down, cross, speed, tilt, left).Landed, Is.EqualTo(landed));

    private static Command Order(int engines, double thrust, double gimbal) => new(0, (byte)engines, 0, 0, 0, [thrust, gimbal]);
}
