using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.Pipg;

/// <summary>Projects the primal step on the sets that couple variables (equation 17a). A set's members all have one weight.</summary>
internal static unsafe class SetProjection
{
    public static void Run<T>(Subproblem* subproblem, PipgState* state)
        where T : unmanaged, ILane<T>
    {
        for (int s = 0; s < subproblem->Sets.Count; s++)
        {
            CoupledSet* set = subproblem->Sets.List + s;
            float* data = subproblem->Sets.Mask(s, state->Shape.Stride);
            for (int node = set->FirstNode; node < set->EndNode; node += T.Count)
            {
                if (set->Kind == SetKind.Halfspace)
                {
                    OntoHalfspace<T>(state, set, data + node, node);
                }
                else
                {
                    OntoRound<T>(state, set, data + node, node);
                }
            }
        }
    }

    private static void OntoRound<T>(PipgState* state, CoupledSet* set, float* data, int node)
        where T : unmanaged, ILane<T>
    {
        nint stride = state->Shape.Stride;
        int* members = (int*)&set->Members;
        float* projected = state->Virtual + node, position = data + 2 * stride;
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
            T give = T.IfLess(default, T.Load(state->Metric + axis), 1.0, default);
            (T newHeight, T radius) = Projections.Cone(height, norm, T.Broadcast(set->Sin), T.Broadcast(set->Cos), give);
            if (set->Kind == SetKind.ConeWithBall)
            {
                factor = Projections.Ball(T.Sqrt(T.MultiplyAdd(newHeight, newHeight, radius * radius)), T.Load(data + stride));
            }

            PrimalStep.Correct(state, axis, T.IfLess(default, mask, newHeight * factor - height, default));
            factor *= Projections.Ball(norm, radius);
        }

        T shrink = T.IfLess(default, mask, factor - 1.0, default);
        for (nint m = firstRadial; m < set->Count; m++)
        {
            T offset = T.Load(projected + members[m]) + T.Load(position + m * stride);
            PrimalStep.Correct(state, members[m] + node, offset * shrink);
        }
    }

    private static void OntoHalfspace<T>(PipgState* state, CoupledSet* set, float* data, int node)
        where T : unmanaged, ILane<T>
    {
        int* members = (int*)&set->Members;
        float* normals = (float*)&set->Normal;
        T excess = -T.Load(data + state->Shape.Stride), normalSquared = default;
        for (int m = 0; m < set->Count; m++)
        {
            T normal = T.Broadcast(normals[m]);
            excess = T.MultiplyAdd(normal, T.Load(state->Virtual + members[m] + node), excess);
            normalSquared = T.MultiplyAdd(normal, normal, normalSquared);
        }

        T back = T.IfLess(default, T.Load(data), -Projections.Halfspace(excess, normalSquared), default);
        for (int m = 0; m < set->Count; m++)
        {
            int index = members[m] + node;
            PrimalStep.Correct(state, index, back * T.Broadcast(normals[m]));
        }
    }
}
