using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>
/// Measures the <see cref="Hessian"/> by differences of first derivatives, so models need give no second ones. An interval depends
/// on its own columns alone, so one discretization nudges a column in all of them at once.
/// </summary>
internal unsafe struct Curvature
{
    /// <summary>The scaled nudge. It balances single precision's rounding against the third derivatives.</summary>
    private const double Nudge = 1.0 / 2048;

    /// <summary>The same for the limits, whose slopes are in double precision.</summary>
    private const double FineNudge = 1e-6;

    /// <summary>[state][node]: the dual of the dynamics from that node to the next.</summary>
    private float* _costates;

    /// <summary>[node]: the values that are nudged, as they were.</summary>
    private double* _saved;
    private float* _pulls;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _costates = memory.Take<float>(shape.States * shape.Stride);
        _saved = memory.Take<double>(shape.Nodes);
        _pulls = memory.Take<float>(shape.Columns * shape.Stride);
    }

    /// <summary>Forgets the costates of another grid or attempt.</summary>
    public readonly void Begin(in Shape shape) => Buffers.Clear(_costates, shape.States * shape.Stride);

    /// <summary>Passes the pull of the cost and of a solution's rows back through the dynamics.</summary>
    public readonly void FindCostates(in Subproblem subproblem, in Solution solution)
    {
        Shape shape = subproblem.Shape;
        Begin(shape);
        for (int i = 0; i < shape.States; i++)
        {
            _costates[i * shape.Stride + shape.Nodes - 2] = subproblem.Cost[i * shape.Stride + shape.Nodes - 1];
        }

        for (int r = 0; r < subproblem.Rows.Count; r++)
        {
            Row* row = subproblem.Rows.List + r;
            foreach (nint i in new Bits(row->Node > 0 ? row->Columns & ((1ul << shape.States) - 1) : 0))
            {
                _costates[i * shape.Stride + row->Node - 1] += subproblem.Rows.CoefficientsOf(r)[i] * solution.Duals[r];
            }
        }

        for (int k = shape.Nodes - 2; k > 0; k--)
        {
            for (int i = 0; i < shape.States; i++)
            {
                float* row = shape.Row(subproblem.Dynamics.Matrix, k, i);
                float later = _costates[i * shape.Stride + k];
                _costates[i * shape.Stride + k - 1] += later;
                foreach (nint j in new Bits(subproblem.Dynamics.LiveColumns & ((1ul << shape.States) - 1)))
                {
                    _costates[j * shape.Stride + k - 1] += row[j * shape.ColumnStep] * later;
                }
            }
        }
    }

    /// <summary>Begins a discretization with one column nudged. It leaves the reference as it was.</summary>
    public readonly void BeginProbe<TModel, T>(
        in TModel model, ref Transcription transcription, int column, in Shape shape, ref Discretizer discretizer)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        ref Trajectory path = ref transcription.Path;

        // A control is one interval's own and another's next, so its two columns nudge the even nodes and the odd ones.
        int variable = shape.Source(column), first = column > shape.Variables ? 1 : 0, spacing = variable < shape.States ? 1 : 2;
        PerPhase<double> dilations = path.Dilations;
        for (int p = path.FirstPhase; p < transcription.Problem.PhaseCount && column == shape.DilationColumn; p++)
        {
            path.Dilations[p] += Nudge * transcription.Placement.Dilations[p].Scale;
        }

        for (int k = first; k < path.Nodes && column != shape.DilationColumn; k += spacing)
        {
            path[k][variable] = (_saved[k] = path[k][variable]) + Nudge * transcription.Problem.Scales[variable];
        }

        discretizer.Begin<TModel, T>(model, transcription, shape);
        path.Dilations = dilations;
        for (int k = first; k < path.Nodes && column != shape.DilationColumn; k += spacing)
        {
            path[k][variable] = _saved[k];
        }
    }

    /// <summary>Writes the dynamics' gradient from that discretization to the nudged column of the Hessian.</summary>
    public readonly void EndProbe<T>(int column, ref Subproblem subproblem)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem.Shape;
        int variable = shape.Source(column), first = column > shape.Variables ? 1 : 0;
        Pull<T>(subproblem.Dynamics);
        for (int k = 0; k < shape.Nodes; k++)
        {
            bool isControl = variable >= shape.States && variable < shape.Variables;
            int nudged = !isControl ? column : (k & 1) == first ? variable : variable + shape.Controls + 1;
            for (int b = 0; b < shape.Columns; b++)
            {
                subproblem.Hessian.Of(k)[nudged * shape.Columns + b] = _pulls[b * shape.Stride + k];
            }
        }
    }

    /// <summary>Completes the Hessian, once every column is probed and the subproblem is assembled.</summary>
    public readonly void Complete<TModel, T>(in TModel model, in Transcription transcription, ref Subproblem subproblem)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem.Shape;
        Pull<T>(subproblem.Dynamics);
        for (int k = 0; k < shape.Nodes; k++)
        {
            float* block = subproblem.Hessian.Of(k);
            for (int a = 0; a < shape.Columns; a++)
            {
                for (int b = 0; b <= a; b++)
                {
                    float sum = block[a * shape.Columns + b] - _pulls[b * shape.Stride + k]
                        + (block[b * shape.Columns + a] - _pulls[a * shape.Stride + k]);
                    block[a * shape.Columns + b] = block[b * shape.Columns + a] = float.IsFinite(sum) ? sum * (float)(0.5 / Nudge) : 0;
                }
            }
        }

        for (Row* row = subproblem.Rows.List, end = row + subproblem.Rows.Count; row < end; row++)
        {
            if (row->Dual != 0 && transcription.Problem.Constraints[row->Constraint].Set is { Kind: SetKind.Rate, PathIndex: > 0 })
            {
                AddTravel<TModel>(transcription, row, shape, subproblem.Hessian.Of(row->Node));
            }
            else if (row->Dual != 0)
            {
                AddLimit(model, transcription, row, shape, subproblem.Hessian.Of(row->Node));
            }
        }
    }

    /// <summary>Adds an active limit's own curvature. Between nodes, its states' goes to the node before.</summary>
    private static void AddLimit<TModel>(in TModel model, in Transcription transcription, Row* row, in Shape shape, float* block)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Description problem = ref transcription.Problem;
        ref readonly Trajectory path = ref transcription.Path;
        ref readonly Constraint constraint = ref problem.Constraints[row->Constraint];
        ref readonly Set set = ref constraint.Set;
        int number = row->Place > 0 ? 0 : row->Key % Facets.Most;
        if (number >= Facets.Essential(set)
            || set.Kind is SetKind.Box or SetKind.Fixed or SetKind.Halfspace or SetKind.Row or SetKind.Rate)
        {
            return;
        }

        double* point = stackalloc double[Capacity.Variables];
        float ofNext = path.IsHeld[row->Node] ? 0 : row->Place;
        for (int j = 0; j < shape.Variables; j++)
        {
            double share = j < shape.States ? row->Place : ofNext;
            point[j] = path[row->Node][j] + (share > 0 ? share * (path[row->Node + 1][j] - path[row->Node][j]) : 0);
        }

        double* entries = stackalloc double[Capacity.SetSize * Capacity.SetSize];
        double trace = Bend(model, problem, set, point, Placement.ParameterAt(problem, constraint, path, row->Node), number, entries);

        // A concave limit is safe without its curvature, since its tangent already keeps a step inside it.
        for (int entry = 0; entry < set.Count * set.Count && double.IsFinite(trace) && (trace > 0 || row->IsEquality); entry++)
        {
            (int a, int b) = (set.Members[entry / set.Count], set.Members[entry % set.Count]);
            (float aNext, float bNext) = (a < shape.States ? 0 : ofNext, b < shape.States ? 0 : ofNext);
            for (int corner = 0; corner < 4; corner++)
            {
                int i = a + (corner & 1) * (shape.Controls + 1), j = b + (corner >> 1) * (shape.Controls + 1);
                float part =
                    (float)entries[entry] * row->Dual * row->Unit / 2 * (i == a ? 1 - aNext : aNext) * (j == b ? 1 - bNext : bNext);
                block[i * shape.Columns + j] += part;
                block[j * shape.Columns + i] += part;
            }
        }
    }

    /// <summary>Adds the curvature of a rate limit that the model measures, in the controls at both ends of its interval.</summary>
    private static void AddTravel<TModel>(in Transcription transcription, Row* row, in Shape shape, float* block)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Set set = ref transcription.Problem.Constraints[row->Constraint].Set;
        ref readonly Trajectory path = ref transcription.Path;
        (int facet, int count) = (row->Key % Facets.Most, set.Count);
        double* here = stackalloc double[4 * Capacity.SetSize + 2], nudged = here + 2 * Capacity.SetSize + 1;
        Excess.OfTravel<TModel>(set, path, row->Node, facet, here);
        for (int m = 0; m < 2 * count && facet < count && !row->IsEquality; m++)
        {
            double* variable = path[row->Node + m / count] + set.Members[m % count];
            double value = *variable;
            *variable += FineNudge * transcription.Problem.Scales[set.Members[m % count]];
            bool isUsed = double.IsFinite(Excess.OfTravel<TModel>(set, path, row->Node, facet, nudged));
            *variable = value;
            for (int n = 0; n < 2 * count && isUsed; n++)
            {
                int i = set.Members[m % count] + m / count * (shape.Controls + 1), j =
                    set.Members[n % count] + n / count * (shape.Controls + 1);
                double entry = (nudged[n] - here[n]) * transcription.Problem.Scales[set.Members[n % count]] / FineNudge;
                block[i * shape.Columns + j] += (float)entry * row->Dual * row->Unit / 2;
                block[j * shape.Columns + i] += (float)entry * row->Dual * row->Unit / 2;
            }
        }
    }

    /// <summary>Writes a facet's scaled second derivatives by its members. Returns their trace, or NaN if any is not finite.</summary>
    private static double Bend<TModel>(
        in TModel model, in Description problem, in Set set, double* point, double parameter, int facet, double* entries)
        where TModel : unmanaged, IModel<TModel>
    {
        Facet here, nudged;
        double trace = 0;
        Facets.Find(model, set, point, parameter, facet, &here);
        for (int m = 0; m < set.Count; m++)
        {
            double value = point[set.Members[m]];
            point[set.Members[m]] += FineNudge * problem.Scales[set.Members[m]];
            Facets.Find(model, set, point, parameter, facet, &nudged);
            point[set.Members[m]] = value;
            for (int n = 0; n < set.Count; n++, entries++)
            {
                *entries = (nudged.Slopes[n] - here.Slopes[n]) * problem.Scales[set.Members[n]] / FineNudge;
                trace += (m == n ? 1 : 0) * *entries;
            }
        }

        return trace;
    }

    /// <summary>The costates times the matrix, a row for each column.</summary>
    private readonly void Pull<T>(in LinearDynamics dynamics)
        where T : unmanaged, ILane<T>
    {
        Shape shape = dynamics.Shape;
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            T* block = shape.Block<T>(dynamics.Matrix, node);
            for (int column = 0; column < shape.Columns; column++)
            {
                T sum = default;
                for (int i = 0; i < shape.States; i++)
                {
                    sum = T.MultiplyAdd(block[shape.Entry(i, column)], T.Load(_costates + i * shape.Stride + node), sum);
                }

                T.Store(_pulls + column * shape.Stride + node, sum);
            }
        }
    }
}
