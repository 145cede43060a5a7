using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Assembly;

/// <summary>
/// Builds the inequality rows about the current reference: rate limits, constraints that have no projection at a node, and each
/// constraint's peak inside each interval. A row that is within its limit and has no dual is left out, and costs PIPG nothing.
/// </summary>
internal unsafe struct RowAssembly
{
    /// <summary>A row for the nodes, and one for the insides of the intervals, of each constraint.</summary>
    public const int Keys = 2 * Capacity.Constraints;

    /// <summary>[key][node]: the duals between subproblems.</summary>
    public float* Duals;

    /// <summary>The reference's worst excess over any row, in tolerances.</summary>
    public double WorstExcess;

    /// <summary>[constraint][node]: the τ at which its row inside the interval was last taken, or zero.</summary>
    private float* _places;
    private float* _nodeNumbers;

    public void Carve(ref Carver memory, in Shape shape)
    {
        Duals = memory.Take<float>(Keys * shape.Stride);
        _places = memory.Take<float>(Capacity.Constraints * shape.Stride);
        _nodeNumbers = memory.Take<float>(shape.Stride);
    }

    public void Start(in Shape shape)
    {
        for (int k = 0; k < shape.Stride; k++)
        {
            _nodeNumbers[k] = k;
        }
    }

    public void Build<TModel, T>(
        in TModel model, in Formulation form, in SetAssembly sets, in Discretizer flown, Subproblem* subproblem)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        subproblem->Rows.Count = 0;
        WorstExcess = 0;
        for (int c = 0; c < form.Problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref form.Problem.Constraints[c];
            if ((sets.HasRows >> c & 1) != 0)
            {
                Linearize<TModel, T>(model, form, flown, subproblem, c, sets.RowMasks + c * subproblem->Shape.Stride);
            }

            if (form.IsPaper || !form.Imposes(constraint) || form.Placement.Reaches[c].EndInterval == 0)
            {
                continue;
            }

            if (constraint.Set.Kind == SetKind.Rate)
            {
                LimitRate<T>(form, subproblem, c);
            }
            else if (constraint.CanPeakBetweenNodes)
            {
                Linearize<TModel, T>(model, form, flown, subproblem, c, nodeMask: null);
            }
        }
    }

    /// <summary>Keeps the rows' duals for the next subproblem.</summary>
    public void KeepDuals<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        int stride = subproblem->Shape.Stride;
        for (int r = 0; r < subproblem->Rows.Count; r++)
        {
            int key = subproblem->Rows.List[r].Key;
            T floor = 1e-6 * Math.Sqrt(subproblem->Rows.List[r].Compliance);
            for (int node = 0; node < stride; node += T.Count)
            {
                // Extrapolation leaves a slack row's dual swinging about zero. Ending that lets the row fall out of use.
                T dual = T.Load(subproblem->Rows.Duals + r * stride + node);
                T size = T.IfLess(-Lanes.Unbounded, T.Load(subproblem->Rows.Lower + r * stride + node), T.Abs(dual), dual);
                T.Store(Duals + key * stride + node,
                    T.IfLess(size * T.Load(subproblem->Rows.InverseSteps + r * stride + node), floor, default, dual));
            }
        }
    }

    /// <summary>See <see cref="Peak.Pursuit"/>.</summary>
    private static T Follow<T>(float* remembered, T peak, T dual)
        where T : unmanaged, ILane<T>
    {
        T last = T.Load(remembered);
        T place = T.IfLess(default, dual * last, T.MultiplyAdd(peak - last, Peak.Pursuit, last), peak);
        T.Store(remembered, T.IfLess(default, dual, place, default));
        return place;
    }

    /// <summary>
    /// Appends a row of zeros, or returns null if there is no room. Verification still covers a row that is left out.
    /// </summary>
    private readonly Row* Open<T>(in Formulation form, Subproblem* subproblem, int key, int node)
        where T : unmanaged, ILane<T>
    {
        ref Rows rows = ref subproblem->Rows;
        if (rows.Count == Capacity.Rows)
        {
            return null;
        }

        int stride = subproblem->Shape.Stride, at = rows.Count * stride;
        Lanes.Fill<T>(rows.CoefficientsOf(rows.Count, subproblem->Shape), subproblem->Shape.Columns * stride, 0);
        Lanes.Fill<T>(rows.Lower + at, stride, -Lanes.Unbounded);
        Lanes.Fill<T>(rows.Upper + at, stride, Lanes.Unbounded);
        Lanes.Copy<T>(rows.Duals + at, Duals + key * stride, stride);
        Row* row = rows.List + rows.Count++;
        (row->Key, row->FirstNode, row->Columns) = (key, node / T.Count * T.Count, 0);
        row->Compliance = (float)form.Compliance(form.Problem.Constraints[key / 2]);
        return row;
    }

    /// <summary>
    /// The length's coefficient in a rate limit's row. It is exact for the side that the reference clearly leans to, which is the
    /// only side that can bind at convergence.
    /// </summary>
    public static float LengthCoefficient(double change, double travel, double gain) =>
        (float)(change > travel / 4 ? -gain : change < -travel / 4 ? gain : 0);

    /// <summary>|u[k+1] − u[k]| ≤ rate × length as one two-sided row.</summary>
    private void LimitRate<T>(in Formulation form, Subproblem* subproblem, int index)
        where T : unmanaged, ILane<T>
    {
        ref readonly Constraint constraint = ref form.Problem.Constraints[index];
        ref readonly Reach reach = ref form.Placement.Reaches[index];
        ref readonly Trajectory path = ref form.Path;
        ref Shape shape = ref subproblem->Shape;
        Row* row = Open<T>(form, subproblem, 2 * index, reach.FirstNode);
        if (row == null)
        {
            return;
        }

        int control = constraint.Set.Members[0], number = subproblem->Rows.Count - 1;
        int asNext = control + shape.Controls + 1;
        row->Columns = 1ul << control | 1ul << asNext | 1ul << shape.DilationColumn;
        row->EndNode = Lanes.RoundUp(reach.EndInterval, T.Count);
        float* coefficients = subproblem->Rows.CoefficientsOf(number, shape);
        double worst = 0;
        for (int k = reach.FirstNode; k < reach.EndInterval; k++)
        {
            double rate = path.IsHeld[k] ? 0 : constraint.Set.Upper, change = path[k + 1][control] - path[k][control];
            double travel = rate * path.Length(k), gain = rate * path.Ratios[k] * subproblem->Dilations.Phases[path.Phases[k]].Scale;
            coefficients[control * shape.Stride + k] = (float)-form.Problem.Scales[control];
            coefficients[asNext * shape.Stride + k] = (float)form.Problem.Scales[control];
            coefficients[shape.DilationColumn * shape.Stride + k] = LengthCoefficient(change, travel, gain);
            subproblem->Rows.Lower[number * shape.Stride + k] = (float)(-travel - change);
            subproblem->Rows.Upper[number * shape.Stride + k] = (float)(travel - change);
            worst = double.MaxNative(worst, Math.Abs(change) - travel);
        }

        WorstExcess = Math.Max(WorstExcess, worst / form.Slack(constraint));
    }

    /// <summary>
    /// Linearizes a constraint at the nodes of <paramref name="nodeMask"/> or, without one, at its peak in each interval.
    /// </summary>
    private void Linearize<TModel, T>(
        in TModel model, in Formulation form, in Discretizer flown, Subproblem* subproblem, int index, float* nodeMask)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        ref readonly Constraint constraint = ref form.Problem.Constraints[index];
        ref readonly Reach reach = ref form.Placement.Reaches[index];
        var set = new Set(constraint.Set, form.Problem.Origins);
        bool atNodes = nodeMask != null;
        int key = 2 * index + (atNodes ? 0 : 1), end = atNodes ? reach.EndNode : reach.EndInterval, stride = subproblem->Shape.Stride;
        double slack = form.Slack(constraint);

        // What has no projection at all is always in use at the nodes: nothing else would stop a step from crossing it.
        T threshold = atNodes && set.Kind is (SetKind.Row or SetKind.Path) ? -Lanes.Unbounded : Peak.Notice * slack;
        T* point = stackalloc T[TModel.StateCount + TModel.ControlCount];
        T worst = default;
        Row* row = null;
        for (int node = reach.FirstNode / T.Count * T.Count; node < end; node += T.Count)
        {
            T* samples = (T*)(flown.Samples + node * Discretizer.SampleCount * subproblem->Shape.Variables);
            T number = T.Load(_nodeNumbers + node), place = default;
            T excess = atNodes ? Excess.Of(model, set, samples) : Peak.Find(model, set, samples, out place);
            T shift = Formulation.Clearance(set) - T.IfLess(number, reach.GraceNode, reach.Allowance, default);
            T covered = atNodes ? T.Load(nodeMask + node)
                : T.IfLess(number, reach.FirstNode, default, T.IfLess(number, end, 1.0, default));
            T used = covered * T.IfLess(threshold, excess + shift, 1.0,
                T.IfLess(default, T.Load(Duals + key * stride + node), 1.0, default));
            if (T.IsZero(used) || (row == null && (row = Open<T>(form, subproblem, key, node)) == null))
            {
                continue;
            }

            worst = T.Max(worst, T.IfLess(default, used, excess + shift, default));
            if (!atNodes)
            {
                place = Follow(_places + index * stride + node, place, used * T.Load(Duals + key * stride + node));
            }

            Peak.Interpolate(samples, subproblem->Shape.Variables, place, point);
            float* coefficients = subproblem->Rows.CoefficientsOf(subproblem->Rows.Count - 1, subproblem->Shape) + node;
            excess = Peak.Differentiate(model, form.Problem, set, flown, subproblem, node, point, place, used,
                coefficients) + shift;
            T.Store(subproblem->Rows.Upper + (subproblem->Rows.Count - 1) * stride + node,
                T.IfLess(default, used, -excess, Lanes.Unbounded));
            row->EndNode = node + T.Count;
            for (int column = 0; column < subproblem->Shape.Columns; column++)
            {
                row->Columns |= T.IsZero(T.Load(coefficients + column * stride)) ? 0 : 1ul << column;
            }
        }

        WorstExcess = row == null ? WorstExcess : Math.Max(WorstExcess, Lanes.Largest(worst) / slack);
    }
}
