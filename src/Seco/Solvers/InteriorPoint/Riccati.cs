using Seco.Discretization;
using Seco.Memory;
using Seco.Subproblems;

namespace Seco.Solvers.InteriorPoint;

/// <summary>
/// Minimizes a sum of quadratics, one for each node, subject to the linear dynamics, in time proportional to the nodes. Going
/// backward, each stage takes over the cost to go and eliminates the next node's controls. The first also eliminates what is left.
/// </summary>
internal unsafe struct Riccati
{
    public StageLayout Layout;

    /// <summary>The Hessian of the stage in hand: [variable][variable].</summary>
    public double* Stage;

    private int _nodes;

    /// <summary>[state][variable]: how the next node's states depend on the stage in hand.</summary>
    private double* _transition;

    /// <summary>[node][variable]: the gradient of the cost to go that the defects cause.</summary>
    private double* _pulls;

    /// <summary>
    /// For each variable in the order of the nodes, its row of the factor, with the inverse pivot on the diagonal. A pinned variable's
    /// is zero.
    /// </summary>
    private double* _factors;
    private bool* _isPinned;
    private double* _product;

    public void Carve(ref Carver memory, in Shape shape, int phases)
    {
        var layout = new StageLayout(shape, phases);
        Stage = memory.Take<double>(layout.Size * layout.Width);
        _product = memory.Take<double>(layout.Carried * layout.Width);
        _transition = memory.Take<double>(shape.States * layout.Width);
        _pulls = memory.Take<double>(shape.Nodes * layout.Width);
        _factors = memory.Take<double>((layout.Carried + shape.Nodes * shape.Controls) * layout.Width);
        _isPinned = memory.Take<bool>(layout.Carried + shape.Nodes * shape.Controls);
    }

    /// <summary>Takes up a subproblem, and notes which of its variables are pinned.</summary>
    public void Load(Subproblem* subproblem)
    {
        ref Dilations dilations = ref subproblem->Dilations;
        Shape shape = subproblem->Shape;
        (Layout, _nodes) = (new StageLayout(shape, dilations.Count), shape.Nodes);
        for (int j = 0; j < Layout.Carried; j++)
        {
            int phase = j - shape.Variables + dilations.FirstPhase;
            _isPinned[j] = j < shape.Variables ? subproblem->IsPinned(j * shape.Stride)
                : dilations.Phases[phase].Lower == dilations.Phases[phase].Upper;
        }

        for (int k = 0; k < _nodes - 1; k++)
        {
            for (int j = 0; j < shape.Controls; j++)
            {
                _isPinned[Slot(k, Layout.Carried + j)] = subproblem->IsPinned((shape.States + j) * shape.Stride + k + 1);
            }
        }
    }

    /// <summary>
    /// Makes <see cref="Stage"/> a node's cost to go. The caller adds that node's own, and then calls <see cref="Eliminate"/>.
    /// </summary>
    public readonly void Enter(Subproblem* subproblem, int node)
    {
        StageLayout layout = Layout;
        nint width = layout.Width;
        if (node == _nodes - 1)
        {
            Buffers.Clear(Stage, layout.Size * layout.Width);
            return;
        }

        ref LinearDynamics dynamics = ref subproblem->Dynamics;
        (nint step, int phase) = (dynamics.Shape.ColumnStep, subproblem->Dilations.PhaseOf(node) - subproblem->Dilations.FirstPhase);
        double* transition = _transition, defects = stackalloc double[Capacity.States];
        Buffers.Clear(transition, layout.States * layout.Width);
        for (int i = 0; i < layout.States; i++)
        {
            float* row = dynamics.Shape.Row(dynamics.Matrix, node, i);
            foreach (int column in new Bits(dynamics.LiveColumns))
            {
                transition[i * width + layout.Place(column, phase)] = row[column * step];
            }

            transition[i * width + i] += 1;
            defects[i] = dynamics.Defects[i * dynamics.Shape.Stride + node];
        }

        Buffers.Clear(_product, layout.Carried * layout.Width);
        for (int a = 0; a < layout.Carried; a++)
        {
            double* value = Stage + a * width, product = _product + a * width;
            _pulls[node * width + a] = StageLayout.Dot(value, defects, layout.States);
            layout.AddProducts(product, transition, value, 1, layout.States);
            for (int j = layout.States; j < layout.Carried; j++)
            {
                product[layout.Successor(j)] += value[j];
            }
        }

        Buffers.Clear(Stage, layout.Size * layout.Width);
        for (int j = layout.States; j < layout.Carried; j++)
        {
            Buffers.Copy(Stage + layout.Successor(j) * width, _product + j * width, layout.Width);
        }

        for (int a = 0; a < layout.Size; a++)
        {
            layout.AddProducts(Stage + a * width, _product, transition + a, width, layout.States);
        }
    }

