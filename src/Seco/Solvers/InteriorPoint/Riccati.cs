using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.InteriorPoint;

/// <summary>
/// Minimizes a sum of quadratics, one in each interval's columns, subject to the linear dynamics, in time proportional to the nodes.
/// Going backward, each node takes over the cost to go and eliminates what is first decided there: the next node's controls, the
/// dilation factor if a phase begins, and at the first node everything.
/// </summary>
internal unsafe struct Riccati
{
    /// <summary>The columns, padded.</summary>
    public int Width;

    /// <summary>The Hessian of the node in hand: [column][column]. Only its lower triangle counts.</summary>
    public double* Stage;

    private Shape _shape;
    private Node* _nodes;

    /// <summary>[interval][state][column], and [interval][state].</summary>
    private double* _transitions;
    private double* _defects;

    /// <summary>
    /// For each eliminated column, its feedback on those before it and its inverse pivot. Both are zero if it is pinned.
    /// </summary>
    private double* _gains;
    private double* _inverses;
    private double* _product;

    public void Carve(ref Carver memory, in Shape shape, int phases)
    {
        int slots = shape.Variables + phases + shape.Nodes * shape.Controls;
        Width = Kernels.WidthOf(shape.Columns);
        Stage = memory.Take<double>(Width * Width);
        _product = memory.Take<double>(Width * Width);
        _nodes = memory.Take<Node>(shape.Nodes);
        _transitions = memory.Take<double>((shape.Nodes - 1) * shape.States * Width);
        _defects = memory.Take<double>(shape.Nodes * shape.States);
        _gains = memory.Take<double>(slots * Width);
        _inverses = memory.Take<double>(slots);
    }

    public void Load(Subproblem* subproblem)
    {
        ref LinearDynamics dynamics = ref subproblem->Dynamics;
        Shape shape = _shape = dynamics.Shape;
        Buffers.Clear(_transitions, (shape.Nodes - 1) * shape.States * Width);
        for (int k = 0, slots = 0; k < shape.Nodes - 1; k++)
        {
            ref Dilation phase = ref subproblem->Dilations.Phases[subproblem->Dilations.PhaseOf(k)];
            ref Node node = ref _nodes[k];
            node.Given = k == 0 ? 0 : k == phase.FirstNode ? shape.DilationColumn : shape.DilationColumn + 1;
            (node.Slot, node.Pinned) = (slots - node.Given, 0);
            for (int e = node.Given; e < shape.Columns; e++, slots++)
            {
                bool isPinned = e == shape.DilationColumn ? phase.Lower == phase.Upper : subproblem->IsPinned(shape.Offset(e) + k);
                node.Pinned |= isPinned ? 1ul << e : 0;
            }

            for (int i = 0; i < shape.States; i++)
            {
                float* row = shape.Row(dynamics.Matrix, k, i);
                double* transition = TransitionOf(k) + i * Width;
                foreach (nint column in new Bits(dynamics.LiveColumns))
                {
                    transition[column] = Lanes.Widen(row[column * shape.ColumnStep]);
                }

                transition[i] += 1;
                _defects[k * shape.States + i] = dynamics.Defects[i * shape.Stride + k];
            }
        }

        _nodes[shape.Nodes - 1].Given = shape.Variables;
    }

    /// <summary>
    /// Makes <see cref="Stage"/> a node's cost to go. The caller adds that node's own, and calls <see cref="Eliminate"/>.
    /// </summary>
    /// <param name="node">The node.</param>
    /// <param name="gradient">Gains the slope of the cost to go that the interval's defects cause.</param>
    /// <param name="defectShare">The share of the defects that is to be closed.</param>
    public readonly void Enter(int node, double* gradient, double defectShare)
    {
        (nint width, nint states) = (Width, _shape.States);
        if (node == _shape.Nodes - 1)
        {
            Buffers.Clear(Stage, Width * Width);
            return;
        }

        nint given = _nodes[node + 1].Given;
        double* stage = Stage, product = _product;
        for (nint a = 1; a < given; a++)
        {
            for (double* from = stage + a * width, end = from + a, to = stage + a; from < end; from++, to += width)
            {
                *to = *from;
            }
        }

        Kernels.Multiply(product, given, stage, TransitionOf(node), states, width, isSymmetric: false);
        for (nint j = states; j < given; j++)
        {
            double* from = stage + j, end = from + given * width, to = product + Successor(j);
            for (; from < end; from += width, to += width)
            {
                *to += *from;
            }
        }

        Kernels.Multiply(stage, width, TransitionOf(node), product, states, width, isSymmetric: true);
        for (nint j = states; j < given; j++)
        {
            Kernels.AddRow(stage + Successor(j) * width, product + j * width, 1, Successor(j) + 1);
        }

        double* defects = stackalloc double[Capacity.States];
        for (nint i = 0; i < states; i++)
        {
            defects[i] = defectShare * _defects[node * states + i];
        }

        Kernels.AddRows(gradient, product, defects, states, width);
    }

