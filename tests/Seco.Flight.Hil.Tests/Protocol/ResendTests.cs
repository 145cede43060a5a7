namespace Seco.Flight.Hil.Tests;

/// <summary>When requests are sent again, on a scripted clock.</summary>
internal sealed class ResendTests : Bench
{
    [TestCase(0)]
    [TestCase(16)]
    public void At_115200_baud_hardly_a_frame_is_sent_twice(int adapterMilliseconds)
    {
        // Ten bits to a byte, one way and then the other.
        var line = new ScriptedLink(_ => TimeSpan.FromMilliseconds(adapterMilliseconds))
        {
            ByteTime = TimeSpan.FromSeconds(10.0 / 115200),
        };
        using var agent = new Agent(Native, line.Intercept);
        Flight flight = Fly(agent, Vehicle.Starship);

        Assert.That(flight.Commands.Select(entry => entry.RoundTripNs), Is.All.GreaterThan(10_000_000));
        Assert.That(agent.Link.Resent, Is.LessThan(flight.Cycles.Count / 200));
    }

    [Test]
    public void A_link_that_slows_down_is_followed_within_a_few_requests()
    {
        double milliseconds = 1;
        using var agent = new Agent(Native, new ScriptedLink(_ => TimeSpan.FromMilliseconds(milliseconds)).Intercept);
        Ask(agent, 50);
        Assert.That(agent.Link.Resent, Is.Zero);

        milliseconds = 600;
        Ask(agent, 10);
        long whileLearning = agent.Link.Resent;
        Ask(agent, 50);
        Assert.That(agent.Link.Resent, Is.EqualTo(whileLearning).And.Positive);
    }

    [Test]
    public void On_a_quick_link_a_lost_frame_costs_the_round_trip_and_10_ms()
    {
        int sent = 0;
        using var agent = new Agent(Native, new ScriptedLink(_ => ++sent == 50 ? null : TimeSpan.FromMilliseconds(1)).Intercept);
        Ask(agent, 99);
        Assert.That((agent.Link.Resent, agent.Link.Now), Is.EqualTo((1, TimeSpan.FromMilliseconds(100 + 1 + 10))));
    }

    private static void Ask(Agent agent, int times)
    {
        for (int i = 0; i < times; i++)
        {
            agent.AskStatus();
        }
    }
}
