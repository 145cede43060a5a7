using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Seco.Flight.Hil.Tests;

internal sealed class FlightTests : Bench
{
    [Test]
    public void Starship_lands_in_closed_loop_through_every_phase_and_not_in_open_loop()
    {
        using var agent = new Agent(Native);
        foreach (int number in Enumerable.Range(1, 12))
        {
            Flight flight = Fly(agent, Vehicle.Starship, number: number);
            var stages = flight.Commands.Select(entry => ((int)entry.Command.Phase, (int)entry.Command.Engines)).Distinct();
            Assert.That(flight.Plant.Touchdown.Landed, $"flight {number}: {flight.Plant.Touchdown}");
            Assert.That(stages, Is.EqualTo(new[] { (0, 0), (1, 3), (2, 1), (3, 1) }));
        }

        Flight open = Fly(agent, Vehicle.Starship, FlightMode.OpenLoop);
        Assert.That(open.Plant.Touchdown.Landed, Is.False);
        Assert.That(open.Solves.Count(solve => solve.Outcome.HasNewPlan), Is.EqualTo(1));
    }

    [Test]
    public void The_lander_lands()
    {
        using var agent = new Agent(Native);
        var touchdowns = Enumerable.Range(1, 3).Select(number => Fly(agent, Vehicle.Lander, number: number).Plant.Touchdown);
        Assert.That(touchdowns.ToArray(), Is.All.Property(nameof(Touchdown.Landed)).True);
    }

    [Test]
    public void A_solve_keeps_to_a_slice_in_each_cycle()
    {
        using var agent = new Agent(Native);
        Flight flight = Fly(agent, Vehicle.Starship, settings: new FlightSettings(SliceIterations: 50));
        int firstPlanned = flight.Commands.FindIndex(entry => entry.Command.Plan > 0);
        Assert.That(firstPlanned, Is.GreaterThanOrEqualTo(flight.Solves[0].Outcome.Iterations / 100).And.GreaterThan(4));
        Assert.That(flight.Commands[..firstPlanned].Select(entry => (Conditions)entry.Command.Conditions & Conditions.NoPlan),
            Is.All.EqualTo(Conditions.NoPlan));
    }

    [Test]
    public void After_an_engine_fails_the_flight_is_replanned_for_the_others()
    {
        using var agent = new Agent(Native);
        Flight flight = Fly(agent, Named("engine-out"), number: 2);
        Assert.That(flight.Commands.Select(entry => (int)entry.Command.Engines).Distinct(), Is.EqualTo(new[] { 0, 3, 2, 1 }));
        Assert.That(flight.Cycles.Select(cycle => cycle.Truth[RocketPlant.FirstEngine + 2]), Is.All.Zero);
        Assert.That(Rocket.Layout.Unpack("", flight.Solves[^1].Request.Problem).Phase[1].Engines, Is.EqualTo(2));
        Assert.That(flight.Plant.Touchdown.Landed, $"{flight.Plant.Touchdown}");
    }

    [Test]
    public void Lockstep_repeats_bit_for_bit_whatever_the_link_does()
    {
        using var clean = new Agent(Native);
        string digest = Fly(clean, Vehicle.Starship, number: 2).Digest;
        Assert.That(Fly(clean, Vehicle.Starship, number: 3).Digest, Is.Not.EqualTo(digest));
        Assert.That(Fly(clean, Vehicle.Starship, number: 2).Digest, Is.EqualTo(digest));

        foreach (string[] arguments in new string[][] { [], ["--serial", "/dev/ptmx"] })
        {
            using var noisy = new Agent(Native with { Faults = 0.05, Arguments = arguments });
            Assert.That(Fly(noisy, Vehicle.Starship, number: 2).Digest, Is.EqualTo(digest));
            Assert.That((noisy.Medium, noisy.Kind), Is.EqualTo((arguments is [] ? "udp" : "serial", MachineKind.Host)));
            foreach (LinkCounts counts in new[] { noisy.AskStatus().Counts, noisy.Link.Counts })
            {
                Assert.That(
                    new[] { counts.Lost, counts.Repeated, counts.Reordered, counts.Truncated, counts.Corrupt }, Is.All.Positive);
            }
        }
    }

