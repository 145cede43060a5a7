namespace Seco.Tests;

internal sealed class TrackerTests
{
    private const Conditions BadFixes = Conditions.FixRepeated | Conditions.FixStale | Conditions.FixInvalid;

    [TestCase(0.97)]
    [TestCase(1.03)]
    public void It_lands_gently_on_one_plan_and_learns_the_thrusts_error(double factor)
    {
        var drop = new Drop { ThrustFactor = factor };
        Conditions met = drop.FlyTo();
        drop.AssertLanded();
        Assert.That(met, Is.EqualTo(Conditions.NoPlan | Conditions.Solving | Conditions.FinalDescent));
        Assert.That(drop.Tracker.Health.ThrustError, Is.EqualTo(factor - 1).Within(0.005));
        Assert.That(drop.Tracker.Health.Solves, Is.EqualTo(1));
        Assert.That(drop.Commands, Is.All.Zero.Or.InRange(Dropper.Least, 20));
    }

    [Test]
    public void Standing_on_the_ground_it_shuts_down()
    {
        var drop = new Drop();
        drop.FlyTo();
        (drop.Truth[0], drop.Truth[1]) = (0, 0);
        for (int cycle = 0; cycle < 50; cycle++)
        {
            drop.Step();
        }

        Assert.That(drop.Tracker.Health.Conditions.HasFlag(Conditions.Finished));
        Assert.That((drop.Tracker.Health.Engines, drop.Commands[^1]), Is.EqualTo((0, 0.0)));
    }

    [Test]
    public void A_model_that_declares_nothing_is_brought_to_its_end_against_a_steady_push_within_its_limit()
    {
        var puck = new Puck(40, 30);
        var tracker = new Tracker<Puck>(new byte[Tracker<Puck>.MemorySize(puck)]);
        tracker.Setup(puck, [0.01, 0.01, 0.01, 0.01], TrackerSettings.Default with { OtherLag = 0 });
        double[] truth = new double[6], command = new double[6], drift = [-0.06, 0.08];
        int cycle = 0;
        for (; cycle < 1000 && !tracker.Health.Conditions.HasFlag(Conditions.Finished); cycle++)
        {
            tracker.Track(cycle * 0.02, cycle * 0.02, truth, command);
            Assert.That(double.Hypot(command[4], command[5]), Is.LessThanOrEqualTo(2 + 1e-9));
            for (int axis = 0; axis < 2; axis++)
            {
                truth[axis] += 0.02 * truth[axis + 2] + 0.0002 * (command[axis + 4] + drift[axis]);
                truth[axis + 2] += 0.02 * (command[axis + 4] + drift[axis]);
            }
        }

        // The least time over 50 m at 2 m/s² is 10 s.
        Assert.That(truth[..4], Is.EqualTo(new[] { 40, 30, 0, 0 }).Within(0.15));
        Assert.That(cycle * 0.02, Is.InRange(10, 11));
    }

    [Test]
    public void Bad_fixes_are_reported_and_survived()
    {
        var drop = new Drop { ThrustFactor = 1.02 };
        Assert.That(drop.Step(0, [double.NaN, 0, 0, 0]), Is.EqualTo(Conditions.NoPlan | Conditions.FixInvalid));
        drop.FlyTo(5);
        Conditions Fault(double age, double[] fix) => drop.Step(drop.Time - age, fix) & BadFixes;
        Assert.That(Fault(Drop.Cycle, drop.Sense()), Is.EqualTo(Conditions.FixRepeated));
        Assert.That(Fault(0, []), Is.EqualTo(Conditions.FixRepeated));
        Assert.That(Fault(0.6, drop.Sense()), Is.EqualTo(Conditions.FixStale));
        Assert.That(Fault(-1, drop.Sense()), Is.EqualTo(Conditions.FixInvalid));
        Assert.That(Fault(double.NaN, drop.Sense()), Is.EqualTo(Conditions.FixInvalid));
        Assert.That(Fault(0, [100, double.PositiveInfinity, 0, 0]), Is.EqualTo(Conditions.FixInvalid));
        Assert.That(Fault(0, [1e6, .. drop.Sense()[1..]]), Is.EqualTo(Conditions.FixInvalid));
        drop.FlyTo(6, () => drop.Step(0, []));
        Assert.That(drop.FlyTo() & BadFixes, Is.EqualTo(Conditions.None));
        drop.AssertLanded();
    }

