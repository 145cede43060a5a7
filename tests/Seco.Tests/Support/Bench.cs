using System.Runtime.InteropServices;
using Seco.Conic;
using Seco.Inspection;

namespace Seco.Tests;

/// <summary>A solver in memory that does not move, stopped as PIPG begins a subproblem, so that tests can reach inside.</summary>
internal sealed unsafe class Bench<TModel> : IDisposable
    where TModel : unmanaged, IModel<TModel>
{
    private readonly byte* _memory;

    public Bench(in TModel model, int bits, int subproblemsToSkip = 0)
    {
        int size = Solver<TModel>.WorkspaceSize(model);
        _memory = (byte*)NativeMemory.AlignedAlloc((nuint)size, 64);
        var solver = new Solver<TModel>(new Span<byte>(_memory, size));
        Assert.That(solver.Setup(model, Settings.Default with { VectorBits = bits }).Field, Is.Null);
        solver.BeginSolve();
        Inspector = new Inspector<TModel>(_memory);
        Inspector.UseStagedForm();
        for (int i = 0; i <= subproblemsToSkip; i++)
        {
            Assert.That(Inspector.BeginNext());
        }
    }

    public Inspector<TModel> Inspector { get; }

    public Subproblem* Subproblem => &Inspector.Workspace->Subproblem;

    /// <summary>An entry of A − I, B⁻, S or B⁺ of one interval, in scaled units.</summary>
    public double Entry(int interval, int row, int column) => Entry(Subproblem->Matrix, interval, row, column);

    public double Entry(float* matrix, int interval, int row, int column)
    {
        int lanes = Inspector.Workspace->Form.LaneCount;
        return Subproblem->Shape.Block<float>(matrix,
            interval / lanes * lanes)[Subproblem->Shape.Entry(row, column) * lanes + interval % lanes];
    }

    public void Dispose() => NativeMemory.AlignedFree(_memory);
}
