using System.Runtime.InteropServices;
using Seco.Inspection;
using Seco.Modeling;
using Seco.Sequential;
using Seco.Subproblems;

namespace Seco.Tests;

/// <summary>A solve in memory that does not move, stopped as a subproblem begins, so that tests can reach inside.</summary>
internal sealed unsafe class Bench<TModel> : IDisposable
    where TModel : unmanaged, IModel<TModel>
{
    private readonly byte* _memory;

    public Bench(in TModel model, int bits, int subproblemsToSkip = 0, Profile profile = Profile.Paper)
    {
        int size = Solver<TModel>.WorkspaceSize(model);
        _memory = (byte*)NativeMemory.AlignedAlloc((nuint)size, 64);
        var solver = new Solver<TModel>(new Span<byte>(_memory, size));
        Assert.That(solver.Setup(model, Settings.Default with { VectorBits = bits, Profile = profile }).Field, Is.Null);
        solver.BeginSolve();
        Inspector = new Inspector<TModel>(_memory);
        for (int i = 0; i <= subproblemsToSkip; i++)
        {
            Assert.That(Inspector.BeginNext());
        }
    }

    public Inspector<TModel> Inspector { get; }

    public ref Parts Parts => ref Inspector.Workspace->Parts;

    public ref Transcription Transcription => ref Inspector.Workspace->Transcription;

    public Subproblem* Subproblem => &Inspector.Workspace->Parts.Subproblem;

    /// <summary>An entry of A − I, B⁻, S or B⁺ of one interval, in scaled units.</summary>
    public double Entry(int interval, int row, int column) => Entry(Subproblem->Dynamics.Matrix, interval, row, column);

    public double Entry(float* matrix, int interval, int row, int column) =>
        Subproblem->Shape.Row(matrix, interval, row)[column * Subproblem->Shape.ColumnStep];

    public void Dispose() => NativeMemory.AlignedFree(_memory);
}
