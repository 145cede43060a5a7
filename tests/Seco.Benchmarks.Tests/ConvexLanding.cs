namespace Seco.Benchmarks.Tests;

/// <summary>
/// The lander's problem by lossless convexification (Açıkmeşe and Ploen, 2007), which shares no dynamics or discretization with the
/// solver. Its variables are position, velocity, z = ln(m / m₀), u = T / m and σ ≥ ‖u‖, on a fine uniform grid with the trapezoid
/// rule.
/// </summary>
internal sealed class ConvexLanding
{
    private const int Intervals = 120;
    private const int Position = 0, Velocity = 3, LogMass = 6, Push = 7, Sigma = 10, Width = 11;

    private readonly ConicProgram _program = new();
    private readonly LanderProblem _problem;

    private ConvexLanding(in LanderProblem problem, double[] logMasses)
    {
        _problem = problem;
        for (int number = 0; number < (Intervals + 1) * Width; number++)
        {
            _program.Variable(VariableRole.Step, number % Width, number / Width, 0, number == At(Intervals, LogMass) ? -100 : 0, 0);
        }

        Fix(At(0, Position), [.. Parts(problem.Initial.Position), .. Parts(problem.Initial.Velocity), 0]);
        Fix(At(Intervals, Position), [.. Parts(problem.Target.Position), .. Parts(problem.Target.Velocity)]);
        for (int node = 0; node <= Intervals; node++)
        {
            AddLimits(node, logMasses[node]);
        }

        for (int node = 0; node < Intervals; node++)
        {
            AddDynamics(node);
        }
    }

    /// <summary>
    /// The least propellant, kg. The thrust bounds are expanded about the mass history, which is found by repeating.
    /// </summary>
    public static double Propellant(in LanderProblem problem)
    {
        using var ecos = new EcosSolver();
        double[] logMasses = new double[Intervals + 1], solution = [];
        for (int round = 0; round < 3; round++)
        {
            solution = ecos.Solve(new ConvexLanding(problem, logMasses)._program, new())
                ?? throw new AssertionException("No convex landing.");
            logMasses = [.. logMasses.Select((_, node) => solution[At(node, LogMass)])];
        }

        // Where σ exceeds ‖u‖ the relaxation has lost something. A discrete grid allows that at a few nodes.
        int loose = Enumerable.Range(0, Intervals + 1).Count(node =>
            Math.Sqrt(solution[At(node, Push)..At(node, Sigma)].Sum(part => part * part)) < 0.999 * solution[At(node, Sigma)]);
        Assert.That(loose, Is.LessThanOrEqualTo(6), "nodes where the convexification is not lossless");
        return problem.Initial.Mass * (1 - Math.Exp(logMasses[^1]));
    }

    private static int At(int node, int variable) => node * Width + variable;

    /// <summary>In metres, positions are so large that ECOS's regularization would show in the propellant.</summary>
    private static double Unit(int variable) => (variable % Width) switch { < Velocity => 1000, < LogMass => 50, _ => 1 };

    private static double[] Parts(in Vector3D vector) => [vector.X, vector.Y, vector.Z];

    /// <summary>Requires constant + terms to be in the cone.</summary>
    private void Require(ConeKind cone, double constant, params IEnumerable<(int Variable, double Coefficient)> terms)
    {
        _program.Row(cone, constant);
        foreach (var same in terms.GroupBy(term => term.Variable))
        {
            _program.Term(same.Key, -same.Sum(term => term.Coefficient) * Unit(same.Key));
        }
    }

    private void Fix(int first, double[] values)
    {
        foreach (var (i, value) in values.Index())
        {
            Require(ConeKind.Zero, -value, (first + i, 1));
        }
    }

    private void AddTail(int first, double[] centre)
    {
        foreach (var (i, value) in centre.Index())
        {
            Require(ConeKind.SecondOrderTail, -value, (first + i, 1));
        }
    }

    private void AddLimits(int node, double logMass)
    {
        (int sigma, int z, LanderLimits limits) = (At(node, Sigma), At(node, LogMass), _problem.Limits);
        double mass = _problem.Initial.Mass * Math.Exp(logMass);
        (double least, double greatest) = (_problem.Vehicle.MinThrust / mass, _problem.Vehicle.MaxThrust / mass);
        Require(ConeKind.NonNegative, -least * (1 + logMass), (sigma, 1), (z, least));
        Require(ConeKind.NonNegative, greatest * (1 + logMass), (sigma, -1), (z, -greatest));
        Require(ConeKind.NonNegative, 0, (At(node, Push), 1), (sigma, -Math.Cos(limits.MaxPointing)));
        Require(ConeKind.SecondOrderHead, 0, (sigma, 1));
        AddTail(At(node, Push), [0, 0, 0]);
        if (limits.MaxSpeed > 0)
        {
            Require(ConeKind.SecondOrderHead, limits.MaxSpeed);
            AddTail(At(node, Velocity), [0, 0, 0]);
        }

        if (limits.MinElevation > 0)
        {
            (double spread, Vector3D apex) = (1 / Math.Tan(limits.MinElevation), _problem.Target.Position);
            Require(ConeKind.SecondOrderHead, -spread * apex.X, (At(node, Position), spread));
            AddTail(At(node, Position + 1), [apex.Y, apex.Z]);
        }
    }

    private void AddDynamics(int node)
    {
        double step = _problem.Grid.FlightTime / Intervals;
        for (int state = 0; state <= LogMass; state++)
        {
            var change = Rate(state)
                .SelectMany(term => ((int[])[node, node + 1]).Select(end => (At(end, term.Variable), step / 2 * term.Factor)));
            double fall = state == Velocity ? -_problem.Environment.Gravity * step : 0;
            Require(ConeKind.Zero, fall, [(At(node, state), 1), (At(node + 1, state), -1), .. change]);
        }
    }

    /// <summary>A state's rate, gravity aside. For a velocity it is u − 2 ω × v + ‖ω‖² r − ω (ω · r).</summary>
    private (int Variable, double Factor)[] Rate(int state)
    {
        double[] spin = Parts(_problem.Environment.Rotation);
        int axis = state % 3, next = (state + 1) % 3, last = (state + 2) % 3;
        return state switch
        {
            < Velocity => [(Velocity + axis, 1)],
            LogMass => [(Sigma, -1 / (_problem.Vehicle.SpecificImpulse * _problem.Environment.StandardGravity))],
            _ =>
            [
                (Push + axis, 1), (Velocity + last, -2 * spin[next]), (Velocity + next, 2 * spin[last]),
                (Position + axis, spin.Sum(part => part * part)), .. spin.Select((part, i) => (Position + i, -spin[axis] * part)),
            ],
        };
    }
}