    /// <summary>Returns false if a pivot is not positive: the cost is then not convex along the dynamics.</summary>
    public readonly bool Eliminate(int number)
    {
        (nint width, Node node) = (Width, _nodes[number]);
        for (nint e = _shape.Columns - 1; e >= node.Given && number < _shape.Nodes - 1; e--)
        {
            double* gain = _gains + (node.Slot + e) * width, row = Stage + e * width;
            bool isPinned = (node.Pinned >> (int)e & 1) != 0;
            if (!isPinned && !(row[e] > 0))
            {
                return false;
            }

            double inverse = _inverses[node.Slot + e] = isPinned ? 0 : 1 / row[e];
            Kernels.ScaleHead(gain, row, -inverse, e, width);
            double* target = Stage;
            for (nint a = 0; a < e && !isPinned; a++, target += width)
            {
                Kernels.AddRow(target, row, gain[a], a + 1);
            }
        }

        return true;
    }

    /// <summary>
    /// The first of the two sweeps that replace each node's gradient, as [node][column], by its part of the minimizer. It goes from
    /// the last node to the first. A variable that several nodes share has the sum of their gradients.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SweepBack(nint node, double* vectors)
    {
        if (node == _shape.Nodes - 1)
        {
            return;
        }

        (nint width, nint states) = (Width, _shape.States);
        double* own = vectors + node * width, next = own + width;
        Kernels.AddRows(own, TransitionOf(node), next, states, width);
        for (nint j = states, given = _nodes[node + 1].Given; j < given; j++)
        {
            own[Successor(j)] += next[j];
        }

        for (nint e = _shape.Columns - 1, slot = _nodes[node].Slot + e, given = _nodes[node].Given; e >= given; e--, slot--)
        {
            Kernels.AddRow(own, _gains + slot * width, own[e], e);
        }
    }

    /// <summary>The second sweep, from the first node to the last. It closes the share of the defects that was entered.</summary>
    public readonly void SweepOn(double* vectors, double defectShare)
    {
        (nint width, nint states, nint columns) = (Width, _shape.States, _shape.Columns);
        for (int k = 0; k < _shape.Nodes - 1; k++)
        {
            double* own = vectors + k * width, next = own + width, transition = TransitionOf(k), defects = _defects + k * states;
            for (nint e = _nodes[k].Given, slot = _nodes[k].Slot + e; e < columns; e++, slot++)
            {
                own[e] = Kernels.Dot(_gains + slot * width, own, width) - own[e] * _inverses[slot];
            }

            for (nint i = 0; i < states; i++, transition += width)
            {
                next[i] = Kernels.Dot(transition, own, width) + defectShare * defects[i];
            }

            for (nint j = states, given = _nodes[k + 1].Given; j < given; j++)
            {
                next[j] = own[Successor(j)];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double* TransitionOf(nint interval) => _transitions + interval * _shape.States * Width;

    /// <summary>The column that holds the next node's control or dilation factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly nint Successor(nint column) => column < _shape.Variables ? column + _shape.Controls + 1 : column;

    private struct Node
    {
        /// <summary>A bit for each column that it eliminates and whose step must be zero.</summary>
        public ulong Pinned;

        /// <summary>
        /// The columns before this one come from the node before. The others' gains are at their number plus the slot.
        /// </summary>
        public int Given;
        public int Slot;
    }
}
