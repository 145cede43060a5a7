using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>A ball, cone or halfspace at a range of nodes, in scaled units.</summary>
internal unsafe struct CoupledSet
{
    public SetKind Kind;

    /// <summary>The constraint that it comes from, and that constraint's first member which it uses.</summary>
    public int Constraint;
    public int FirstMember;

    /// <summary>Whole blocks that cover its nodes.</summary>
    public int FirstNode;
    public int EndNode;
    public int Count;
    public float Sin;
    public float Cos;

    /// <summary>Where each member's row begins. A cone's first member is its axis.</summary>
    public PerMember<int> Members;
    public PerMember<float> Normal;
}

/// <summary>The sets that couple variables. No two share a variable at a node, so projecting on each in turn is exact.</summary>
internal unsafe struct CoupledSets
{
    private const int RowsPerSet = 2 + Capacity.SetSize;

    public int Count;
    public CoupledSet* List;
    private float* _data;

    public void Carve(ref Carver memory, in Shape shape)
    {
        List = memory.Take<CoupledSet>(Capacity.CoupledSets);
        _data = memory.Take<float>(Capacity.CoupledSets * RowsPerSet * shape.Stride);
    }

    /// <summary>1 at the nodes where a set applies, else 0.</summary>
    public readonly float* Mask(int set, int stride) => _data + set * RowsPerSet * stride;

    /// <summary>A ball's radius, or a halfspace's offset.</summary>
    public readonly float* Bound(int set, int stride) => Mask(set, stride) + stride;

