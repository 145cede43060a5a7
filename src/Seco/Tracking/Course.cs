using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>
/// What is followed: the plan, and then the final descent. Its controls are one engine's, and run straight from knot to knot. Where
/// the plan's jump they ramp instead, and the next phase begins with the ramp, so that engines are lit and cut early by their lag.
/// </summary>
internal unsafe struct Course
{
    /// <summary>How far below the ground the final descent is followed, s.</summary>
    public const double Overrun = 0.5;

    /// <summary>A knot that is nearer than this has been reached, s.</summary>
    private const double Instant = 1e-6;

    public Descent Descent;

    /// <summary>On the plan's clock: its last node, and touchdown.</summary>
    public double GateTime;
    public double EndTime;
    private PerVariable<double> _gate;
    private Knot* _knots;
    private int _count;

    public void Carve(ref Carver memory, int nodes) => _knots = memory.Take<Knot>(2 * nodes + 3);

    /// <summary>Takes the solver's plan, which was made for the hardware's engine counts and to end at this descent's gate.</summary>
    public void Adopt<TModel>(Solver<TModel> solver, in Hardware hardware, in Belief<TModel> belief, in Descent descent)
        where TModel : unmanaged, IModel<TModel>
    {
        int nodes = solver.NodeCount, powered = 0;
        Knot before = default, here = Read(solver, hardware, 0, ref powered);
        _count = 0;
        for (int k = 0; k < nodes; k++)
        {
            Knot next = Read(solver, hardware, Math.Min(k + 1, nodes - 1), ref powered);
            if (!before.IsHeld)
            {
                _knots[_count++] = here;
            }
            else if (k == nodes - 1)
            {
                _knots[_count++] = before with { Time = here.Time };
            }
            else
            {
                AddRamp(hardware, &before, &here, &next);
            }

            before = here;
            here = next;
        }

        PerVariable<double> gate = default;
        GateTime = EndTime = solver.Node(nodes - 1, gate).GetValueOrDefault().Time;
        Descent = descent with { Exists = descent.BeginsAt((double*)&gate) };
        Descent.Snap(hardware.Problem, (double*)&gate, isAlways: false);
        _gate = gate;
        if (Descent.Exists)
        {
            AddDescent(hardware, belief);
        }
    }

    /// <summary>Writes the states and controls at a time, and returns the phase.</summary>
    public readonly int Sample<TModel>(Solver<TModel> solver, double time, double* variables)
        where TModel : unmanaged, IModel<TModel>
    {
        if (time < GateTime)
        {
            solver.Sample(time, new(variables, TModel.StateCount + TModel.ControlCount));
        }
        else
        {
            _gate[..TModel.StateCount].CopyTo(new(variables, TModel.StateCount));
            if (Descent.Exists)
            {
                Descent.Sample(time - GateTime, variables);
            }
        }

        Knot* knot = _knots + IndexAt(time), next = knot < _knots + _count - 1 ? knot + 1 : knot;
        double share = next->Time > knot->Time ? Math.Max(time - knot->Time, 0) / (next->Time - knot->Time) : 0;
        for (int j = 0; j < TModel.ControlCount; j++)
        {
            variables[TModel.StateCount + j] = knot->Controls[j] + share * (next->Controls[j] - knot->Controls[j]);
        }

        return knot->Phase;
    }

    /// <summary>When the next knot comes. An ordinary node is passed over if it is nearer than <paramref name="spacing"/>.</summary>
    public readonly double NextKnot(double time, double spacing)
    {
        for (int k = IndexAt(time) + 1; k < _count; k++)
        {
            if (_knots[k].Time > time + (_knots[k].IsCorner || _knots[k].Phase != _knots[k - 1].Phase ? 0 : spacing))
            {
                return _knots[k].Time;
            }
        }

        return Unlimited;
    }

    /// <summary>The first time at which a phase, or a later one, is flown.</summary>
    public readonly double StartOf(int phase)
    {
        int k = 0;
        while (k < _count - 1 && _knots[k].Phase < phase)
        {
            k++;
        }

        return _knots[k].Time;
    }

