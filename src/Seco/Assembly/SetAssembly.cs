using System.Runtime.CompilerServices;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Assembly;

/// <summary>
/// Decides once per solve how each constraint enters the subproblem at each node. A projection is closed-form only if no variable
/// is in two sets, so variables are claimed by fixed values, then by coupled sets from the last declared, then by boxes.
/// What overlaps an earlier claim becomes a row.
/// </summary>
internal unsafe struct SetAssembly
{
    /// <summary>The boxes in physical units: [node][variable].</summary>
    public double* Lower;
    public double* Upper;

    /// <summary>[constraint][node]: 1 where the constraint is a row at the node.</summary>
    public float* RowMasks;

    /// <summary>A bit for each constraint that is a row at any node.</summary>
    public uint HasRows;

    private uint* _fixed;
    private uint* _coupled;

    public void Carve(ref Carver memory, in Shape shape)
    {
        Lower = memory.Take<double>(shape.Nodes * shape.Variables);
        Upper = memory.Take<double>(shape.Nodes * shape.Variables);
        _fixed = memory.Take<uint>(shape.Nodes);
    }

    /// <summary>What only the staged form needs.</summary>
    public void CarveStaged(ref Carver memory, in Shape shape)
    {
        RowMasks = memory.Take<float>(Capacity.Constraints * shape.Stride);
        _coupled = memory.Take<uint>(shape.Nodes);
    }

    /// <summary>Expects its own memory and the subproblem's to be zero.</summary>
    public void Claim(in Formulation form, Subproblem* subproblem)
    {
        ref readonly Description problem = ref form.Problem;
        Start(form, subproblem);
        for (int pass = 0; pass < 3; pass++)
        {
            for (int c = problem.ConstraintCount - 1; c >= 0; c--)
            {
                ref readonly Constraint constraint = ref problem.Constraints[c];
                int turn = constraint.Set.Kind switch { SetKind.Fixed => 0, SetKind.Box => 2, _ => 1 };
                if (turn == pass && form.Imposes(constraint) && constraint.Set.Kind != SetKind.Rate)
                {
                    Claim(form, subproblem, c);
                }
            }
        }
    }

