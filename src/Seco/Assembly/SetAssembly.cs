using Seco.Conic;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Assembly;

/// <summary>
/// Decides once per solve how each constraint enters the staged subproblem at each node. A projection is closed-form only if no variable
/// is in two sets, so variables are claimed by fixed values, then by coupled sets from the last declared, then by boxes.
/// What overlaps an earlier claim becomes a row.
/// </summary>
internal unsafe struct SetAssembly
{
    /// <summary>[constraint][node]: 1 where the constraint is a row at the node.</summary>
    public float* RowMasks;

    /// <summary>A bit for each constraint that is a row at any node.</summary>
    public uint HasRows;

    private uint* _coupled;

    public void Carve(ref Carver memory, in Shape shape)
    {
        RowMasks = memory.Take<float>(Capacity.Constraints * shape.Stride);
        _coupled = memory.Take<uint>(shape.Nodes);
    }

    /// <summary>Expects its own memory and the subproblem's to be zero.</summary>
    public void Claim(in Formulation form, in Boxes boxes, Subproblem* subproblem)
    {
        ref readonly Description problem = ref form.Problem;
        boxes.Open(form);
        Start(form, subproblem);
        for (int pass = 0; pass < 3; pass++)
        {
            for (int c = problem.ConstraintCount - 1; c >= 0; c--)
            {
                ref readonly Constraint constraint = ref problem.Constraints[c];
                int turn = constraint.Set.Kind switch { SetKind.Fixed => 0, SetKind.Box => 2, _ => 1 };
                if (turn == pass && form.Imposes(constraint) && constraint.Set.Kind != SetKind.Rate)
                {
                    Claim(form, boxes, subproblem, c);
                }
            }
        }
    }

    public readonly bool IsCoupled(int variable, int node) => (_coupled[node] >> variable & 1) != 0;

    private void Start(in Formulation form, Subproblem* subproblem)
    {
        ref Shape shape = ref subproblem->Shape;
        HasRows = 0;
        subproblem->Sets.Count = 0;
        new Span<float>(subproblem->Compliance, shape.States * shape.Stride).Fill(form.IsPaper ? (float)(1 / form.Stiffness) : 1);
        for (int i = 0; i < shape.States && !form.IsPaper; i++)
        {
            // Where the vehicle is cannot be negotiated, and fixing it hard never makes a subproblem infeasible.
            subproblem->Compliance[i * shape.Stride] = 0;
        }
    }

    private void Claim(in Formulation form, in Boxes boxes, Subproblem* subproblem, int index)
    {
        ref readonly Constraint constraint = ref form.Problem.Constraints[index];
        ref readonly Set set = ref constraint.Set;
        ref readonly Reach reach = ref form.Placement.Reaches[index];
        bool isBox = set.Kind is SetKind.Fixed or SetKind.Box;
        bool canProject = isBox || (set.Kind is not (SetKind.Row or SetKind.Path) && constraint.HasStates != constraint.HasControls);

        // The paper takes a cone's height from the reference, which leaves a ball (equation 30b).
        int firstMember = form.IsPaper && set.Kind == SetKind.Cone && constraint.HasStates ? 1 : 0;
        uint members = set.MemberMask(firstMember);
        uint mustBeFree = set.Kind == SetKind.Cone ? set.MemberMask(1) : members;
        int slot = -1;
        for (int k = reach.FirstNode; k < reach.EndNode; k++)
        {
            if (boxes.AreFixed(members, k))
            {
                continue;
            }

            bool fits = canProject && (members & _coupled[k]) == 0
                && (isBox || ((mustBeFree & boxes.FixedAt(k)) == 0 && (slot >= 0 || subproblem->Sets.Count < Capacity.CoupledSets)));
            if (!fits)
            {
                RowMasks[index * subproblem->Shape.Stride + k] = 1;
                HasRows |= 1u << index;
                continue;
            }

            Stiffen(form, subproblem, constraint, members & ~boxes.FixedAt(k), k);
            if (set.Kind == SetKind.Fixed)
            {
                boxes.Fix(set, k, subproblem->Shape.Variables);
            }
            else if (isBox)
            {
                boxes.Narrow(set, reach.AllowanceAt(k), k, subproblem->Shape.Variables);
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