    /// <summary>
    /// In a coast the engine and its steering mean nothing to the plan. They are given the values of the next ignition.
    /// </summary>
    private static Knot Read<TModel>(Solver<TModel> solver, in Hardware hardware, int node, ref int powered)
        where TModel : unmanaged, IModel<TModel>
    {
        PerVariable<double> variables = default;
        Moment moment = solver.Node(node, variables).GetValueOrDefault();
        var knot = new Knot { Time = moment.Time, Phase = moment.Phase, IsHeld = moment.Hold == Hold.ZeroOrder };
        Buffers.Copy(knot.Controls, (double*)&variables + TModel.StateCount, TModel.ControlCount);
        int engines = 0;
        for (powered = Math.Max(powered, node); powered < solver.NodeCount; powered++)
        {
            if ((engines = hardware.Engines[solver.Node(powered, variables).GetValueOrDefault().Phase]) > 0)
            {
                break;
            }
        }

        for (int d = 0; d < 2; d++)
        {
            ref readonly Drive drive = ref hardware.Drives[d];
            Buffers.Copy(knot.Controls + drive.First, (double*)&variables + TModel.StateCount + drive.First, drive.Count);
            Scale(knot.Controls + drive.First, drive.Count, d == 0 ? 1.0 / Math.Max(engines, 1) : 1);
        }

        return knot;
    }

    private void AddRamp(in Hardware hardware, Knot* before, Knot* here, Knot* next)
    {
        double length = hardware.Settings.Cycle;
        foreach (ref readonly Drive drive in hardware.Drives[..hardware.DriveCount])
        {
            length = drive.Count > 0 ? Math.Max(length, drive.Transit(before->Controls, here->Controls)) : length;
        }

        int change = hardware.Engines[here->Phase] - hardware.Engines[before->Phase];
        if (change != 0 && hardware.Drives[0].Count > 0)
        {
            double thrust = hardware.Drives[0].Size(change > 0 ? here->Controls : before->Controls);
            length = Math.Max(thrust / hardware.SpoolRate, 2 * hardware.Settings.EngineLag);
        }

        double interval = next->Time - here->Time, after = Math.Min(length, interval) / 2;
        double start = Math.Max(here->Time - length / 2, _knots[_count - 1].Time);
        _knots[_count++] = *before with { Time = start, Phase = here->Phase, IsCorner = true };
        Knot* end = _knots + _count++;
        *end = *here with { Time = here->Time + after, IsCorner = true };
        for (int j = 0; j < Capacity.Controls && !here->IsHeld && interval > 0; j++)
        {
            end->Controls[j] += after / interval * (next->Controls[j] - here->Controls[j]);
        }
    }

    private void AddDescent<TModel>(in Hardware hardware, in Belief<TModel> belief)
        where TModel : unmanaged, IModel<TModel>
    {
        double* rates = stackalloc double[Capacity.States];
        PerVariable<double> state = _gate;
        EndTime = GateTime + Descent.Duration;
        double costRate = hardware.Problem.CostSign * Descent.Cost / Descent.Duration;
        foreach (double time in (ReadOnlySpan<double>)[Descent.Easing, Descent.Duration, Descent.Duration + Overrun / 2])
        {
            Knot* knot = _knots + _count++;
            *knot = new Knot { Time = GateTime + time, Phase = hardware.Problem.PhaseCount - 1, IsCorner = true };
            state[hardware.Problem.CostState] = _gate[hardware.Problem.CostState] + costRate * time;
            Descent.Trim(hardware, belief, (double*)&state, Descent.Sample(time, (double*)&state), knot->Controls, rates);
        }
    }

    /// <summary>The last knot that is not after a time, or else the first.</summary>
    private readonly int IndexAt(double time)
    {
        int k = 0;
        while (k < _count - 1 && _knots[k + 1].Time <= time + Instant)
        {
            k++;
        }

        return k;
    }

    private struct Knot
    {
        public double Time;
        public int Phase;
        public bool IsHeld;

        /// <summary>Whether the controls turn so sharply here that a stage must end on it.</summary>
        public bool IsCorner;
        public fixed double Controls[Capacity.Controls];
    }
}
