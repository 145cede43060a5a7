using System.Runtime.CompilerServices;
using Seco.Assembly;
using Seco.Conic;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>Takes a subproblem from the nodes to its dense form, and that form's solution back to the nodes.</summary>
internal unsafe struct Condenser
{
    public Unknowns Unknowns;
    public Limits Limits;
    public Dense Dense;

    /// <summary>
    /// Scaled steps, laid out by <see cref="Rollout.NodeSize"/>: the drift at first, and after a solve the solution.
    /// </summary>
    public float* Steps;

    /// <summary>The sum of the squares of each unknown's effects on the states.</summary>
    public float* Leverage;

    /// <summary>How much the drift adds to each row.</summary>
    private float* _drifts;
    private float* _effects;

    public void Carve(ref Carver memory, in Shape shape, Room room, float* shared)
    {
        _effects = shared;
        Unknowns.Carve(ref memory, shape);
        Limits.Carve(ref memory, shape, room);
        Dense.Carve(ref memory, room, shared);
        Steps = memory.Take<float>(shape.Nodes * Rollout.NodeSize(shape) + Lanes.MaxCount);
        Leverage = memory.Take<float>(room.Unknowns);
        _drifts = memory.Take<float>(room.Rows);
    }

    /// <summary>
    /// Follows the defects through the linearized dynamics: a cheap rehearsal of the flight. Returns its worst excess over any
    /// row, in tolerances.
    /// </summary>
    public readonly float Rehearse<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        Rollout.States<T>(subproblem, Steps, isSteered: false);
        (nint size, ulong states) = (Rollout.NodeSize(subproblem->Shape), (1ul << subproblem->Shape.States) - 1);
        float worst = 0;
        for (nint i = 0; i < Limits.Count; i++)
        {
            SoftRow* limit = Limits.List + i;
            float* coefficients = Limits.CoefficientsOf(i), drift = Steps + limit->Node * size;
            float sum = 0;
            foreach (nint state in new Bits(limit->Columns & states))
            {
                sum += coefficients[state] * drift[state];
            }

            _drifts[i] = sum;
            worst = float.MaxNative(worst, float.MaxNative(sum - limit->Upper, limit->Lower - sum));
        }

        return worst;
    }

    /// <summary>Writes the dense form of a rehearsed subproblem, but for its weights.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Condense<T>(in Formulation form, in Boxes boxes, Subproblem* subproblem, Dense* dense)
        where T : unmanaged, ILane<T>
    {
        (dense->Count, dense->Fixed, dense->Height) = (Limits.Count, Limits.Fixed, Lanes.RoundUp(Limits.Count, T.Count));
        (nint width, nint states) = (dense->Width, subproblem->Shape.States);
        nint size = subproblem->Shape.PaddedStates * width;
        Unknowns.Bound<T>(form, boxes, subproblem->Dilations, dense);
        Rollout.Sensitivities<T>(subproblem, form.Path, Unknowns, width, _effects, Leverage);
        Lanes.Copy<T>(dense->Cost, _effects + form.Path.Intervals * size + form.Problem.CostState * width, (int)width);
        Lanes.Scale<T>(dense->Cost, (int)width, form.Problem.CostSlope);
        Lanes.Fill<T>(dense->Rows, (int)(dense->Height * width), 0);
        for (nint i = 0; i < dense->Height; i++)
        {
            nint entry = width + i;
            if (i >= dense->Count)
            {
                (dense->Lower[entry], dense->Upper[entry], dense->Values[entry], dense->Sides[entry]) = (0, 0, 0, 0);
                continue;
            }

            SoftRow* limit = Limits.List + i;
            float* row = dense->Rows + i * width, coefficients = Limits.CoefficientsOf(i);
            foreach (nint column in new Bits(limit->Columns))
            {
                if (column < states)
                {
                    Lanes.AddMultiple<T>(row, _effects + limit->Node * size + column * width, coefficients[column], width);
                }
                else if (Unknowns.Of(form.Path, limit->Node, column - states) is int unknown and not Unknowns.Pinned)
                {
                    row[unknown] += coefficients[column];
                }
            }

            (dense->Lower[entry], dense->Upper[entry]) = (limit->Lower - _drifts[i], limit->Upper - _drifts[i]);
            dense->Values[entry] = limit->Dual;
            dense->Sides[entry] = limit->Dual < 0 ? -1 : limit->Dual > 0 || limit->Lower == limit->Upper ? 1 : 0;
        }
    }

    /// <summary>Fills <see cref="Steps"/> from the dense solution, and pads them to a whole vector.</summary>
    public readonly void Expand<T>(in Formulation form, Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Shape;
        (nint size, nint controls) = (Rollout.NodeSize(shape), shape.Controls);
        float* steps = Steps + shape.PaddedStates, z = Dense.Values;
        for (nint k = 0; k < shape.Nodes; k++, steps += size)
        {
            int* numbers = Unknowns.ControlsOf(k);
            steps[controls] = z[form.Path.Phases[k] - form.Path.FirstPhase];
            for (nint j = 0; j < controls; j++)
            {
                steps[j] = numbers[j] == Unknowns.Pinned ? 0 : z[numbers[j]];
                steps[controls + 1 + j] = numbers[controls + j] == Unknowns.Pinned ? 0 : z[numbers[controls + j]];
            }
        }

        Rollout.States<T>(subproblem, Steps, isSteered: true);
        T.Store(Steps + shape.Nodes * size, default);
    }
}
