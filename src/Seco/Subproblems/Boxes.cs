using System.Runtime.Intrinsics;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>The range that each variable is clamped to at each node, and which variables are fixed. Found once for a grid.</summary>
internal unsafe struct Boxes
{
    /// <summary>In physical units: [node][variable].</summary>
    public double* Lower;
    public double* Upper;

    /// <summary>For each node, a bit for each variable that is given or fixed.</summary>
    public ulong* Fixed;

    /// <summary>[node][variable]: the constraint that fixes it. Where several do, the last declared counts.</summary>
    public byte* Fixers;

    private int _variables;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _variables = shape.Variables;
        Lower = memory.Take<double>(shape.Nodes * shape.Variables);
        Upper = memory.Take<double>(shape.Nodes * shape.Variables);
        Fixed = memory.Take<ulong>(shape.Nodes);
        Fixers = memory.Take<byte>(shape.Nodes * shape.Variables);
    }

    /// <summary>Opens every box, and then closes those of the variables that are given or fixed.</summary>
    /// <param name="transcription">The problem, with the start in its reference.</param>
    /// <param name="firstBoxed">The first variable that is kept by a box. Those before it are only noted as fixed.</param>
    public readonly void Fix(in Transcription transcription, int firstBoxed)
    {
        int nodes = transcription.Path.Nodes;
        new Span<double>(Lower, nodes * _variables).Fill(double.NegativeInfinity);
        new Span<double>(Upper, nodes * _variables).Fill(double.PositiveInfinity);
        Buffers.Clear(Fixed, nodes);
        Fixed[0] = Placement.GivenIn(transcription.Problem, transcription.Path);
        foreach (nint j in new Bits(Fixed[0]))
        {
            Lower[j] = Upper[j] = transcription.Path[0][j];
            Fixers[j] = byte.MaxValue;
        }

        for (int c = transcription.Problem.ConstraintCount - 1; c >= 0; c--)
        {
            ref readonly Set set = ref transcription.Problem.Constraints[c].Set;
            ref readonly Reach reach = ref transcription.Placement.Reaches[c];
            for (int k = reach.FirstNode; k < reach.EndNode && set.Kind == SetKind.Fixed && reach.IsImposed; k++)
            {
                for (int m = 0; m < set.Count; m++)
                {
                    int j = set.Members[m], at = k * _variables + j;
                    if (!AreFixed(1ul << j, k))
                    {
                        Fixed[k] |= 1ul << j;
                        Fixers[at] = (byte)c;
                        (Lower[at], Upper[at]) = j >= firstBoxed ? (set.Values[m], set.Values[m]) : (Lower[at], Upper[at]);
                    }
                }
            }
        }
    }

    public readonly bool AreFixed(ulong variables, int node) => (variables & ~Fixed[node]) == 0;

    public readonly void Narrow(in Set box, double allowance, int node)
    {
        int at = node * _variables + box.Members[0];
        if (!AreFixed(1ul << box.Members[0], node))
        {
            Lower[at] = double.MaxNative(Lower[at], box.Lower - allowance);
            Upper[at] = double.MinNative(Upper[at], box.Upper + allowance);
        }
    }

    /// <summary>Writes the boxes of the variables from <paramref name="first"/> on as scaled steps from the reference.</summary>
    public readonly void Centre(in Transcription transcription, int first, ref Subproblem subproblem)
    {
        (nint stride, nint variables, nint nodes) = (subproblem.Dynamics.Shape.Stride, _variables, transcription.Path.Nodes);
        double* values = transcription.Path[0], least = Lower, most = Upper;
        for (nint j = first; j < variables; j++)
        {
            double inverse = 1 / transcription.Problem.Scales[(int)j];
            float* lower = subproblem.Lower + j * stride, upper = subproblem.Upper + j * stride;
            for (nint k = 0, at = j; k < nodes; k++, at += variables)
            {
                // Boxes that contradict each other pin the variable, and verification names the one that is broken.
                double ceiling = double.MinNative((most[at] - values[at]) * inverse, Lanes.Unbounded);
                double floor = double.MinNative(double.MaxNative((least[at] - values[at]) * inverse, -Lanes.Unbounded), ceiling);
                Vector128<float> both = Vector128.Narrow(Vector128.Create(floor, ceiling), default);
                (lower[k], upper[k]) = (both[0], both[1]);
            }
        }
    }

    /// <summary>Puts the controls exactly in their boxes, which a step in single precision may miss by a rounding error.</summary>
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
