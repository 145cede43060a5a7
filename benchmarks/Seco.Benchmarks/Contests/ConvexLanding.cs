namespace Seco.Benchmarks;

/// <summary>The units in which ECOS is given positions and velocities, and the weight of its cost.</summary>
internal readonly record struct ConvexScales(double Length, double Speed, double Cost);

/// <summary>
/// The lander's problem by lossless convexification (Açıkmeşe and Ploen, 2007), which shares no dynamics or discretization with the
/// solver. Its variables are position, velocity, z = ln(m / m₀), u = T / m and σ ≥ ‖u‖, on a uniform grid. u is linear between nodes,
/// and its integrals are exact; the planet's rotation is taken by the trapezoid rule.
/// </summary>
internal sealed class ConvexLanding
{
    private const int Position = 0, Velocity = 3, LogMass = 6, Push = 7, Sigma = 10, Width = 11;

    private readonly LanderProblem _problem;
    private readonly ConvexScales _scales;
    private readonly int _intervals;

    /// <param name="problem">A landing with a fixed flight time.</param>
    /// <param name="logMasses">For each node, the z about which the thrust bounds are expanded.</param>
    /// <param name="scales">In metres, positions are so large that ECOS's regularization would show in the propellant.</param>
    public ConvexLanding(in LanderProblem problem, double[] logMasses, ConvexScales scales)
    {
        (_problem, _scales, _intervals) = (problem, scales, logMasses.Length - 1);
        for (int number = 0; number < logMasses.Length * Width; number++)
        {
            double cost = number == At(_intervals, LogMass) ? -scales.Cost : 0;
            Program.Variable(VariableRole.Step, number % Width, number / Width, 0, cost, 0);
        }

        Fix(At(0, Position), [.. Parts(problem.Initial.Position), .. Parts(problem.Initial.Velocity), 0]);
        Fix(At(_intervals, Position), [.. Parts(problem.Target.Position), .. Parts(problem.Target.Velocity)]);
        for (int node = 0; node <= _intervals; node++)
        {
            AddLimits(node, logMasses[node]);
        }

        for (int node = 0; node < _intervals; node++)
        {
            AddDynamics(node);
        }
    }

    public ConicProgram Program { get; } = new();

    /// <summary>The optimum's z at each node. The thrust bounds are expanded about it, so it is found by repeating.</summary>
    public static double[] LogMasses(in LanderProblem problem, int intervals)
    {
        using var ecos = new EcosSolver();
        double[] logMasses = new double[intervals + 1], solution = [];
        for (int round = 0; round < 3; round++)
        {
            solution = ecos.Solve(new ConvexLanding(problem, logMasses, new(1000, 50, 100)).Program, new())
                ?? throw new InvalidOperationException("No convex landing.");
            logMasses = [.. logMasses.Select((_, node) => solution[At(node, LogMass)])];
        }

        // Where σ exceeds ‖u‖ the relaxation has lost something. A discrete grid allows that at a few nodes.
        int loose = Enumerable.Range(0, intervals + 1).Count(node =>
            Size(solution[At(node, Push)..At(node, Sigma)]) < 0.999 * solution[At(node, Sigma)]);
        return loose <= 6 ? logMasses : throw new InvalidOperationException($"The convexification is not lossless at {loose} nodes.");
    }

    /// <summary>The least propellant on a grid, kg.</summary>
    public static double Propellant(in LanderProblem problem, int intervals = 120) =>
        problem.Initial.Mass * (1 - Math.Exp(LogMasses(problem, intervals)[^1]));

    /// <summary>
    /// Flies a solution's u on a planet that does not turn. Returns the propellant if the flight meets the landing's tolerances at
    /// touchdown and at the nodes, with the thrust within a thousandth of its bounds, or else infinity.
    /// </summary>
    public double Fly(double[] solution)
    {
        (LanderTolerances tolerances, LanderVehicle vehicle) = (_problem.Tolerances, _problem.Vehicle);
        double step = _problem.Grid.FlightTime / _intervals, mass = _problem.Initial.Mass, elevation = _problem.Limits.MinElevation;
        double[] place = [.. Parts(_problem.Initial.Position).Zip(Parts(_problem.Target.Position), (a, b) => a - b)];
        double[] velocity = Parts(_problem.Initial.Velocity);
        bool isWithin = true;
        for (int node = 0; node < _intervals; node++)
        {
            double[] from = solution[At(node, Push)..At(node, Sigma)], to = solution[At(node + 1, Push)..At(node + 1, Sigma)];
            for (int i = 0; i < 3; i++)
            {
                double gravity = i == 0 ? _problem.Environment.Gravity : 0;
                place[i] += step * (velocity[i] + step * (from[i] / 3 + to[i] / 6 - gravity / 2));
                velocity[i] += step * ((from[i] + to[i]) / 2 - gravity);
            }

            isWithin &= mass * Size(from) >= 0.999 * vehicle.MinThrust && mass * Size(from) <= 1.001 * vehicle.MaxThrust;
            mass *= Math.Exp(-step * (Size(from) + Size(to)) / 2 / (vehicle.SpecificImpulse * _problem.Environment.StandardGravity));
            isWithin &= Size(place[1..]) * Math.Sin(elevation) - place[0] * Math.Cos(elevation) <= tolerances.PathPosition;
        }

        double miss = Size([.. velocity.Zip(Parts(_problem.Target.Velocity), (a, b) => a - b)]);
        isWithin &= Size(place) <= tolerances.TouchdownPosition && Math.Abs(place[0]) <= 0.1 && miss <= tolerances.TouchdownVelocity;
        return isWithin ? _problem.Initial.Mass - mass : double.PositiveInfinity;
    }

    private static double Size(double[] vector) => Math.Sqrt(vector.Sum(part => part * part));

    private static int At(int node, int variable) => node * Width + variable;

    private static double[] Parts(in Vector3D vector) => [vector.X, vector.Y, vector.Z];

    private double Unit(int variable) =>
        (variable % Width) switch { < Velocity => _scales.Length, < LogMass => _scales.Speed, _ => 1 };

    /// <summary>Requires constant + terms to be in the cone.</summary>
    private void Require(ConeKind cone, double constant, params IEnumerable<(int Variable, double Coefficient)> terms)
    {
        Program.Row(cone, constant);
        foreach (var same in terms.GroupBy(term => term.Variable))
        {
            Program.Term(same.Key, -same.Sum(term => term.Coefficient) * Unit(same.Key));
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
        if (limits.MaxPointing < Math.PI)
        {
            Require(ConeKind.NonNegative, 0, (At(node, Push), 1), (sigma, -Math.Cos(limits.MaxPointing)));
        }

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
        double step = _problem.Grid.FlightTime / _intervals;
        for (int state = 0; state <= LogMass; state++)
        {
            var change = Rate(state)
                .SelectMany(term => ((int[])[node, node + 1]).Select(end => (At(end, term.Variable), step / 2 * term.Factor)));
            double fall = state == Velocity ? -_problem.Environment.Gravity * step : 0;
            double bend = step * step / 12;
            (int, double)[] ramp = state < Velocity ? [(At(node, Push + state), bend), (At(node + 1, Push + state), -bend)] : [];
            Require(ConeKind.Zero, fall, [(At(node, state), 1), (At(node + 1, state), -1), .. change, .. ramp]);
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
