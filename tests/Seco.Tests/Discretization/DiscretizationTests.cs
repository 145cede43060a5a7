using Examples;
using Seco.Discretization;
using Seco.Modeling;
using Seco.Sequential;
using Seco.Simd;
using static Examples.MoonLanding;

namespace Seco.Tests;

/// <summary>A double integrator's discretization is known in closed form, and RK4 is exact on it.</summary>
internal sealed unsafe class DiscretizationTests
{
    private const double Length = 1.5;
    private const double Push = 2;
    private const int Dilation = 4;
    private const int NextThrust = 5;

    [Test]
    public void Both_holds_match_the_closed_form([Values] Hold hold, [Values(128, 256, 512)] int bits,
        [Values(1, 2, 4, 8, 16)] int steps)
    {
        using var bench = new Bench<Falling>(new Falling(hold), bits);
        bench.Transcription.Path.Dilations[0] = Length;
        for (int k = 0; k < 2; k++)
        {
            new[] { 10.0 - k, -2, 0, Push }.CopyTo(new Span<double>(bench.Transcription.Path[k], 4));
        }

        (bench.Parts.Discretizer.Steps, bench.Inspector.Workspace->Progress.Stage) = (steps, Stage.Linearize);
        while (bench.Inspector.Workspace->Progress.Stage != Stage.Assemble)
        {
            new MainLoop<Falling>(bench.Inspector.Workspace).Run(1);
        }

        foreach (double share in steps == 1 ? [1] : new[] { 0.5, 1 })
        {
            float* matrix = share == 1 ? bench.Subproblem->Dynamics.Matrix : bench.Parts.Discretizer.MidMatrix;
            double t = share * Length, ramp = hold == Hold.FirstOrder ? share : 0;
            (int Row, int Column, double Value)[] expected =
            [
                (Altitude, Altitude, 0), (Altitude, Climb, t), (Climb, Climb, 0),
                (Climb, Thrust, t * (1 - ramp / 2)), (Climb, NextThrust, t * ramp / 2),
                (Altitude, Thrust, t * t * (0.5 - ramp / 6)), (Altitude, NextThrust, t * t * ramp / 6),
                (Climb, Dilation, share * (Push - 1.5)), (Altitude, Dilation, share * (-2 + (Push - 1.5) * t)),
            ];
            Assert.That(expected.Select(e => bench.Entry(matrix, 0, e.Row, e.Column)),
                Is.EqualTo(expected.Select(e => e.Value)).Within(1e-6));
        }

        Assert.That(
            bench.Subproblem->Dynamics.Defects[0], Is.EqualTo(10 - 2 * Length + (Push - 1.5) * Length * Length / 2 - 9).Within(1e-6));
        for (int s = 0; s < (steps == 1 ? 1 : Discretizer.SampleCount); s++)
        {
            double t = s * Length / 4;
            Assert.That(Enumerable.Range(0, 4).Select(j => Sample(bench, s, j)),
                Is.EqualTo(new[] { 10 - 2 * t + (Push - 1.5) * t * t / 2, -2 + (Push - 1.5) * t, Push * t, Push }).Within(2e-6));
        }
    }

    /// <summary>ẋ = −rate × x over one second, which RK4 cannot take in one step beyond a rate of 2.78.</summary>
    [TestCase(1, 0.5, 1)]
    [TestCase(2, 0.5, 2)]
    [TestCase(1, 6, 32)]
    [TestCase(2, 6, 32)]
    [TestCase(4, 3, 16)]
    public void A_stiff_interval_raises_the_steps(int steps, double rate, int raised)
    {
        using var bench = new Bench<Decay>(new Decay(rate), 128);
        bench.Transcription.Path[0][1] = bench.Transcription.Path[1][1] = 0;
        Run<Decay, Lane128>(bench, steps);
        Assert.That(bench.Parts.Discretizer.Steps, Is.EqualTo(raised));
        Assert.That(bench.Entry(0, 0, 0) + 1, Is.EqualTo(Math.Exp(-rate)).Within(1e-3));
    }

