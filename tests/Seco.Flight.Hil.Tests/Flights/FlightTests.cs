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
            Assert.That(flight.Solves.Count(solve => solve.Request.Replan && solve.Outcome.HasNewPlan), Is.GreaterThan(5));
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
    public void Replans_keep_to_their_period_and_to_a_slice_in_each_cycle()
    {
        using var agent = new Agent(Native);
        Flight flight = Fly(agent, Vehicle.Starship, settings: new FlightSettings(ReplanPeriod: 2, SliceIterations: 200));
        int firstPlanned = flight.Commands.FindIndex(entry => entry.Command.Plan > 0);
        Assert.That(firstPlanned, Is.GreaterThanOrEqualTo(flight.Solves[0].Outcome.Iterations / 400).And.GreaterThan(1));
        Assert.That(flight.Solves[..4].Select(solve => solve.Request.Now.Time), Is.EqualTo(new[] { 0.0, 2, 4, 6 }).Within(1e-9));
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

    /// <summary>Once the first plan is made, the fixes say that the vehicle is 20 km away, from where nothing lands.</summary>
    [Test]
    public void When_replans_fail_the_last_good_plan_is_flown()
    {
        using var agent = new Agent(Native);
        var flight = new Flight(Vehicle.Starship, FlightMode.Lockstep, 1, new FlightSettings());
        agent.Link.Ask(MessageType.Start, flight.Orders.Encode());
        var plant = new StarshipPlant(Starship.Nominal, Vehicle.Starship.Actuators, new(StarshipProblem.Paper.Initial), null);
        Command command;
        int cycle = 0;
        do
        {
            plant.AdvanceTo(cycle * FlightSettings.Cycle);
            double[] fix = plant.Sense(FlightSettings.Cycle);
            fix[StarshipPlant.Position] += cycle++ > 20 ? 20_000 : 0;
            command = Command.Decode(agent.Link.Ask(MessageType.Navigation, new Navigation(plant.Time, fix).Encode()));
        }
        while (command.Engines == 0 && !plant.IsDown);

        SolveRecord Journal(int index) => SolveRecord.Decode(agent.Link.Ask(MessageType.Journal, BitConverter.GetBytes(index)));
        HostGuidance host = Vehicle.Starship.CreateGuidance();
        uint firstPlan = host.Solve(Journal(0).Request).PlanChecksum;
        Assert.That((Journal(2).Outcome.HasNewPlan, Journal(2).Outcome.PlanChecksum), Is.EqualTo((false, firstPlan)));
        Assert.That((command.Plan, command.Engines), Is.EqualTo((1u, (byte)3)));
        Assert.That(plant.Time, Is.EqualTo(host.Nodes.First(node => node.Phase == 1).Time).Within(0.2));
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
