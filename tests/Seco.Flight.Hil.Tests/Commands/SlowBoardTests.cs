namespace Seco.Flight.Hil.Tests;

internal sealed class SlowBoardTests : Bench
{
    // A quarter of the cycle is 5 ms.
    [TestCase(20_000, 50_000, 100)]
    [TestCase(25_000, 10_000, 200)]
    [TestCase(100, 100, 1500)]
    [TestCase(9_000_000, 100, 1)]
    public void The_slice_fits_a_quarter_of_the_cycle_for_the_slower_vehicle(long starshipNs, long landerNs, int slice)
    {
        using var agent = new Agent(Native);
        int solves = 0;
        int measured = SliceSize.Measure([Vehicle.Starship, Vehicle.Lander], request =>
        {
            var record = SolveRecord.Decode(agent.Link.Ask(MessageType.Solve, request.Encode()));
            Assert.That(record.Outcome.HasNewPlan);

            // The first solve is interrupted, and must not count.
            long each = (request.Vehicle == Vehicle.Starship.Id ? starshipNs : landerNs) * (solves++ == 0 ? 100 : 1);
            return record with { DurationNs = (ulong)(each * record.Outcome.Iterations) };
        });
        Assert.That(measured, Is.EqualTo(slice));
    }

    [Test]
    public void A_slice_that_is_given_is_used_and_the_host_is_not_measured()
    {
        Assert.That(FlyCommand(0, 0, 0, "--agent", NativeAgent).Error, Does.Not.Contain("Measured"));
        Assert.That((int)Summary["settings"]!["slice_iterations"]!, Is.EqualTo(1500));
        FlyCommand(0, 0, 0, "--agent", NativeAgent, "--slice", "77");
        Assert.That((int)Summary["settings"]!["slice_iterations"]!, Is.EqualTo(77));
    }

    [Test]
    public void The_time_left_follows_the_pace_so_far_and_is_said_every_ten_seconds()
    {
        using var clock = new ScriptedLink(_ => null);
        using var output = new StringWriter();
        var progress = new Progress(output, clock, work: 1000, pacedSeconds: 60);
        void Do(string position, double amount, double seconds, bool paced = false)
        {
            clock.Receive(TimeSpan.FromSeconds(seconds));
            progress.Advance(position, amount, paced);
        }

        Do("a", 1, 6);
        Do("b", 1, 6);
        Do("c", 1, 6);
        Do("d", 897, 5382);
        Do("e", 100, 600);
        Do("f", 20, 20, paced: true);
        Do("g", 40, 40, paced: true);
        Assert.That(output.ToString(), Is.EqualTo("""
              b; about 1 h 41 min left in all
              d; about 11 min left in all
              e; about 60 s left in all
              f; about 40 s left in all

            """));
    }
}