    /// <summary>Nine states take two tiles. With 8 intervals, the narrow width has a block that holds only the last node.</summary>
    [Test]
    public void A_nonlinear_chain_matches_finite_differences_at_every_width(
        [Values(1, 2, 4, 16)] int steps, [Values(5, 8)] int intervals)
    {
        using var narrow = new Bench<Chain<Nine>>(new(intervals), 128, subproblemsToSkip: 2);
        using var wide = new Bench<Chain<Nine>>(new(intervals), 256, subproblemsToSkip: 2);
        Assume.That(wide.Subproblem->Shape.LaneCount, Is.EqualTo(8));
        Run<Chain<Nine>, Lane128>(narrow, steps);
        Run<Chain<Nine>, Lane256>(wide, steps);
        Trajectory path = narrow.Transcription.Path;
        double Scale(int j) => 1 + 0.1 * j;
        for (int k = 0; k <= intervals; k++)
        {
            int next = Math.Min(k + 1, intervals);
            double[] columns = [.. new Span<double>(path[k], 11), path.Length(k), path[next][9], path[next][10]];
            for (int c = 0; c < columns.Length; c++)
            {
                double scale = c == 11 ? narrow.Transcription.Placement.Dilations[path.Phases[k]].Scale * path.Ratios[k]
                    : Scale(c > 11 ? c - 3 : c);
                double[] End(double step) => FlyChain(
                    [.. columns.Select((value, i) => i == c ? value + step * scale : value)], path.Phases[k], path.IsHeld[k]);
                double[] slopes = [.. End(1e-6).Zip(End(-1e-6)).Select((ends, i) => (ends.First - ends.Second) / 2e-6 / Scale(i))];
                double[] entries = [.. Enumerable.Range(0, 9).Select(i => narrow.Entry(k, i, c))];
                Assert.That(entries.Select((entry, i) => entry + (i == c ? 1 : 0)),
                    Is.EqualTo(slopes).Within(steps == 16 ? 1e-5 : 1e-3));
                Assert.That(Enumerable.Range(0, 9).Select(i => wide.Entry(k, i, c)), Is.EqualTo(entries));
            }
        }
    }

    /// <summary>The chain's dynamics by the midpoint rule, from an interval's columns.</summary>
    private static double[] FlyChain(double[] columns, int phase, bool isHeld)
    {
        const int Steps = 200;
        double[] Moved(double[] from, double[] at, double share, double time)
        {
            double Control(int j) => double.Lerp(columns[9 + j], columns[12 + j], isHeld ? 0 : share);
            return [.. from.Select((value, i) =>
                value + time * (Math.Sin(i < 8 ? at[i + 1] : Control(0)) * (phase == 0 ? 1 : -0.5) + 0.3 * Control(i % 2)))];
        }

        double[] x = columns[..9];
        for (double step = 0, length = columns[11] / Steps; step < Steps; step++)
        {
            x = Moved(x, Moved(x, x, step / Steps, length / 2), (step + 0.5) / Steps, length);
        }

        return x;
    }

    private static void Run<TModel, T>(Bench<TModel> bench, int steps)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        bench.Parts.Discretizer.Steps = steps;
        TModel model = bench.Inspector.Workspace->Model;
        bench.Parts.Discretizer.Begin<TModel, T>(model, bench.Transcription, bench.Subproblem->Shape);
        while (!bench.Parts.Discretizer.Continue<TModel, T>(model, ref bench.Subproblem->Dynamics))
        {
        }
    }

    /// <summary>Of the first interval.</summary>
    private static double Sample<TModel>(Bench<TModel> bench, int sample, int variable)
        where TModel : unmanaged, IModel<TModel>
    {
        Shape shape = bench.Subproblem->Shape;
        return bench.Transcription.Problem.Origins[variable]
            + bench.Parts.Discretizer.Samples[(sample * shape.Variables + variable) * shape.LaneCount];
    }

    private readonly record struct Decay(double Rate) : IModel<Decay>
    {
        public static int StateCount => 1;

        public static int ControlCount => 1;

        public static void Dynamics<T>(in Decay model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T> => rates[0] = variables[1] - variables[0] * model.Rate;

        public static void Describe(in Decay model, Problem problem)
        {
            problem.Add(new Phase { Intervals = 1, MinInterval = 1, MaxInterval = 1, TypicalDuration = 1 });
            problem.Scale(1, 1);
            problem.StartAt(1);
            problem.Minimize(0, 1);
        }
    }

    /// <summary>The moon landing's dynamics over one interval, with every scale 1.</summary>
    private readonly record struct Falling(Hold Hold) : IModel<Falling>
    {
        public static int StateCount => 3;

        public static int ControlCount => 1;

        public static void Dynamics<T>(in Falling model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T> => MoonLanding.Dynamics(new MoonLanding { Gravity = 1.5 }, variables, parameter, rates);

        public static void Describe(in Falling model, Problem problem)
        {
            problem.Add(new Phase { Intervals = 1, MinInterval = 1, MaxInterval = 2, TypicalDuration = 1, Hold = model.Hold });
            problem.Scale(1, 1, 1, 1);
            problem.StartAt(10, -2, 0);
            problem.Minimize(Fuel, 1);
        }
    }
}
