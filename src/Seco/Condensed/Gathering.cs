using System.Runtime.CompilerServices;
using Seco.Assembly;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>
/// Lists the rows about the reference: every fixed state, and each other limit that was active or lies within a horizon.
/// A limit that a step crosses unseen is violated at the next reference, and is listed then.
/// </summary>
internal readonly unsafe ref struct Gathering(
    Formulation* form, Boxes* boxes, Subproblem* subproblem, Limits* limits, double horizon)
{
    /// <summary>
    /// A constraint has keys for the nodes of each member or side, and from here on for the insides of the intervals.
    /// </summary>
    private const int InsideIntervals = Capacity.SetSize;

    /// <summary>A control's change over an interval is the difference of two steps.</summary>
    private const double RateHorizon = 2;

    /// <summary>Without the intervals' samples in <paramref name="flown"/>, the rows between nodes are left out.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Run<TModel, T>(in TModel model, Discretizer* flown)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        limits->Clear();
        int count = form->Problem.ConstraintCount;
        for (int pass = 0; pass < 2 * count; pass++)
        {
            // Fixed states take the first round. In each, the last declared come first, since they are usually the target's.
            int index = pass < count ? count - 1 - pass : 2 * count - 1 - pass;
            Constraint* constraint = (Constraint*)&form->Problem.Constraints + index;
            Reach* reach = (Reach*)&form->Placement.Reaches + index;
            SetKind kind = constraint->Set.Kind;
            bool isBox = kind is SetKind.Box or SetKind.Fixed && !constraint->HasStates;
            bool isDue = (kind == SetKind.Fixed) == (pass < count);
            if (!isDue || isBox || constraint->IsOnlyChecked || reach->EndNode == 0)
            {
                continue;
            }

            int key = pass * 2 * InsideIntervals * Capacity.Nodes;
            double slack = form->Slack(*constraint), unit = 1 / slack;
            limits->Tolerance = (float)(slack / form->Problem.Scales[constraint->Set.Members[constraint->Set.Count - 1]]);
            switch (kind)
            {
                case SetKind.Fixed:
                    Fix(constraint->Set, reach, key, unit);
                    limits->Fixed = limits->Count;
                    continue;
                case SetKind.Rate:
                    LimitRate(constraint->Set, reach, key, unit);
                    continue;
                case SetKind.Box:
                    Bound(constraint->Set, reach, key, unit);
                    break;
                default:
                    for (int side = 0; side < (kind == SetKind.Cone ? 2 : 1); side++)
                    {
                        double sign = (1 - 2 * side) * Tangent.Side(constraint->Set, form->Path[0], onAxis: 1);
                        Touch(constraint->Set, reach, key + side * Capacity.Nodes, unit, sign);
                    }

                    break;
            }

            if (flown != null && constraint->HasStates && reach->EndInterval > 0)
            {
                new PeakRows(form, subproblem, flown, limits)
                    .Add<TModel, T>(model, constraint->Set, reach, key + InsideIntervals * Capacity.Nodes, unit);
            }
        }
    }

    private void Fix(in Set set, Reach* reach, int key, double unit)
    {
        for (int m = 0; m < set.Count; m++, key += Capacity.Nodes)
        {
            int state = set.Members[m];
            for (int k = Math.Max(reach->FirstNode, 1); k < reach->EndNode; k++)
            {
                double miss = (set.Values[m] - form->Path[k][state]) * unit;
                limits->Add(key + k, k, 1ul << state, miss, miss)[state] = (float)(form->Problem.Scales[state] * unit);
            }
        }
    }

    private void Bound(in Set set, Reach* reach, int key, double unit)
    {
        int state = set.Members[0];
        double scale = form->Problem.Scales[state], near = horizon * scale;
        for (int k = Math.Max(reach->FirstNode, 1); k < reach->EndNode; k++)
        {
            double value = form->Path[k][state], below = set.Lower - value, above = set.Upper - value;
            if ((below > -near || above < near || limits->WasActive(key + k)) && !boxes->AreFixed(1u << state, k))
            {
                double allowance = reach->AllowanceAt(k);
                float* coefficients = limits->Add(key + k, k, 1ul << state, (below - allowance) * unit, (above + allowance) * unit);
                coefficients[state] = (float)(scale * unit);
            }
        }
    }

    /// <summary>Keeps a set by the plane that touches it nearest the reference.</summary>
    private void Touch(in Set set, Reach* reach, int key, double unit, double side)
    {
        double* slopes = stackalloc double[Capacity.SetSize];
        uint members = set.MemberMask(0);
        for (int k = reach->FirstNode; k < reach->EndNode; k++)
        {
            if (boxes->AreFixed(members, k))
            {
                continue;
            }

            double excess = Tangent.At(set, form->Path[k], side, slopes) - reach->AllowanceAt(k), squares = 0;
            for (int m = 0; m < set.Count; m++)
            {
                slopes[m] *= form->Problem.Scales[set.Members[m]];
                squares += slopes[m] * slopes[m];
            }

            if (excess > 0 || excess * excess < horizon * horizon * squares || limits->WasActive(key + k))
            {
                float* coefficients = limits->Add(key + k, k, members, -Lanes.Unbounded, -excess * unit);
                for (int m = 0; m < set.Count; m++)
                {
                    coefficients[set.Members[m]] = (float)(slopes[m] * unit);
                }
            }
        }
    }

    /// <summary>|u[k+1] − u[k]| ≤ rate × length as one two-sided row.</summary>
    private void LimitRate(in Set set, Reach* reach, int key, double unit)
    {
        ref Trajectory path = ref form->Path;
        (int control, int dilation) = (set.Members[0], path.Variables);
        int asNext = control + form->Problem.Controls + 1;
        ulong columns = 1ul << control | 1ul << dilation | 1ul << asNext;
        double scale = form->Problem.Scales[control];
        for (int k = reach->FirstNode; k < reach->EndInterval; k++)
        {
            double rate = path.IsHeld[k] ? 0 : set.Upper * path.Ratios[k], change = path[k + 1][control] - path[k][control];
            double travel = rate * path.Dilations[path.Phases[k]];
            if (travel - Math.Abs(change) < RateHorizon * horizon * scale || limits->WasActive(key + k))
            {
                double gain = rate * subproblem->Dilations.Phases[path.Phases[k]].Scale * unit;
                float* coefficients = limits->Add(key + k, k, columns, (-travel - change) * unit, (travel - change) * unit);
                (coefficients[control], coefficients[asNext]) = ((float)(-scale * unit), (float)(scale * unit));
                coefficients[dilation] = RowAssembly.LengthCoefficient(change, travel, gain);
            }
        }
    }
}
