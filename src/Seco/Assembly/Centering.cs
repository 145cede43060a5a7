using Seco.Conic;
using Seco.Discretization;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Assembly;

/// <summary>Expresses the sets as scaled steps from the current reference.</summary>
internal static unsafe class Centering
{
    /// <summary>Coupled sets of controls are shrunk by this share, so that rounding to single precision cannot leave them.</summary>
    private const double RoundingGuard = 1e-6;

    public static void Ranges(in Formulation form, in Boxes boxes, Subproblem* subproblem)
    {
        (int stride, int variables, int nodes) = (subproblem->Shape.Stride, subproblem->Shape.Variables, form.Path.Nodes);
        double* values = form.Path[0];
        for (int j = 0; j < variables; j++)
        {
            double inverse = 1 / form.Problem.Scales[j];
            float* lower = subproblem->Lower + j * stride, upper = subproblem->Upper + j * stride;
            for (int k = 0, at = j; k < nodes; k++, at += variables)
            {
                lower[k] = (float)double.MaxNative((boxes.Lower[at] - values[at]) * inverse, -Lanes.Unbounded);
                upper[k] = (float)double.MinNative((boxes.Upper[at] - values[at]) * inverse, Lanes.Unbounded);
            }
        }

        for (int c = 0; c < form.Problem.ConstraintCount && form.IsPaper; c++)
        {
            if (form.Problem.Constraints[c].Set.Kind == SetKind.Rate)
            {
                RateBoxes(form, c, subproblem);
            }
        }
    }

    public static void CoupledSets(in Formulation form, in Boxes boxes, Subproblem* subproblem)
    {
        int stride = subproblem->Shape.Stride;
        for (int s = 0; s < subproblem->Sets.Count; s++)
        {
            CoupledSet* coupled = subproblem->Sets.List + s;
            ref readonly Constraint constraint = ref form.Problem.Constraints[coupled->Constraint];
            ref readonly Set set = ref constraint.Set;
            ref readonly Reach reach = ref form.Placement.Reaches[coupled->Constraint];
            double scale = form.Problem.Scales[set.Members[set.Count - 1]];
            double guard = constraint.HasControls ? RoundingGuard * Math.Max(scale, set.Kind == SetKind.Halfspace ? 0 : set.Upper)
                : 0;
            for (int m = 0; m < coupled->Count; m++)
            {
                int variable = set.Members[coupled->FirstMember + m];
                double inverse = 1 / form.Problem.Scales[variable], centre = set.Values[coupled->FirstMember + m];
                bool isAxis = m == 0 && coupled->Kind is (SetKind.Cone or SetKind.ConeWithBall);
                float* position = subproblem->Sets.Position(s, m, stride);
                for (int k = reach.FirstNode; k < reach.EndNode; k++)
                {
                    double shift = isAxis ? (reach.AllowanceAt(k) - guard) / set.Sin : 0;
                    position[k] = (float)((form.Path[k][variable] - centre + shift) * inverse);
                }
            }

            float* bound = subproblem->Sets.Bound(s, stride);
            for (int k = reach.FirstNode; k < reach.EndNode && coupled->Kind != SetKind.Cone; k++)
            {
                double room = reach.AllowanceAt(k) - guard;
                bound[k] = (float)(set.Kind switch
                {
                    SetKind.Halfspace => room - Dot(set, form.Path[k]) + set.Upper,
                    SetKind.Cone =>
                        Math.Max(VirtualHeight(form, boxes, subproblem, set, k) * set.Sin + room, 0) / (set.Cos * scale + Lanes.Tiny),
                    SetKind.ConeWithBall => Math.Max(set.Upper - guard - guard / set.Sin, 0) / scale,
                    _ => Math.Max(set.Upper + room, 0) / scale,
                });
            }
        }
    }

    public static void Dilations(in Formulation form, Subproblem* subproblem)
    {
        ref Dilations dilations = ref subproblem->Dilations;
        dilations.Total = form.Problem.EndTime - form.Path.StartTime;
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            ref Dilation phase = ref dilations.Phases[p];
            double dilation = form.Path.Dilations[p];
            phase.Lower = (Placement.MinDilation(form.Problem, form.Path, p) - dilation) / phase.Scale;
            phase.Upper = (Placement.MaxDilation(form.Problem, form.Path, p) - dilation) / phase.Scale;
            dilations.Total -= dilation / phase.Scale * phase.Duration;
        }
    }

    private static double Dot(in Set set, double* variables)
    {
        double sum = 0;
        for (int m = 0; m < set.Count; m++)
        {
            sum += set.Values[m] * variables[set.Members[m]];
        }

        return sum;
    }

    /// <summary>The reference's virtual state along a cone's axis, from the apex.</summary>
    private static double VirtualHeight(in Formulation form, in Boxes boxes, Subproblem* subproblem, in Set set, int node)
    {
        int axis = set.Members[0], at = node * form.Problem.Variables + axis;
        double height =
            form.Path[node][axis] + subproblem->Offsets[axis * subproblem->Shape.Stride + node] * form.Problem.Scales[axis];
        return Math.Min(Math.Max(height, boxes.Lower[at]), boxes.Upper[at]) - set.Values[0];
    }

    /// <summary>
    /// The paper's rate limit and hold (equations 25 and 26): a box about the reference's control at the node before.
    /// </summary>
    private static void RateBoxes(in Formulation form, int index, Subproblem* subproblem)
    {
        ref readonly Set set = ref form.Problem.Constraints[index].Set;
        ref readonly Trajectory path = ref form.Path;
        int control = set.Members[0];
        for (int k = form.Placement.Reaches[index].FirstNode; k < form.Placement.Reaches[index].EndInterval; k++)
        {
            double travel = path.IsHeld[k] ? 0 : set.Upper * path.Length(k), back = path[k][control] - path[k + 1][control];
            int at = control * subproblem->Shape.Stride + k + 1;
            (float lower, float upper) = (subproblem->Lower[at], subproblem->Upper[at]);
            subproblem->Lower[at] = Math.Min(Math.Max((float)((back - travel) / form.Problem.Scales[control]), lower), upper);
            subproblem->Upper[at] = Math.Min(Math.Max((float)((back + travel) / form.Problem.Scales[control]), lower), upper);
        }
    }
}