    [TestCase(3, false)]
    [TestCase(27, true)]
    public void In_real_time_a_command_acts_from_when_it_arrives(int milliseconds, bool late)
    {
        using var agent = new Agent(Native, new ScriptedLink(_ => TimeSpan.FromMilliseconds(milliseconds)).Intercept);
        Flight flight = Fly(agent, Vehicle.Starship, FlightMode.RealTime);

        Assert.That(flight.Commands.Select(entry => entry.AppliedAt - (entry.Cycle * 0.02)),
            Is.All.EqualTo(milliseconds / 1e3).Within(1e-9));
        Assert.That(flight.Commands.Select(entry => entry.RoundTripNs), Is.All.EqualTo(milliseconds * 1_000_000L));
        Assert.That(flight.DeadlineMisses, Is.EqualTo(late ? flight.Cycles.Count : 0));
        Assert.That(flight.Plant.Touchdown.Landed);

        // An engine's thrust first climbs at its rate limit, which dates the moment when the plant was told to light it.
        int ignition = flight.Commands.First(entry => entry.Command.Engines > 0).Cycle;
        Assert.That(
            flight.Cycles[ignition + 2].Truth[StarshipPlant.FirstEngine], Is.EqualTo(4400.0 * (40 - milliseconds)).Within(1));
    }

    [Test]
    public void In_real_time_a_lost_fix_is_a_missed_deadline_and_is_survived()
    {
        int fixes = 0;
        var link = new ScriptedLink(request => request.Type == MessageType.Navigation && ++fixes % 10 == 0 ? null : TimeSpan.Zero);
        using var agent = new Agent(Native, link.Intercept);
        Flight flight = Fly(agent, Vehicle.Starship, FlightMode.RealTime);

        Assert.That(flight.DeadlineMisses, Is.EqualTo(flight.Cycles.Count / 10));
        Assert.That(agent.AskStatus().Counts.Lost, Is.EqualTo(flight.DeadlineMisses));
        Assert.That(flight.Plant.Touchdown.Landed);
    }

    [TestCase(FlightMode.Lockstep, true, "ended with status 137")]
    [TestCase(FlightMode.RealTime, true, "ended with status 137")]
    [TestCase(FlightMode.Lockstep, false, "has not answered for 10 s")]
    [TestCase(FlightMode.RealTime, false, "has not answered for 10 s")]
    public void A_dead_agent_ends_the_run_with_an_error_and_a_whole_log(FlightMode mode, bool killed, string cause)
    {
        int fixes = 0, id = 0;
        var link = new ScriptedLink(request =>
        {
            if (request.Type == MessageType.Navigation && ++fixes == 101 && killed)
            {
                Kill(id);
            }

            return fixes > 100 ? null : TimeSpan.Zero;
        });
        using var agent = new Agent(Native, link.Intercept);
        id = agent.Process!.Id;
        var run = new Run(agent, Folder);
        Summary summary = run.Conduct(() => run.Fly(new Flight(Vehicle.Starship, mode, 1, new FlightSettings()), log: false));

        string log = Directory.GetFiles(InFolder("logs")).Single();
        JsonNode[] lines = [.. File.ReadLines(log).Select(line => JsonNode.Parse(line)!)];
        Assert.That(ReportText.Failure(summary), Does.Contain(cause).And.Contain(log));
        Assert.That(ReportPage.Render(summary), Does.Contain(cause));
        Assert.That(lines.Count(line => line["command"] is not null), Is.EqualTo(100));
        Assert.That(FlightLog.Read(log).Solves, mode == FlightMode.Lockstep ? Is.Not.Empty : Is.Empty);
        Assert.That((string?)lines[^1]["end"]!["error"], Does.Contain(cause));
    }

    [Test]
    public void A_serial_line_that_hangs_up_ends_the_run()
    {
        using var agent = new Agent(Native with { Arguments = ["--serial", "/dev/ptmx"] });
        Kill(agent.Process!.Id);
        Assert.That(new Run(agent, Folder).Conduct(() => Fly(agent, Vehicle.Starship)).Error, Does.Match("hung up|status 137"));
    }

    private static void Kill(int id)
    {
        using Process process = Process.GetProcessById(id);
        process.Kill();
        process.WaitForExit();
    }
}
