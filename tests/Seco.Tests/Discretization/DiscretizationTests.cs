using Examples;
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
        bench.Inspector.Workspace->Discretizer.Steps = steps;
        Assert.That(bench.Inspector.BeginNext());
        bench.Inspector.Workspace->Form.Path.Dilations[0] = Length;
        for (int k = 0; k < 2; k++)
        {
            new[] { 10.0 - k, -2, 0, Push }.CopyTo(new Span<double>(bench.Inspector.Workspace->Form.Path[k], 4));
        }

        bench.Inspector.Workspace->Progress.Stage = Sequential.Stage.Linearize;
        Assert.That(bench.Inspector.BeginNext());

        foreach (double share in steps == 1 ? [1] : new[] { 0.5, 1 })
        {
            float* matrix = share == 1 ? bench.Subproblem->Matrix : bench.Inspector.Workspace->Discretizer.MidMatrix;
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

        Assert.That(bench.Subproblem->Defects[0], Is.EqualTo(10 - 2 * Length + (Push - 1.5) * Length * Length / 2 - 9).Within(1e-6));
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
