using System.Runtime.InteropServices;
using Seco.Condensed;
using Seco.Simd;

namespace Seco.Benchmarks;

/// <summary>A copy of the opening subproblem in one block, at the constant offsets that <see cref="BareDenseKernel"/> uses.</summary>
internal sealed unsafe class BareDenseLayout : IDisposable
{
    public const int UnknownCount = 34;
    public const int RowCount = 35;

    /// <summary>From an unknown's place in an array of entries to that of the row with its number.</summary>
    public const int OfRows = 48;

    public const int Iterates = 0;
    public const int Sums = Iterates + Entries;
    public const int Steps = Sums + Entries;
    public const int Lower = Steps + Entries;
    public const int Upper = Lower + Entries;
    public const int Gains = Upper + Entries;
    public const int Cost = Gains + OfRows;
    public const int Lead = Cost + OfRows;

    /// <summary>Scalars, each repeated in every lane. Read from here they leave the registers to the products.</summary>
    public const int Keep = Lead + OfRows;
    public const int Relaxation = Keep + Lanes.MaxCount;
    public const int Weight = Relaxation + Lanes.MaxCount;

    /// <summary>The matrix by rows and by columns, each padded to whole vectors and no further.</summary>
    public const int Rows = Weight + Lanes.MaxCount;
    public const int Columns = Rows + RowCount * OfRows;

    private const int Entries = 2 * OfRows;
    private const int Size = Columns + UnknownCount * OfRows;

    private readonly float[] _start;

    public BareDenseLayout(Opening opening, int lanes)
    {
        Dense* dense = opening.Dense;
        int width = Lanes.RoundUp(UnknownCount, lanes);
        if ((dense->Unknowns, dense->Count, dense->Width, dense->Height) != (UnknownCount, RowCount, width, width))
        {
            throw new InvalidOperationException($"The bare kernel is not for {dense->Unknowns} unknowns and {dense->Count} rows.");
        }

        Data = (float*)NativeMemory.AlignedAlloc(Size * sizeof(float), 64);
        new Span<float>(Data, Size).Clear();
        new Span<float>(Data + Keep, lanes).Fill(opening.Pipg.Keep);
        new Span<float>(Data + Relaxation, lanes).Fill(DensePipg.Relaxation);
        PutEntries(Iterates, opening.Pipg.Iterates, width);
        PutEntries(Steps, opening.Pipg.Steps, width);
        PutEntries(Lower, dense->Lower, width);
        PutEntries(Upper, dense->Upper, width);
        Put(Gains, opening.Pipg.Gains + width, width);
        Put(Cost, dense->Cost, width);
        Put(Rows, dense->Rows, RowCount * width);
        Put(Columns, dense->Columns, UnknownCount * width);
        _start = new Span<float>(Data, Steps).ToArray();
    }

    public float* Data { get; }

    public void Rewind() => _start.CopyTo(new Span<float>(Data, Steps));

    public void Dispose() => NativeMemory.AlignedFree(Data);

    private void PutEntries(int offset, float* source, int width)
    {
        Put(offset, source, width);
        Put(offset + OfRows, source + width, width);
    }

    private void Put(int offset, float* source, int count) =>
        new Span<float>(source, count).CopyTo(new Span<float>(Data + offset, count));
}