    /// <summary>For the condensed form, whose limits on states are all rows: finds the controls' boxes, and what is fixed.</summary>
    public readonly void ClaimControls(in Formulation form)
    {
        StartBoxes(form);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int c = form.Problem.ConstraintCount - 1; c >= 0; c--)
            {
                ref readonly Constraint constraint = ref form.Problem.Constraints[c];
                ref readonly Reach reach = ref form.Placement.Reaches[c];
                SetKind kind = constraint.Set.Kind;
                if (constraint.IsOnlyChecked || (pass == 0 ? kind != SetKind.Fixed : kind != SetKind.Box || constraint.HasStates))
                {
                    continue;
                }

                for (int k = reach.FirstNode; k < reach.EndNode; k++)
                {
                    if (pass == 0)
                    {
                        Fix(constraint.Set, k, form.Path.Variables);
                    }
                    else if (!AreFixed(1u << constraint.Set.Members[0], k))
                    {
                        Narrow(constraint.Set, reach.AllowanceAt(k), k, form.Path.Variables);
                    }
                }
            }
        }
    }

    public readonly bool AreFixed(uint variables, int node) => (variables & ~_fixed[node]) == 0;

    public readonly void ClampControls(in Trajectory path, int states)
    {
        double* values = path[0], lower = Lower, upper = Upper;
        for (nint j = states, variables = path.Variables; j < variables; j++)
        {
            for (nint at = j, end = path.Nodes * variables; at < end; at += variables)
            {
                values[at] = double.MinNative(double.MaxNative(values[at], lower[at]), upper[at]);
            }
        }
    }

    public readonly bool IsCoupled(int variable, int node) => (_coupled[node] >> variable & 1) != 0;

    /// <summary>Puts a node's controls exactly in their boxes, and the first node's variables at their given values.</summary>
    public readonly void Clamp(in Trajectory path, int firstVariable, int node)
    {
        for (int j = firstVariable, at = node * path.Variables + j; j < path.Variables; j++, at++)
        {
            path[node][j] = double.MinNative(double.MaxNative(path[node][j], Lower[at]), Upper[at]);
        }
    }

    public static uint MemberMask(in Set set, int firstMember)
    {
        uint bits = 0;
        for (int m = firstMember; m < set.Count; m++)
        {
            bits |= 1u << set.Members[m];
        }

        return bits;
    }

    /// <summary>Leaves every box open but the start's.</summary>
    private readonly void StartBoxes(in Formulation form)
    {
        (int nodes, int variables) = (form.Path.Nodes, form.Path.Variables);
        new Span<double>(Lower, nodes * variables).Fill(double.NegativeInfinity);
        new Span<double>(Upper, nodes * variables).Fill(double.PositiveInfinity);
        Buffers.Clear(_fixed, nodes);
        for (int j = 0; j < (form.Path.IsInFlight ? variables : form.Problem.States); j++)
        {
            Lower[j] = Upper[j] = form.Path[0][j];
            _fixed[0] |= 1u << j;
        }
    }

    private void Start(in Formulation form, Subproblem* subproblem)
    {
        ref Shape shape = ref subproblem->Shape;
        HasRows = 0;
        subproblem->Sets.Count = 0;
        StartBoxes(form);
        new Span<float>(subproblem->Compliance, shape.States * shape.Stride).Fill(form.IsPaper ? (float)(1 / form.Stiffness) : 1);
        for (int i = 0; i < shape.States && !form.IsPaper; i++)
        {
            // Where the vehicle is cannot be negotiated, and fixing it hard never makes a subproblem infeasible.
            subproblem->Compliance[i * shape.Stride] = 0;
        }
    }

    private void Claim(in Formulation form, Subproblem* subproblem, int index)
    {
        ref readonly Constraint constraint = ref form.Problem.Constraints[index];
        ref readonly Set set = ref constraint.Set;
        ref readonly Reach reach = ref form.Placement.Reaches[index];
        bool isBox = set.Kind is SetKind.Fixed or SetKind.Box;
        bool canProject = isBox || (set.Kind is not (SetKind.Row or SetKind.Path) && constraint.HasStates != constraint.HasControls);

        // The paper takes a cone's height from the reference, which leaves a ball (equation 30b).
        int firstMember = form.IsPaper && set.Kind == SetKind.Cone && constraint.HasStates ? 1 : 0;
        uint members = MemberMask(set, firstMember);
        uint mustBeFree = set.Kind == SetKind.Cone ? MemberMask(set, 1) : members;
        int slot = -1;
        for (int k = reach.FirstNode; k < reach.EndNode; k++)
        {
            if (AreFixed(members, k))
            {
                continue;
            }

            bool fits = canProject && (members & _coupled[k]) == 0
                && (isBox || ((mustBeFree & _fixed[k]) == 0 && (slot >= 0 || subproblem->Sets.Count < Capacity.CoupledSets)));
            if (!fits)
            {
                RowMasks[index * subproblem->Shape.Stride + k] = 1;
                HasRows |= 1u << index;
                continue;
            }

            Stiffen(form, subproblem, constraint, members & ~_fixed[k], k);
            if (set.Kind == SetKind.Fixed)
            {
                Fix(set, k, subproblem->Shape.Variables);
            }
            else if (isBox)
            {
                Narrow(set, reach.AllowanceAt(k), k, subproblem->Shape.Variables);
            }
            else
            {
                slot = slot >= 0 ? slot : Open(form, subproblem, index, firstMember, k);
                subproblem->Sets.Mask(slot, subproblem->Shape.Stride)[k] = 1;
                subproblem->Sets.List[slot].EndNode = Lanes.RoundUp(k + 1, form.LaneCount);
                _coupled[k] |= members;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Narrow(in Set box, double allowance, int node, int variables)
    {
        int at = node * variables + box.Members[0];
        (Lower[at], Upper[at]) =
            (double.MaxNative(Lower[at], box.Lower - allowance), double.MinNative(Upper[at], box.Upper + allowance));
    }

    private readonly void Fix(in Set set, int node, int variables)
    {
        for (int m = 0; m < set.Count; m++)
        {
            if (!AreFixed(1u << set.Members[m], node))
            {
                Lower[node * variables + set.Members[m]] = Upper[node * variables + set.Members[m]] = set.Values[m];
                _fixed[node] |= 1u << set.Members[m];
            }
        }
    }

    private static void Stiffen(in Formulation form, Subproblem* subproblem, in Constraint constraint, uint members, int node)
    {
        for (int i = 0; i < form.Problem.States && !form.IsPaper; i++)
        {
            if ((members >> i & 1) != 0)
            {
                float* compliance = subproblem->Compliance + i * subproblem->Shape.Stride + node;
                double scale = form.Problem.Scales[i];
                *compliance = Math.Min(*compliance, (float)(form.Compliance(constraint) / (scale * scale)));
            }
        }
    }

    private static int Open(in Formulation form, Subproblem* subproblem, int index, int firstMember, int node)
    {
        ref readonly Set set = ref form.Problem.Constraints[index].Set;
        CoupledSet* coupled = subproblem->Sets.List + subproblem->Sets.Count;
        coupled->Kind = firstMember == 1 ? SetKind.Ball : set.Kind;
        (coupled->Constraint, coupled->FirstMember, coupled->Count) = (index, firstMember, set.Count - firstMember);
        coupled->FirstNode = node / form.LaneCount * form.LaneCount;
        for (int m = 0; m < coupled->Count; m++)
        {
            int variable = set.Members[firstMember + m];
            coupled->Members[m] = variable * subproblem->Shape.Stride;
            coupled->Normal[m] = (float)(set.Values[firstMember + m] * form.Problem.Scales[variable]);
        }

        // Scaling the axis and the radius differently leaves a cone, of another angle.
        double sin = set.Sin * form.Problem.Scales[set.Members[0]], cos = set.Cos * form.Problem.Scales[set.Members[set.Count - 1]];
        double length = Math.Sqrt(sin * sin + cos * cos);
        (coupled->Sin, coupled->Cos) = ((float)(sin / length), (float)(cos / length));
        return subproblem->Sets.Count++;
    }
}
