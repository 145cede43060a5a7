using Seco.Discretization;
using Seco.Memory;

namespace Seco.Subproblems;

/// <summary>A ball, cone or halfspace at a range of nodes, in scaled units.</summary>
internal struct CoupledSet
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

    /// <summary>Appends a set that applies nowhere yet.</summary>
    public CoupledSet* Add(int stride)
    {
        Buffers.Clear(Mask(Count, stride), RowsPerSet * stride);
        return List + Count++;
    }

    /// <summary>1 at the nodes where a set applies, else 0.</summary>
    public readonly float* Mask(int set, int stride) => _data + set * RowsPerSet * stride;

    /// <summary>A ball's radius, or a halfspace's offset.</summary>
    public readonly float* Bound(int set, int stride) => Mask(set, stride) + stride;

    /// <summary>The reference as seen from the set's centre or apex.</summary>
    public readonly float* Position(int set, int member, int stride) => Mask(set, stride) + (2 + member) * stride;
}
