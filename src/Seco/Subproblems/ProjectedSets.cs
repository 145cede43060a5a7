using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>
/// The paper's way of imposing constraints: every set is kept by projection, those of states on the virtual state. A projection is
/// closed-form only if no variable is in two sets, so variables are claimed by fixed values, then by coupled sets from the last
/// declared, then by boxes. What overlaps an earlier claim is left to the rows.
/// </summary>
internal unsafe struct ProjectedSets
{
    /// <summary>Coupled sets of controls are shrunk by this share, so that rounding to single precision cannot leave them.</summary>
    private const double RoundingGuard = 1e-6;

    /// <summary>[node][constraint]: whether it is kept there by projection.</summary>
    public bool* IsProjected;

    /// <summary>For each node, a bit for each variable that is in a coupled set.</summary>
    private ulong* _coupled;

    public void Carve(ref Carver memory, in Shape shape, int constraints)
    {
        IsProjected = memory.Take<bool>(shape.Nodes * constraints);
        _coupled = memory.Take<ulong>(shape.Nodes);
    }

    /// <summary>Decides, once per solve, which sets are projected on. The fixed values are in the boxes already.</summary>
    public readonly void Claim(in Transcription transcription, in Boxes boxes, ref Subproblem subproblem)
    {
        Buffers.Clear(IsProjected, transcription.Path.Nodes * transcription.Problem.ConstraintCount);
        Buffers.Clear(_coupled, transcription.Path.Nodes);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int c = transcription.Problem.ConstraintCount - 1; c >= 0; c--)
            {
                if (transcription.Problem.Constraints[c].Set.Kind == SetKind.Box == (pass == 1))
                {
                    Claim(transcription, c, boxes, ref subproblem);
                }
            }
        }
    }

    /// <summary>
    /// Expresses the coupled sets as scaled steps from the reference, and narrows the centred boxes by the rate limits.
    /// </summary>
    public static void Centre(in Transcription transcription, in Boxes boxes, ref Subproblem subproblem)
    {
        for (int s = 0; s < subproblem.Sets.Count; s++)
        {
            Centre(transcription, boxes, subproblem.Sets, s, subproblem.Shape.Stride);
        }

        for (int c = 0; c < transcription.Problem.ConstraintCount; c++)
        {
            if (transcription.Problem.Constraints[c].Set is { Kind: SetKind.Rate, Count: 1 })
            {
                LimitRate(transcription, c, ref subproblem);
            }
        }
    }

    private readonly void Claim(in Transcription transcription, int index, in Boxes boxes, ref Subproblem subproblem)
    {
        ref readonly Constraint constraint = ref transcription.Problem.Constraints[index];
        ref readonly Set set = ref constraint.Set;
        ref readonly Reach reach = ref transcription.Placement.Reaches[index];
        bool isCoupled = set.Kind is SetKind.Ball or SetKind.Halfspace or SetKind.Cone or SetKind.ConeWithBall
            && constraint.HasStates != constraint.HasControls;

        // The paper takes a cone's height from the reference, which leaves a ball (equation 30b).
        int firstMember = set.Kind == SetKind.Cone && constraint.HasStates ? 1 : 0;
        ulong members = set.MemberMask(firstMember), mustBeFree = set.Kind == SetKind.Cone ? set.MemberMask(1) : members;
        CoupledSet* coupled = null;
        for (int k = reach.FirstNode; k < reach.EndNode; k++)
        {
            bool* isProjected = IsProjected + k * transcription.Problem.ConstraintCount + index;
            bool isUnclaimed = (members & _coupled[k]) == 0;
            *isProjected = set is { Kind: SetKind.Fixed } or { Kind: SetKind.Rate, Count: 1 }
                || (set.Kind != SetKind.Rate && boxes.AreFixed(members, k));
            if (!*isProjected && isUnclaimed && set.Kind == SetKind.Box)
            {
                *isProjected = true;
                boxes.Narrow(set, reach.AllowanceAt(k), k);
            }
            else if (!*isProjected && isUnclaimed && isCoupled && (mustBeFree & boxes.Fixed[k]) == 0
                && (coupled != null || subproblem.Sets.Count < Capacity.CoupledSets))
            {
                *isProjected = true;
                coupled = coupled != null ? coupled : Open(transcription.Problem, index, firstMember, k, ref subproblem);
                coupled->EndNode = Lanes.RoundUp(k + 1, subproblem.Shape.LaneCount);
                subproblem.Sets.Mask(subproblem.Sets.Count - 1, subproblem.Shape.Stride)[k] = 1;
                _coupled[k] |= members;
            }
        }
    }

    private static CoupledSet* Open(in Description problem, int index, int firstMember, int node, ref Subproblem subproblem)
    {
        ref readonly Set set = ref problem.Constraints[index].Set;
        CoupledSet* coupled = subproblem.Sets.Add(subproblem.Shape.Stride);
        coupled->Kind = firstMember == 1 ? SetKind.Ball : set.Kind;
        (coupled->Constraint, coupled->FirstMember, coupled->Count) = (index, firstMember, set.Count - firstMember);
        coupled->FirstNode = node & -subproblem.Shape.LaneCount;
        for (int m = 0; m < coupled->Count; m++)
        {
            int variable = set.Members[firstMember + m];
            coupled->Members[m] = variable * subproblem.Shape.Stride;
            coupled->Normal[m] = (float)(set.Values[firstMember + m] * problem.Scales[variable]);
        }

        // Scaling the axis and the radius differently leaves a cone, of another angle.
        double sin = set.Sin * problem.Scales[set.Members[0]], cos = set.Cos * problem.Scales[set.Members[set.Count - 1]];
        double length = Math.Sqrt(sin * sin + cos * cos);
        (coupled->Sin, coupled->Cos) = ((float)(sin / length), (float)(cos / length));
        return coupled;
    }

    private static void Centre(in Transcription transcription, in Boxes boxes, in CoupledSets sets, int index, int stride)
    {
        CoupledSet* coupled = sets.List + index;
        ref readonly Description problem = ref transcription.Problem;
        ref readonly Constraint constraint = ref problem.Constraints[coupled->Constraint];
        ref readonly Set set = ref constraint.Set;
        ref readonly Reach reach = ref transcription.Placement.Reaches[coupled->Constraint];
        double scale = problem.Scales[set.Members[set.Count - 1]];
        double guard = constraint.HasControls ? RoundingGuard * Math.Max(scale, set.Kind == SetKind.Halfspace ? 0 : set.Upper) : 0;
        for (int k = reach.FirstNode; k < reach.EndNode; k++)
        {
            double* point = transcription.Path[k];
            double room = reach.AllowanceAt(k) - guard, product = 0;
            for (int m = 0; m < coupled->Count; m++)
            {
                (int variable, double value) = (set.Members[coupled->FirstMember + m], set.Values[coupled->FirstMember + m]);
                double shift = m == 0 && coupled->Kind is (SetKind.Cone or SetKind.ConeWithBall) ? room / set.Sin : 0;
                sets.Position(index, m, stride)[k] = (float)((point[variable] - value + shift) / problem.Scales[variable]);
                product += value * point[variable];
            }

            int axis = k * problem.Variables + set.Members[0];
            double height = Math.Min(Math.Max(point[set.Members[0]], boxes.Lower[axis]), boxes.Upper[axis]) - set.Values[0];
            sets.Bound(index, stride)[k] = (float)(set.Kind switch
            {
                SetKind.Halfspace => room - product + set.Upper,
                SetKind.Cone => Math.Min(Math.Max(height * set.Sin + room, 0) / (set.Cos * scale + Lanes.Tiny), Lanes.Unbounded),
                SetKind.ConeWithBall => Math.Max(set.Upper - guard - guard / set.Sin, 0) / scale,
                _ => Math.Max(set.Upper + room, 0) / scale,
            });
        }
    }

    /// <summary>
    /// The paper's rate limit and hold (equations 25 and 26): a box about the reference's control at the node before.
    /// </summary>
    private static void LimitRate(in Transcription transcription, int index, ref Subproblem subproblem)
    {
        ref readonly Set set = ref transcription.Problem.Constraints[index].Set;
        ref readonly Reach reach = ref transcription.Placement.Reaches[index];
        ref readonly Trajectory path = ref transcription.Path;
        int control = set.Members[0];
        double scale = transcription.Problem.Scales[control];
        for (int k = reach.FirstNode; k < reach.EndInterval; k++)
        {
            double travel = path.IsHeld[k] ? 0 : set.Upper * path.Length(k), back = path[k][control] - path[k + 1][control];
            int at = control * subproblem.Shape.Stride + k + 1;
            (float lower, float upper) = (subproblem.Lower[at], subproblem.Upper[at]);
            subproblem.Lower[at] = Math.Min(Math.Max((float)((back - travel) / scale), lower), upper);
            subproblem.Upper[at] = Math.Min(Math.Max((float)((back + travel) / scale), lower), upper);
        }
    }
}
