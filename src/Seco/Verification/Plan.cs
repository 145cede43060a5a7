using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Verification;

/// <summary>Controls on a grid, the states that they really reach, and how that flight fared against every limit.</summary>
internal unsafe struct Plan
{
    public Trajectory Path;
    public double* Times;

    /// <summary>The steps that each interval was verified with.</summary>
    public int* Steps;
    public PerPhase<double> Parameters;
    public double Cost;
    public Scorecard Scorecard;

    public void Carve(ref Carver memory, int nodes, int variables)
    {
        Path.Carve(ref memory, nodes, variables);
        Times = memory.Take<double>(nodes);
        Steps = memory.Take<int>(nodes);
    }

    public readonly Moment Node(int node) => new()
    {
        Time = Times[node],
        Phase = Path.Phases[node],
        Hold = Path.IsHeld[node] ? Hold.ZeroOrder : Hold.FirstOrder,
    };

    /// <summary>Flies from the node before <paramref name="time"/>, so samples lie on the verified path.</summary>
    /// <param name="model">The model that the plan was made for.</param>
    /// <param name="time">Clamped to the plan's span; NaN gives its start.</param>
    /// <param name="variables">Receives states and controls.</param>
    public readonly Moment Sample<TModel>(in TModel model, double time, double* variables)
        where TModel : unmanaged, IModel<TModel>
    {
        int node = 0;
        while (node < Path.Intervals && Times[node + 1] <= time)
        {
            node++;
        }

        Buffers.Copy(variables, Path[node], Path.Variables);
        if (node == Path.Intervals || !(time > Times[node]))
        {
            return Node(node);
        }

        double share = (time - Times[node]) / (Times[node + 1] - Times[node]);
        int steps = (int)(share * Steps[node]) + 1;
        Unsafe.SkipInit(out Flight<TModel> flight);
        flight.Prepare(model);
        Pair* point = stackalloc Pair[TModel.StateCount + TModel.ControlCount];
        Flight<TModel>.StartAt(variables, point);
        flight.Enter(Path, node, Parameters[Path.Phases[node]], share / steps, point);
        for (int step = 0; step < steps; step++)
        {
            flight.Step(model, step, point, point);
        }

        for (int j = 0; j < Path.Variables; j++)
        {
            variables[j] = Pair.First(point[j]);
        }

        return Node(node) with { Time = time };
    }
}
