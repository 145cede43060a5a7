namespace Seco.Flight.Cli.Tests;

public sealed class SampleTests : CommandTest
{
    [Test]
    public void The_coast_follows_the_closed_form_of_a_fall_with_quadratic_drag()
    {
        const double Gravity = 9.81, Time = 4;
        double terminal = Math.Sqrt(2 * 100_000 * Gravity / (1.225 * 545 * 0.4068));
        double start = Math.Atanh(terminal / 90), phase = start + Gravity * Time / terminal;

        JsonNode point = SampleBest("--at", $"{Time}").Succeeded().Json;

        Assert.That((point.Text("phase"), point.Number("thrust_n")), Is.EqualTo(("coast", 0.0)));
        Assert.That(point.Number("vertical_velocity_m_s"), Is.EqualTo(-terminal / Math.Tanh(phase)).Within(1e-3));
        Assert.That(point.Number("altitude_m"),
            Is.EqualTo(1000 - terminal * terminal / Gravity * Math.Log(Math.Sinh(phase) / Math.Sinh(start))).Within(0.01));
    }

    [Test]
    public void Csv_has_a_row_at_each_tick_and_ends_at_touchdown()
    {
        var rows = Table(SampleBest("--rate", "4").Succeeded().Output);

        // The stored plan lands at 19.194 s.
        double[] times = [.. Enumerable.Range(0, 77).Select(tick => tick / 4.0), 19.19416358371584];
        Assert.That(rows.Select(row => double.Parse(row["time_s"])), Is.EqualTo(times).Within(1e-9));
        Assert.That(double.Parse(rows[^1]["altitude_m"]), Is.Zero.Within(0.05));
        Assert.That(rows.Select(row => row["phase"]).Distinct(),
            Is.EqualTo(new[] { "coast", "high_thrust", "low_thrust", "terminal_descent" }));
    }

    [Test]
    public void The_landers_csv_burns_what_its_thrust_integrates_to()
    {
        Run("solve", WriteExample("mars-free"), "--csv", PathOf("plan.csv"), "--rate", "50").Succeeded();
        var rows = Table(Read("plan.csv")).Select(row => (
            Time: double.Parse(row["time_s"]),
            Mass: double.Parse(row["mass_kg"]),
            Thrust: Math.Sqrt(Enumerable.Range(0, 3).Sum(axis => Math.Pow(double.Parse(row[$"thrust_n[{axis}]"]), 2))))).ToArray();

        // The published mass flow is 5.086e-4 kg/s for each newton.
        double impulse = rows.Zip(rows.Skip(1), (row, next) => (next.Time - row.Time) * (row.Thrust + next.Thrust) / 2).Sum();
        Assert.That(rows[0].Mass - rows[^1].Mass, Is.EqualTo(5.086e-4 * impulse).Within(0.05).Percent);
    }

    [Test]
    public void Requests_that_have_no_answer_are_refused()
    {
        SampleBest("--at", "20").Refused("20 s is outside the plan");
        SampleBest("--rate", "1e9").Refused("more than the limit");
        SampleBest().Refused("give either --at or --rate");
        Run("sample", BestKnownPlan, "--at", "1").Refused("records no scenario");

        string heavier = Write("heavier.toml", File.ReadAllText(PaperScenario).Replace("mass_kg = 100000", "mass_kg = 110000"));
        Run("sample", BestKnownPlan, "--at", "1", "--scenario", heavier).Refused("does not fly in its scenario");
    }

    private static Exit SampleBest(params string[] options) =>
        Run(["sample", BestKnownPlan, "--scenario", PaperScenario, .. options]);
}