    /// <summary>The reference as seen from the set's centre or apex.</summary>
    public readonly float* Position(int set, int member, int stride) => Mask(set, stride) + (2 + member) * stride;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void Project<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        for (int s = 0; s < Count; s++)
        {
            CoupledSet* set = List + s;
            float* data = Mask(s, subproblem->Shape.Stride);
            if (set->Count != 2 || set->Kind is SetKind.Halfspace or SetKind.ConeWithBall)
            {
                OntoAny<T>(subproblem, set, data);
                continue;
            }

            for (nint node = set->FirstNode; node < set->EndNode; node += T.Count)
            {
                OntoPlanar<T>(subproblem, set, data + node, node);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void OntoAny<T>(Subproblem* subproblem, CoupledSet* set, float* data)
        where T : unmanaged, ILane<T>
    {
        for (int node = set->FirstNode; node < set->EndNode; node += T.Count)
        {
            if (set->Kind == SetKind.Halfspace)
            {
                OntoHalfspace<T>(subproblem, set, data + node, node);
            }
            else
            {
                OntoRound<T>(subproblem, set, data + node, node);
            }
        }
    }

    /// <summary>
    /// How far a virtual state moves for a given force: through its state's step, and through the penalty between them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Give<T>(Subproblem* subproblem, nint index)
        where T : unmanaged, ILane<T> => T.Load(subproblem->PrimalSteps + index) + T.Load(subproblem->Compliance + index);

    /// <summary>A disc or a wedge: what the general case does, without its loops, and mostly without its roots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OntoPlanar<T>(Subproblem* subproblem, CoupledSet* set, float* data, nint node)
        where T : unmanaged, ILane<T>
    {
        nint stride = subproblem->Shape.Stride, first = set->Members[0] + node, second = set->Members[1] + node;
        T mask = T.Load(data), x = T.Load(subproblem->Virtual + first) + T.Load(data + 2 * stride);
        T y = T.Load(subproblem->Virtual + second) + T.Load(data + 3 * stride), xMove, yMove;
        if (set->Kind == SetKind.Ball)
        {
            T squares = T.MultiplyAdd(x, x, y * y), radius = T.Load(data + stride), outside = (squares - radius * radius) * mask;
            if (T.IsZero(T.Max(outside, default)))
            {
                return;
            }

            T shrink = T.IfLess(default, outside, radius / T.Sqrt(squares) - 1.0, default);
            (xMove, yMove) = (x * shrink, y * shrink);
        }
        else
        {
            T sin = T.Broadcast(set->Sin), cos = T.Broadcast(set->Cos), outside = (T.Abs(y) * cos - x * sin) * mask;
            if (T.IsZero(T.Max(outside, default)))
            {
                return;
            }

            (T height, T radius) = Projections.Cone(x, T.Abs(y), sin, cos, AxisGive<T>(subproblem, first, second));
            xMove = T.IfLess(default, outside, height - x, default);
            yMove = T.IfLess(default, outside, T.Min(T.Max(y, -radius), radius) - y, default);
        }

        PrimalStep.Correct(subproblem, first, xMove);
        PrimalStep.Correct(subproblem, second, yMove);
    }

    /// <summary>How freely a cone's axis moves relative to a member across it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AxisGive<T>(Subproblem* subproblem, nint axis, nint across)
        where T : unmanaged, ILane<T> => T.IfLess(
        T.Load(subproblem->Lower + axis), T.Load(subproblem->Upper + axis),
        Give<T>(subproblem, axis) / T.Max(Give<T>(subproblem, across), Lanes.Tiny), default);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OntoRound<T>(Subproblem* subproblem, CoupledSet* set, float* data, int node)
        where T : unmanaged, ILane<T>
    {
        nint stride = subproblem->Shape.Stride;
        int* members = (int*)&set->Members;
        float* projected = subproblem->Virtual + node, position = data + 2 * stride;
        int firstRadial = set->Kind == SetKind.Ball ? 0 : 1;
        T mask = T.Load(data), squares = default, factor = 1.0;
        for (nint m = firstRadial; m < set->Count; m++)
        {
            T offset = T.Load(projected + members[m]) + T.Load(position + m * stride);
            squares = T.MultiplyAdd(offset, offset, squares);
        }

        // Most sets are slack most of the time. Leaving early changes no bit, and takes the divisions off the critical path.
        T norm = T.Sqrt(squares), height = T.Load(projected + members[0]) + T.Load(position);
        T outside = set->Kind == SetKind.Ball ? norm - T.Load(data + stride)
            : norm * T.Broadcast(set->Cos) - height * T.Broadcast(set->Sin);
        if (set->Kind != SetKind.ConeWithBall && T.IsZero(T.Max(outside, default) * mask))
        {
            return;
        }

        if (set->Kind == SetKind.Ball)
        {
            factor = Projections.Ball(norm, T.Load(data + stride));
        }
        else
        {
            int axis = members[0] + node;
            T give = AxisGive<T>(subproblem, axis, members[1] + node);
            (T newHeight, T radius) = Projections.Cone(height, norm, T.Broadcast(set->Sin), T.Broadcast(set->Cos), give);
            if (set->Kind == SetKind.ConeWithBall)
            {
                factor = Projections.Ball(T.Sqrt(T.MultiplyAdd(newHeight, newHeight, radius * radius)), T.Load(data + stride));
            }

            PrimalStep.Correct(subproblem, axis, T.IfLess(default, mask, newHeight * factor - height, default));
            factor *= Projections.Ball(norm, radius);
        }

        T shrink = T.IfLess(default, mask, factor - 1.0, default);
        for (nint m = firstRadial; m < set->Count; m++)
        {
            T offset = T.Load(projected + members[m]) + T.Load(position + m * stride);
            PrimalStep.Correct(subproblem, members[m] + node, offset * shrink);
        }
    }

    private static void OntoHalfspace<T>(Subproblem* subproblem, CoupledSet* set, float* data, int node)
        where T : unmanaged, ILane<T>
    {
        int* members = (int*)&set->Members;
        float* normals = (float*)&set->Normal;
        T excess = -T.Load(data + subproblem->Shape.Stride), normalSquared = default;
        for (int m = 0; m < set->Count; m++)
        {
            T normal = T.Broadcast(normals[m]);
            excess = T.MultiplyAdd(normal, T.Load(subproblem->Virtual + members[m] + node), excess);
            normalSquared = T.MultiplyAdd(normal * normal, Give<T>(subproblem, members[m] + node), normalSquared);
        }

        T back = T.IfLess(default, T.Load(data), -Projections.Halfspace(excess, normalSquared), default);
        for (int m = 0; m < set->Count; m++)
        {
            int index = members[m] + node;
            PrimalStep.Correct(subproblem, index, back * T.Broadcast(normals[m]) * Give<T>(subproblem, index));
        }
    }
}
