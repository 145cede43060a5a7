using Seco.Verification;

namespace Seco.Tests;

/// <summary>An unforced oscillator of unit amplitude, x = sin ωt, flown for two seconds against a ceiling on x.</summary>
internal sealed unsafe class VerifierTests
{
    private const double Tolerance = 1e-3;

    /// <summary>The faster ones need several halvings, and more points in an interval than are observed at once.</summary>
    [Test]
    public void The_flight_and_its_peak_between_nodes_match_the_closed_form(
        [Values(1, 2.9, 7.3, 9)] double frequency, [Values(0.998, 1.0)] double ceiling)
    {
        using var bench = new Bench<Oscillator>(new(frequency, ceiling), 128, profile: Profile.Default);
        ref Plan plan = ref Fly(bench, frequency, ceiling);
        Assert.That(plan.Scorecard.IsVoid, Is.False);
        Assert.That(plan.Scorecard.Passed, Is.EqualTo(ceiling == 1));
        Assert.That(plan.Scorecard.Checks[0].Excess, Is.EqualTo(1 - ceiling).Within(0.3 * Tolerance));
        Assert.That(plan.Path[2][0], Is.EqualTo(Math.Sin(2 * frequency)).Within(0.1 * Tolerance));

        double* point = stackalloc double[3];
        plan.Sample(new Oscillator(frequency, ceiling), 1.37, point);
        Assert.That(point[0], Is.EqualTo(Math.Sin(1.37 * frequency)).Within(0.1 * Tolerance));
    }

    /// <summary>Flights that agree to half the tolerance may still be wrong by a hundredth of it, to either side.</summary>
    [Test]
    public void An_end_just_beyond_the_tolerance_never_passes_by_the_error_of_its_integration()
    {
        for (double frequency = 1; frequency < 6; frequency += 0.05)
        {
            double ceiling = Math.Sin(2 * frequency) - 1.001 * Tolerance;
            using var bench = new Bench<Oscillator>(new(frequency, ceiling, IsAtEnd: true), 128, profile: Profile.Default);
            Assert.That(Fly(bench, frequency, ceiling).Scorecard.Passed, Is.False, $"at {frequency} rad/s");
        }
    }

    [Test]
    public void Twice_the_steps_leave_a_thirty_second_of_the_error()
    {
        var model = new Oscillator(Frequency: 2, Ceiling: 2);
        using var bench = new Bench<Oscillator>(model, 128, profile: Profile.Default);
        Plan plan = Fly(bench, model.Frequency, model.Ceiling);
        double ErrorWith(int steps)
        {
            double* point = stackalloc double[3];
            double time = Math.BitDecrement(1.0);
            plan.Steps[0] = steps;
            plan.Sample(model, time, point);
            return double.Hypot(point[0] - Math.Sin(2 * time), point[1] - Math.Cos(2 * time));
        }

        Assert.That(ErrorWith(16) / ErrorWith(32), Is.EqualTo(32).Within(5).Percent);
    }

    [Test]
    public void A_flight_that_cannot_be_integrated_does_not_pass([Values(150, 1e200, double.NaN)] double frequency)
    {
        using var bench = new Bench<Oscillator>(new(1, 2), 128, profile: Profile.Default);
        Assert.That(Fly(bench, frequency, 2).Scorecard.Passed, Is.False);
    }

    private static ref Plan Fly(Bench<Oscillator> bench, double frequency, double ceiling)
    {
        ref Plan plan = ref bench.Parts.Plans.Trial;
        plan.Path.CopyFrom(bench.Transcription.Path);
        plan.Path[0][2] = plan.Path[1][2] = plan.Path[2][2] = 0;
        bench.Parts.Verifier.Fly(new Oscillator(frequency, ceiling), bench.Transcription, ref plan);
        return ref plan;
    }

    private readonly record struct Oscillator(double Frequency, double Ceiling, bool IsAtEnd = false) : IModel<Oscillator>
    {
        public static int StateCount => 2;

        public static int ControlCount => 1;

        public static void Dynamics<T>(in Oscillator model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T> =>
            (rates[0], rates[1]) = (variables[1] * model.Frequency, variables[2] - variables[0] * model.Frequency);

        public static void Describe(in Oscillator model, Problem problem)
        {
            problem.Add(new Phase { Intervals = 2, MinInterval = 1, MaxInterval = 1, TypicalDuration = 2 });
            problem.Scale(1, 1, 1);
            problem.StartAt(0, 1);
            problem.Minimize(0, 1);
            Scope scope = model.IsAtEnd ? problem.AtEnd : problem.Always;
            scope.Keep(Set.Box(0, double.NegativeInfinity, model.Ceiling), Tolerance, label: 1);
        }
    }
}