    /// <summary>Returns false if a pivot is not positive: the cost is then not convex along the dynamics.</summary>
    public readonly bool Eliminate(int node)
    {
        StageLayout layout = Layout;
        nint width = layout.Width;
        for (int e = LastOf(node); e >= FirstOf(node); e--)
        {
            double* factor = _factors + Slot(node, e) * width, row = Stage + e * width;
            Buffers.Clear(factor, layout.Width);
            if (_isPinned[Slot(node, e)])
            {
                continue;
            }

            if (!(row[e] > 0))
            {
                return false;
            }

            double inverse = 1 / row[e];
            for (int a = 0; a < e; a++)
            {
                factor[a] = -row[a] * inverse;
            }

            for (int a = 0; a < e; a++)
            {
                layout.AddProducts(Stage + a * width, factor, row + a, 0, 1);
            }

            factor[e] = inverse;
        }

        return true;
    }

    /// <summary>Replaces each node's gradient, as [node][variable], by its part of the minimizer.</summary>
    /// <param name="subproblem">Gives the dynamics.</param>
    /// <param name="vectors">The gradients. A variable that several nodes share has the sum of theirs.</param>
    /// <param name="defectShare">The share of the defects that the minimizer closes.</param>
    public readonly void Solve(Subproblem* subproblem, double* vectors, double defectShare)
    {
        StageLayout layout = Layout;
        nint width = layout.Width;
        for (int k = _nodes - 2; k >= 0; k--)
        {
            double* own = vectors + k * width, next = own + width;
            for (int j = 0; j < layout.Carried; j++)
            {
                own[j < layout.States ? j : layout.Successor(j)] += next[j] += defectShare * _pulls[k * width + j];
            }

            PullBack(subproblem, k, next, own);
            for (int e = LastOf(k); e >= FirstOf(k); e--)
            {
                double* factor = _factors + Slot(k, e) * width;
                double gradient = own[e];
                layout.AddProducts(own, factor, &gradient, 0, 1);
                own[e] = -gradient * factor[e];
            }
        }

        for (int k = 0; k < _nodes - 1; k++)
        {
            double* own = vectors + k * width, next = own + width;
            for (int e = FirstOf(k); e <= LastOf(k); e++)
            {
                own[e] += StageLayout.Dot(_factors + Slot(k, e) * width, own, e);
            }

            for (int j = 0; j < layout.Carried; j++)
            {
                next[j] = j >= layout.States ? own[layout.Successor(j)]
                    : own[j] + defectShare * subproblem->Dynamics.Defects[j * subproblem->Dynamics.Shape.Stride + k];
            }

            PushOn(subproblem, k, own, next);
        }
    }

    /// <summary>own += Matrixᵀ · next.</summary>
    private readonly void PullBack(Subproblem* subproblem, int node, double* next, double* own)
    {
        ref Shape shape = ref subproblem->Dynamics.Shape;
        (nint lanes, int phase) = (shape.LaneCount, subproblem->Dilations.PhaseOf(node) - subproblem->Dilations.FirstPhase);
        for (int top = 0; top < shape.States; top += Shape.Tile)
        {
            float* tile = shape.Row(subproblem->Dynamics.Matrix, node, top);
            foreach (int column in new Bits(subproblem->Dynamics.LiveColumns))
            {
                float* entry = tile + column * Shape.Tile * lanes;
                double sum = 0;
                for (nint i = top, end = Math.Min(top + Shape.Tile, shape.States); i < end; i++, entry += lanes)
                {
                    sum = Math.FusedMultiplyAdd(*entry, next[i], sum);
                }

                own[Layout.Place(column, phase)] += sum;
            }
        }
    }

    /// <summary>next += Matrix · own.</summary>
    private readonly void PushOn(Subproblem* subproblem, int node, double* own, double* next)
    {
        ref Shape shape = ref subproblem->Dynamics.Shape;
        (nint lanes, int phase) = (shape.LaneCount, subproblem->Dilations.PhaseOf(node) - subproblem->Dilations.FirstPhase);
        for (int top = 0; top < shape.States; top += Shape.Tile)
        {
            float* tile = shape.Row(subproblem->Dynamics.Matrix, node, top);
            foreach (int column in new Bits(subproblem->Dynamics.LiveColumns))
            {
                float* entry = tile + column * Shape.Tile * lanes;
                double value = own[Layout.Place(column, phase)];
                for (nint i = top, end = Math.Min(top + Shape.Tile, shape.States); i < end; i++, entry += lanes)
                {
                    next[i] = Math.FusedMultiplyAdd(*entry, value, next[i]);
                }
            }
        }
    }

    /// <summary>The variables that a stage eliminates. The last has none.</summary>
    private readonly int FirstOf(int node) => node == 0 ? 0 : Layout.Carried;

    private readonly int LastOf(int node) => node == _nodes - 1 ? 0 : Layout.Size - 1;

    private readonly int Slot(int node, int variable) => node * Layout.Controls + variable;
}