    [Test]
    public void Fixes_that_come_late_and_seldom_are_enough()
    {
        var drop = new Drop { ThrustFactor = 0.98 };
        List<double[]> fixes = [];
        drop.FlyTo(step: () =>
        {
            fixes.Add(drop.Sense());
            int latest = Math.Max(fixes.Count - 4, 0) / 5 * 5;
            return drop.Step(latest * Drop.Cycle, fixes[latest]);
        });
        drop.AssertLanded();
    }

    /// <summary>The vehicle turns out to be 60 m higher than its fixes had said.</summary>
    [TestCase(0.5, 2)]
    [TestCase(0, 1)]
    public void An_error_too_large_to_track_is_replanned_for_unless_replanning_is_off(double period, int plans)
    {
        var drop = new Drop(TrackerSettings.Default with { ThrottleRate = 0, ReplanPeriod = period });
        drop.FlyTo(1);
        drop.Truth[0] += 60;
        Assert.That(drop.FlyTo().HasFlag(Conditions.OffCourse | Conditions.FixInvalid));
        Assert.That(drop.Tracker.Health.Plans, Is.EqualTo(plans));
        if (period > 0)
        {
            drop.AssertLanded();
        }
    }

    [Test]
    public void When_no_solve_gives_a_plan_the_last_good_one_is_flown()
    {
        var drop = new Drop();
        drop.FlyTo(1);
        drop.Tracker.Solver.Configure(Settings.Default with { MaxInnerIterations = 1 });
        drop.Tracker.Update(Dropper.Usual with { Ground = -30 });
        Assert.That(drop.FlyTo().HasFlag(Conditions.SolveFailed));
        Assert.That(drop.Tracker.Health.Plans, Is.EqualTo(1));
        drop.AssertLanded();
    }

    [Test]
    public void Neither_looking_ahead_nor_moving_the_memory_changes_a_command()
    {
        Drop plain = new(), moved = new();
        plain.FlyTo();
        moved.FlyTo(step: () =>
        {
            moved.Tracker.LookAhead();
            moved.Tracker.LookAhead();
            if (moved.Commands.Count % 50 == 1)
            {
                byte[] old = moved.Memory;
                moved.Memory = [.. old];
                Array.Fill(old, byte.MaxValue);
            }

            return moved.Step();
        });
        Assert.That(moved.Commands, Is.EqualTo(plain.Commands));
    }

    [Test]
    public void It_allocates_nothing()
    {
        var drop = new Drop();
        double[] command = new double[4];
        drop.Step();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int cycle = 1; cycle < 600; cycle++)
        {
            drop.Tracker.Track(cycle * Drop.Cycle, 0, [], command);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Assert.That(command[0], Is.LessThan(1));
    }

    [Test]
    public void Bad_input_is_named_and_changes_nothing()
    {
        var drop = new Drop();
        drop.FlyTo(1);
        byte[] before = [.. drop.Memory];
        Tracker<Dropper> tracker = drop.Tracker;
        TrackerSettings usual = TrackerSettings.Default;
        double[] noise = [0, 0, 0], command = new double[4];
        Assert.That(tracker.Setup(Dropper.Usual, noise, usual with { Cycle = 0 }).Field, Is.EqualTo("tracking.cycle"));
        Assert.That(tracker.Setup(Dropper.Usual, [0, -1, 0], usual).Field, Is.EqualTo("noise"));
        Assert.That(tracker.Setup(Dropper.Usual, [0], usual).Field, Is.EqualTo("noise"));
        Assert.That(tracker.Update(Dropper.Usual with { FirstEngine = 2 }).Field, Is.EqualTo("airframe.engine"));
        Assert.That(tracker.Track(0.5, 0.5, drop.Sense(), command).Field, Is.EqualTo("time"));
        Assert.That(tracker.Track(2, 2, [1], command).Field, Is.EqualTo("fix"));
        Assert.That(tracker.Track(2, 2, drop.Sense(), []).Field, Is.EqualTo("command"));
        Assert.That(drop.Memory, Is.EqualTo(before));

        Assert.That(new Tracker<Dropper>(before.AsSpan(1)).Track(2, 2, [], command).Field, Is.EqualTo("workspace"));
        Assert.That(new Tracker<Dropper>(before.AsSpan(..^1)).Setup(Dropper.Usual, noise, usual).Field, Is.EqualTo("workspace"));
    }
}
