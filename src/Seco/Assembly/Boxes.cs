using System.Runtime.CompilerServices;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Assembly;

/// <summary>The range that each variable is clamped to at each node, found once per solve.</summary>
internal unsafe struct Boxes
{
    /// <summary>In physical units: [node][variable].</summary>
    public double* Lower;
    public double* Upper;

    private uint* _fixed;

    public void Carve(ref Carver memory, in Shape shape)
    {
        Lower = memory.Take<double>(shape.Nodes * shape.Variables);
        Upper = memory.Take<double>(shape.Nodes * shape.Variables);
        _fixed = memory.Take<uint>(shape.Nodes);
    }

    /// <summary>Leaves every box open but the start's.</summary>
    public readonly void Open(in Formulation form)
    {
        (int nodes, int variables) = (form.Path.Nodes, form.Path.Variables);
        new Span<double>(Lower, nodes * variables).Fill(double.NegativeInfinity);
        new Span<double>(Upper, nodes * variables).Fill(double.PositiveInfinity);
        Buffers.Clear(_fixed, nodes);
        for (int j = 0; j < (form.Path.IsInFlight ? variables : form.Problem.States); j++)
        {
            Lower[j] = Upper[j] = form.Path[0][j];
            _fixed[0] |= 1u << j;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Narrow(in Set box, double allowance, int node, int variables)
    {
        int at = node * variables + box.Members[0];
        (Lower[at], Upper[at]) =
            (double.MaxNative(Lower[at], box.Lower - allowance), double.MinNative(Upper[at], box.Upper + allowance));
    }

    public readonly void Fix(in Set set, int node, int variables)
    {
        for (int m = 0; m < set.Count; m++)
        {
            if (!AreFixed(1u << set.Members[m], node))
            {
                Lower[node * variables + set.Members[m]] = Upper[node * variables + set.Members[m]] = set.Values[m];
                _fixed[node] |= 1u << set.Members[m];
            }
        }
    }

    /// <summary>For the condensed form, whose limits on states are all rows: finds the controls' boxes, and what is fixed.</summary>
    public readonly void ClaimControls(in Formulation form)
    {
        Open(form);
        for (int pass = 0; pass < 2; pass++)
        {
            for (int c = form.Problem.ConstraintCount - 1; c >= 0; c--)
            {
                ref readonly Constraint constraint = ref form.Problem.Constraints[c];
                ref readonly Reach reach = ref form.Placement.Reaches[c];
                SetKind kind = constraint.Set.Kind;
                if (constraint.IsOnlyChecked || (pass == 0 ? kind != SetKind.Fixed : kind != SetKind.Box || constraint.HasStates))
                {
                    continue;
                }

                for (int k = reach.FirstNode; k < reach.EndNode; k++)
                {
                    if (pass == 0)
                    {
                        Fix(constraint.Set, k, form.Path.Variables);
                    }
                    else if (!AreFixed(1u << constraint.Set.Members[0], k))
                    {
                        Narrow(constraint.Set, reach.AllowanceAt(k), k, form.Path.Variables);
                    }
                }
            }
        }
    }

    /// <summary>A bit for each variable that has a given value at a node.</summary>
    public readonly uint FixedAt(int node) => _fixed[node];

    public readonly bool AreFixed(uint variables, int node) => (variables & ~_fixed[node]) == 0;

    public readonly void ClampControls(in Trajectory path, int states)
    {
        double* values = path[0], lower = Lower, upper = Upper;
        for (nint j = states, variables = path.Variables; j < variables; j++)
        {
            for (nint at = j, end = path.Nodes * variables; at < end; at += variables)
            {
                values[at] = double.MinNative(double.MaxNative(values[at], lower[at]), upper[at]);
            }
        }
    }

    /// <summary>Puts the first node's variables at their given values, or exactly in their boxes.</summary>
    public readonly void ClampStart(in Trajectory path)
    {
        for (int j = 0; j < path.Variables; j++)
        {
            path[0][j] = double.MinNative(double.MaxNative(path[0][j], Lower[j]), Upper[j]);
        }
    }
}
