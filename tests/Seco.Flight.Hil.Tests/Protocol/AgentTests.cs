using System.Diagnostics;
using System.Net;
using System.Text;

namespace Seco.Flight.Hil.Tests;

/// <summary>The built agent, as a peer of the protocol and as a process.</summary>
internal sealed class AgentTests : Bench
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private static readonly FlightOrders Orders = new Flight(Vehicle.Starship, FlightMode.Lockstep, 1, new FlightSettings()).Orders;
    private static readonly Navigation FirstFix = new(0, Vehicle.Values(StarshipProblem.Paper.Initial));

    [Test]
    public void It_listens_on_loopback_and_answers_one_peer()
    {
        using var agent = new Agent(Native);
        Assert.That(agent.Process!.Location[..2], Is.EqualTo(new[] { "udp", "127.0.0.1" }));
        using UdpTransport stranger = Reach(agent.Process);
        stranger.Send(new Frame(MessageType.Quit, 1000, 1000, []).Encode());

        Assert.That(agent.AskStatus().Count("foreign"), Is.EqualTo(1));
        Assert.That(stranger.Receive(TimeSpan.Zero), Is.Null);
    }

    [Test]
    public void It_counts_spoilt_frames_and_carries_out_a_resent_request_once()
    {
        using var process = new AgentProcess(Native);
        using UdpTransport link = Reach(process);
        byte[] start = new Frame(MessageType.Start, 1, 1, Orders.Encode()).Encode();
        Exchange(link, start);
        Array.ForEach([start, start[..30], [.. start[..^1], (byte)~start[^1]]], link.Send);
        Frame first = Exchange(link, new Frame(MessageType.Navigation, 4, 2, FirstFix.Encode()).Encode());
        link.Send(new Frame(MessageType.Quit, 3, 3, []).Encode());
        Frame again = Exchange(link, new Frame(MessageType.Navigation, 5, 2, FirstFix.Encode()).Encode());
        Frame status = Exchange(link, new Frame(MessageType.Status, 6, 3, []).Encode());

        Assert.That((again.Type, again.Sequence), Is.EqualTo((MessageType.Navigation | MessageType.Reply, 3u)));
        Assert.That(again.Payload, Is.EqualTo(first.Payload));
        Assert.That(
            new AgentStatus(status.Payload).Counts,
            Is.EqualTo(new LinkCounts(Accepted: 4, Lost: 1, Repeated: 1, Reordered: 1, Truncated: 1, Corrupt: 1)));
    }

    [Test]
    public void It_refuses_another_version_and_ignores_appended_fields()
    {
        using var process = new AgentProcess(Native);
        using UdpTransport link = Reach(process);
        Frame refusal = Exchange(link, new Frame(MessageType.Status, 1, 1, [], Version: 2).Encode());
        Frame started = Exchange(link, new Frame(MessageType.Start, 2, 2, [.. Orders.Encode(), 1, 2, 3]).Encode());

        Assert.That(
            (refusal.Type, Encoding.UTF8.GetString(refusal.Payload)), Is.EqualTo((MessageType.Refusal, "version must be 1")));
        Assert.That(started.Type, Is.EqualTo(MessageType.Start | MessageType.Reply));
    }

    [Test]
    public void It_names_what_it_refuses_and_goes_on()
    {
        using var agent = new Agent(Native);
        void Refuses(MessageType type, byte[] payload, string cause) =>
            Assert.That(() => agent.Link.Ask(type, payload), Throws.TypeOf<AgentException>().With.Message.Contains(cause));

        Refuses(MessageType.Navigation, FirstFix.Encode(), "no flight has been started");
        Refuses((MessageType)99, [], "type is not one");
        Refuses(MessageType.Start, Orders.Encode()[..^1], "not a whole start message");
        Refuses(MessageType.Start, (Orders with { Cycle = double.NaN }).Encode(), "cycle must be");
        Refuses(MessageType.Start, (Orders with { Vehicle = 4 }).Encode(), "vehicle must be");
        Refuses(MessageType.Start, (Orders with { Problem = [.. Starship.Layout.Defaults, 0] }).Encode(), "more values");
        agent.Link.Ask(MessageType.Start, Orders.Encode());
        Refuses(MessageType.Update, [1], "not a whole update message");
        Refuses(MessageType.Update, Payload.Write(writer => writer.WriteList([-1])), "vehicle.dry_mass");
        Refuses(MessageType.Navigation, new Navigation(0, [1, 2, 3]).Encode(), "state must hold 7 values");
        Refuses(MessageType.Navigation, new Navigation(0, [1, 2, 3, double.NaN, 5, 6, 7]).Encode(), "state must be finite");
        agent.Link.Ask(MessageType.Navigation, FirstFix.Encode());
        Refuses(MessageType.Navigation, FirstFix.Encode(), "time must be later");
    }

    [TestCase("starship", 3 * 2.2e6)]
    [TestCase("lander", 13_260)]
    [TestCase("starship-3d", 3 * 2.2e6)]
    public void Fuzz_wild_fixes_get_commands_within_the_engines_range(string name, double greatestThrust)
    {
        using var agent = new Agent(Native);
        var random = new Random(1);
        for (int number = 1; number <= 30; number += name == "starship-3d" ? 6 : 1)
        {
            var flight = new Flight(Named(name), FlightMode.Lockstep, number, new());
            agent.Link.Ask(MessageType.Start, flight.Orders.Encode());
            double time = 0;
            for (int cycle = 0; cycle < 40; cycle++, time += cycle > 20 ? random.NextDouble() * number / 5 : 0.02)
            {
                double[] fix = flight.Plant.Sense(0.02);
                fix[random.Next(fix.Length)] += cycle > 20 ? Math.Pow(10, random.Next(number * 10)) : 0;
                var command = Command.Decode(agent.Link.Ask(MessageType.Navigation, new Navigation(time, fix).Encode()));
                Assert.That(Math.Sqrt(command.Controls.Sum(value => value * value)), Is.InRange(0, greatestThrust + 1e-6));
            }
        }
    }

    /// <summary>The library names the field that holds a bad value, which shows where the agent has put each one.</summary>
    [TestCase("starship")]
    [TestCase("lander")]
    public void Both_ends_order_a_problems_values_alike(string name)
    {
        Vehicle vehicle = Named(name);
        using var agent = new Agent(Native);
        string Refusal(int index, double value)
        {
            double[] problem = [.. vehicle.FlightProblem, .. new double[vehicle.Fields.Length - vehicle.FlightProblem.Length]];
            problem[index] = value;
            byte[] request = new SolveRequest(vehicle.Id, Replan: false, MaxIterations: 1, Moment.None, problem).Encode();
            return Assert.Throws<AgentException>(() => agent.Link.Ask(MessageType.Solve, request))!.Message;
        }

        foreach (var (index, field) in vehicle.Fields.Index())
        {
            bool isWhole = Refusal(index, double.NaN).Contains("whole numbers");
            string expected = isWhole && field.StartsWith("grid", StringComparison.Ordinal)
                ? "grid."
                : field.TrimEnd('x', 'y', 'z').TrimEnd('.');
            Assert.That(Refusal(index, isWhole ? -1 : double.NaN), Does.Contain(expected));
        }
    }

    [Test]
    public void It_reports_whether_each_real_time_option_took_effect()
    {
        using var plain = new Agent(Native);
        Assert.That(new[] { "sched_fifo", "cpu_affinity", "memory_lock" }.Select(key => plain.FirstStatus[key]),
            Is.All.EqualTo("not requested"));

        using var misplaced = new Agent(Native with { Arguments = ["--cpu", "1023"] });
        Assert.That(misplaced.FirstStatus["cpu_affinity"], Does.StartWith("refused: "));

        // Whether the kernel grants the other two depends on the user, so its own account is the reference.
        string cpu = KernelSays(Environment.ProcessId, "Cpus_allowed_list").Split(',', '-')[0];
        using var agent = new Agent(Native with { Arguments = ["--fifo", "1", "--cpu", cpu, "--lock-memory"] });
        int id = agent.Process!.Id;
        bool isFifo = File.ReadAllText($"/proc/{id}/stat").Split(' ')[40] == "1";
        Assert.That((agent.FirstStatus["cpu_affinity"], KernelSays(id, "Cpus_allowed_list")), Is.EqualTo(("in effect", cpu)));
        Assert.That(agent.FirstStatus["sched_fifo"], Does.StartWith(isFifo ? "in effect" : "refused: "));
        Assert.That(
            agent.FirstStatus["memory_lock"], Does.StartWith(KernelSays(id, "VmLck") != "0 kB" ? "in effect" : "refused: "));
        Assert.That(agent.FirstStatus["kernel"], Does.Contain(File.ReadAllText("/proc/sys/kernel/osrelease").Trim()));
    }

    [Test]
    public void It_exits_when_its_input_closes()
    {
        using Process process = Process.Start(
            new ProcessStartInfo(NativeAgent, ["--follow-stdin"]) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        process.StandardInput.Close();
        Assert.That(process.WaitForExit(Patience) && process.ExitCode == 0);
    }

    [TestCase("--port", "70000")]
    [TestCase("--fifo", "high")]
    [TestCase("--bind", "not an address")]
    [TestCase("--serial", "/dev/null")]
    public void It_names_a_bad_option(string option, string value)
    {
        var (code, output) = Execute(NativeAgent, option, value);
        Assert.That(code, Is.EqualTo(2));
        Assert.That(output, Does.Contain(option));
    }

    private static UdpTransport Reach(AgentProcess process) => new(IPEndPoint.Parse(string.Join(':', process.Location[1..])));

    private static Frame Exchange(UdpTransport link, byte[] request)
    {
        link.Send(request);
        Frame.Decode(link.Receive(Patience), out Frame? reply);
        return reply!;
    }

    private static string KernelSays(int process, string key) =>
        File.ReadLines($"/proc/{process}/status").Select(line => line.Split(':')).Single(words => words[0] == key)[1].Trim();
}
