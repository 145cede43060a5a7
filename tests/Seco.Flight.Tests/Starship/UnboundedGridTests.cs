using static Seco.Flight.Tests.Cases;

namespace Seco.Flight.Tests;

/// <summary>Landings with no bounds on their intervals, against the best known plans on the same grid.</summary>
internal sealed class UnboundedGridTests
{
    private static StarshipProblem Unbounded =>
        StarshipProblem.Paper with { Grid = StarshipProblem.Paper.Grid with { MinInterval = 0, MaxInterval = 0 } };

    [Test]
    public void Ignition_can_be_pinned_to_the_start()
    {
        StarshipProblem problem = Unbounded with { Ignition = new() { Enabled = true, MinAltitude = 500, MaxAltitude = 500 } };
        (problem.Initial.Altitude, problem.Initial.VerticalVelocity) = (500, -86);
        Assert.That(Propellant(problem), Is.EqualTo(7301.7).Within(1).Percent);
    }

    [Test]
    public void A_hopper_of_30_kg_lands()
    {
        StarshipProblem problem = Unbounded with
        {
            Vehicle = new()
            {
                DryMass = 24,
                SpecificImpulse = 180,
                Radius = 0.2,
                Height = 1.8,
                ThrustArm = 0.7,
                ReferenceArea = 0.125,
                AxialCoefficient = 0.8,
                NormalCoefficient = 4,
                EngineMinThrust = 160,
                EngineMaxThrust = 500,
                HighThrustEngines = 1,
                LowThrustEngines = 1,
                MaxGimbal = 7 * Degree,
                MaxGimbalRate = 60 * Degree,
            },
            Initial = new() { Mass = 30, Altitude = 50, Downrange = 5 },
            TerminalDescent = new()
            {
                TriggerAltitude = 5,
                Glideslope = 20 * Degree,
                MaxSpeed = 3,
                MaxTilt = 5 * Degree,
                MaxTiltRate = 10 * Degree,
                MaxGimbal = 5 * Degree,
            },
        };
        Assert.That(Propellant(problem), Is.EqualTo(1.0311).Within(1).Percent);
    }

    private static double Propellant(StarshipProblem problem)
    {
        var computer = StarshipComputer.Solved(problem);
        Assert.That(new StarshipJudge(problem, computer.Plan).Faults, Is.Empty);
        return computer.Report.Cost;
    }
}
