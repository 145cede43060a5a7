using Seco.Flight.Cli;

namespace Seco.Flight.Hil.Tests;

/// <summary>The vehicle that MuJoCo is given, against closed forms. The hopper has no air, and a constant inertia.</summary>
internal sealed class RocketPlantTests
{
    private const double Degree = Math.PI / 180, Gravity = 9.81, Exhaust = 190 * 9.80665, Weight = 80 * Gravity;

    private static readonly RocketProblem Hopper = RocketExamples.Hopper;
    private static readonly RocketState High = Hopper.Initial with { Position = new() { X = 1000 } };
    private static readonly Actuators Response = new(0.1, 2, 0.05, 40 * Degree);

    [Test]
    public void It_obeys_the_rocket_equation()
    {
        using var plant = new RocketPlant(Hopper, Response, new(High) { ThrustFactor = 1.02, SloshShare = 0.1 }, null);
        plant.AdvanceTo(20);
        double mass = 80 - (20 * 1.02 * Weight / Exhaust);
        Assert.That(plant.State[Plant.Mass], Is.EqualTo(mass).Within(1e-9));
        Assert.That(plant.State[RocketPlant.Velocity], Is.EqualTo((Exhaust * Math.Log(80 / mass)) - (20 * Gravity)).Within(1e-4));
    }

    /// <summary>
    /// Thrust toward y at the tail turns the body about −z. A centre of mass toward z has the thrust turn it about −y.
    /// </summary>
    [Test]
    public void A_misaligned_engine_and_an_offset_mass_turn_it()
    {
        using var plant =
            new RocketPlant(Hopper, Response, new(High) { Misalignment = [0.2 * Degree, 0], MassOffset = [0, 0.002] }, null);
        plant.AdvanceTo(0.1);
        double[] moments = [-Weight * 0.002 * 0.9, -Weight * Math.Sin(0.2 * Degree) * 0.9];
        Assert.That(plant.State[12..14], Is.EqualTo(new[] { 0.1 * moments[0] / 24, 0.1 * moments[1] / 26 }).Within(0.1).Percent);
    }

    [Test]
    public void The_gimbal_turns_at_its_rate_and_then_lags()
    {
        using var plant = new RocketPlant(Hopper, Response, new(High), null);
        plant.Apply(new Command(0, 1, 0, 0, 0, [Weight, 0.6, 0.8, 0, 0, 0]));
        plant.AdvanceTo(0.1);
        Assert.That(
            plant.State[RocketPlant.Gimbal..RocketPlant.Torque], Is.EqualTo(new[] { 2.4 * Degree, 3.2 * Degree }).Within(1e-9));
        plant.AdvanceTo(0.25);
        Assert.That(Numbers.Length(plant.State[RocketPlant.Gimbal..RocketPlant.Torque]) / Degree,
            Is.EqualTo(8 - (2 * Math.Exp(-2))).Within(0.02));
    }

    /// <summary>Falling flat, Starship is at first pushed as though its slosh mass were not aboard, and later as a whole.</summary>
    [Test]
    public void The_slosh_mass_follows_the_body_late()
    {
        double Acceleration(double sloshShare, double time)
        {
            RocketProblem ship = RocketExamples.Starship;
            using var plant = new RocketPlant(ship, Response, new(ship.Initial) { SloshShare = sloshShare }, null);
            plant.AdvanceTo(time);
            return ((plant.State[RocketPlant.Velocity] + 90) / time) + Gravity;
        }

        Assert.That(Acceleration(0, 0.01), Is.EqualTo(0.5 * 1.225 * 545 * 0.4068 * 90 * 90 / 1e5).Within(0.1).Percent);
        Assert.That(Acceleration(0.5, 0.01) / Acceleration(0, 0.01), Is.EqualTo(100 / 92.5).Within(0.002));
        Assert.That(Acceleration(0.5, 6) / Acceleration(0, 6), Is.EqualTo(1).Within(0.01));
    }

    /// <summary>The feet are half as far out as they are down, so it tips over beyond atan(0.5), which is 26.6°.</summary>
    [TestCase(0, true)]
    [TestCase(10, true)]
    [TestCase(40, false)]
    public void It_meets_the_ground_on_its_lowest_foot_and_stands_unless_it_leans_too_far(double tilt, bool stands)
    {
        double[] attitude = Rotations.About(0, tilt * Degree, 0);
        RocketState start = High with { Position = new() { X = 0.2 }, Attitude = Vehicle.FromValues<QuaternionD>(attitude) };
        RocketProblem unpowered = Hopper;
        unpowered.Phase[0].Engines = 0;
        using var plant = new RocketPlant(unpowered, Response, new(start), null);
        plant.AdvanceTo(1);

        double depth = 1.15 * 0.9, lowest = depth * ((0.98 * Math.Cos(tilt * Degree)) + (0.5 * Math.Sin(tilt * Degree)) + 0.02);
        Assert.That(plant.State[Plant.Altitude], Is.EqualTo(lowest - depth).Within(0.005));
        Assert.That((plant.IsDown, plant.Touchdown.Standing), Is.EqualTo((true, stands)));
    }

    [Test]
    public void The_site_moves_by_30_to_100_metres_and_before_ignition()
    {
        Vehicle divert = Vehicle.All.Single(vehicle => vehicle.Name == "divert");
        foreach (int number in Enumerable.Range(1, 5))
        {
            using Plant plant = divert.Disperse(new Dice(1, number, ""), new Dice(1, number, "noise"));
            Assert.That(plant.TakeNews(), Is.Null);
            plant.Apply(new Command(1, 3, 0, 0, 0, new double[6]));
            Assert.That(
                Numbers.Length(Vehicle.Values(Rocket.Layout.Unpack("", plant.TakeNews()!).Target.Position)), Is.InRange(30, 100));
            Assert.That(plant.TakeNews(), Is.Null);
        }
    }
}
