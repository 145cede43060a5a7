using System.Runtime.InteropServices;
using Seco.Memory;
using Seco.Simd;
using Seco.Solvers;
using Seco.Solvers.ActiveSet;

namespace Seco.Tests;

/// <summary>A dense subproblem with random data, in memory that is otherwise full of NaN, and its optimality conditions.</summary>
internal sealed unsafe class RandomProgram<T> : IDisposable
    where T : unmanaged, ILane<T>
{
    private const int Bytes = 1 << 18;

    private readonly byte* _memory = (byte*)NativeMemory.AlignedAlloc(Bytes, 64);
    private readonly double[][] _rows;
    private readonly (double Lower, double Upper)[] _ranges;
    private DualActiveSet _finish;

    /// <param name="seed">Decides the data.</param>
    /// <param name="unknowns">How many.</param>
    /// <param name="rows">How many. The first quarter are equalities, and the last repeats the one before.</param>
    /// <param name="guessesWildly">Whether to start from random duals and sides instead of none.</param>
    public RandomProgram(int seed, int unknowns, int rows, bool guessesWildly)
    {
        new Span<byte>(_memory, Bytes).Fill(0xFF);
        Capacity = Lanes.RoundUp(Math.Max(unknowns, rows + 8), Lanes.MaxCount);
        var memory = new Carver(_memory);
        Dense = memory.Take<Dense>(1);
        float* shared = memory.Take<float>(3 * Capacity * Capacity);
        Dense->CarveKept(ref memory, Capacity);
        Dense->Carve(ref memory, Capacity, shared);
        _finish.Carve(ref memory, Capacity, shared + Capacity * Capacity);
        (Dense->Unknowns, Dense->Count, Dense->Compliance) = (unknowns, rows, 0.05f);
        (Dense->Width, Dense->Height) = (Lanes.RoundUp(unknowns, T.Count), Lanes.RoundUp(rows, T.Count));
        foreach (nint entries in (nint[])[(nint)Dense->Lower, (nint)Dense->Upper, (nint)Dense->Values, (nint)Dense->Sides])
        {
            Buffers.Clear((float*)entries, Dense->Entries);
        }

        Buffers.Clear(Dense->Rows, Dense->Height * Dense->Width);
        Buffers.Clear(Dense->Zeros, Capacity);
        Buffers.Clear(Dense->Cost, Dense->Width);
        Buffers.Clear(Dense->Metric, Dense->Width);
        (_rows, _ranges) = (new double[rows][], new (double, double)[rows]);
        Draw(new Random(seed), guessesWildly);
        Dense->Complete<T>();
    }

    public int Capacity { get; }

    public Dense* Dense { get; }

    public float[] Solution => [.. new Span<float>(Dense->Values, Dense->Unknowns), .. new Span<float>(Dense->Duals, Dense->Count)];

    /// <summary>Returns the iterations that it took.</summary>
    public int Finish()
    {
        int iterations = 1;
        _finish.Begin<T>(Dense);
        for (SolverState state; (state = _finish.Iterate<T>(Dense)) != SolverState.Solved;)
        {
            iterations += state == SolverState.Partway ? 0 : 1;
            Assert.That(iterations, Is.LessThan(8 * Dense->Entries));
        }

        _finish.End<T>(Dense);
        return iterations;
    }

    /// <summary>
    /// The problem is strictly convex, so its solution is the one point at which each dual is its row's excess over the compliance,
    /// and each unknown is the clamped step that the cost and those duals give. Returns the furthest that either is from holding.
    /// </summary>
    public double Residual()
    {
        double[] z = [.. Solution[..Dense->Unknowns]], duals = [.. Solution[Dense->Unknowns..]];
        double worst = 0;
        for (int i = 0; i < _rows.Length; i++)
        {
            double value = _rows[i].Zip(z, (a, b) => a * b).Sum(),
                excess = value - Math.Clamp(value, _ranges[i].Lower, _ranges[i].Upper);
            worst = Math.Max(worst, Math.Abs(excess - Dense->Compliance * duals[i]));
        }

        for (int j = 0; j < z.Length; j++)
        {
            double slope = Dense->Cost[j] + _rows.Zip(duals, (row, dual) => row[j] * dual).Sum();
            worst = Math.Max(worst, Math.Abs(z[j] - Math.Clamp(-Dense->Metric[j] * slope, Dense->Lower[j], Dense->Upper[j])));
        }

        return worst;
    }

    public void Dispose() => NativeMemory.AlignedFree(_memory);

    private void Draw(Random random, bool guessesWildly)
    {
        float Between(double least, double greatest) => (float)(least + random.NextDouble() * (greatest - least));
        for (int j = 0; j < Dense->Unknowns; j++)
        {
            (Dense->Cost[j], Dense->Metric[j], Dense->Lower[j], Dense->Upper[j]) =
                (Between(-2, 2), Between(0.5, 2), Between(-1, 0), Between(0, 1));
            Dense->Sides[j] = random.Next(-1, 2) * (guessesWildly ? 1 : 0);
        }

        for (int i = 0; i < Dense->Count; i++)
        {
            float middle = Between(-0.3, 0.3), reach = i < Dense->Count / 4 ? 0 : Between(0.1, 0.6);
            _rows[i] = i > 0 && i == Dense->Count - 1
                ? _rows[i - 1] : [.. Enumerable.Range(0, Dense->Unknowns).Select(_ => Between(-0.5, 0.5))];
            _ranges[i] = (reach == 0 ? middle : double.NegativeInfinity, middle + reach);
            _rows[i].Select(value => (float)value).ToArray().CopyTo(new Span<float>(Dense->Rows + i * Dense->Width, Dense->Unknowns));
            Dense->SetRow(i, middle + reach, isEquality: reach == 0, random.Next(2) * Between(0, guessesWildly ? 1 : 0));
        }
    }
}
