using System.Runtime.CompilerServices;
using Seco.Conic;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>
/// PIPG (the paper's equations 17) on the condensed subproblem. Every control moves every later state, so the rows are nearly
/// parallel. The preconditioner therefore makes the rows that fix states orthogonal, and takes their part out of the others.
/// </summary>
internal unsafe struct DensePipg
{
    public const float Relaxation = 1.95f;

    /// <summary>A row counts as keeping this share of its squared length, however much of it the fixed rows explain.</summary>
    private const double Regularization = 2e-6;

    /// <summary>For each entry: ζ or η; the weighted sum of its iterates; its step size, or for a row the inverse.</summary>
    public float* Iterates;
    public float* Sums;
    public float* Steps;

    /// <summary>For each row, the dual that a unit of excess earns.</summary>
    public float* Gains;

    /// <summary>The share of ζ that a primal step keeps.</summary>
    public float Keep;

    /// <summary>[fixed row][row]: how much of each fixed row was taken out of each later one.</summary>
    private float* _shares;
    private float* _product;
    private float* _lead;
    private float _weight;
    private int _done;

    /// <summary>It borrows the tableau's floats, since a subproblem has one solver or the other.</summary>
    public void Carve(Room room, float* shared)
    {
        var memory = new Carver((byte*)shared);
        Iterates = memory.Take<float>(room.Entries);
        Sums = memory.Take<float>(room.Entries);
        Steps = memory.Take<float>(room.Entries);
        Gains = memory.Take<float>(room.Entries);
        _product = memory.Take<float>(room.Entries);
        _lead = memory.Take<float>(room.Unknowns);
        _shares = memory.Take<float>(room.Rows * room.Rows);
    }

    /// <summary>Preconditions the rows in place, and starts from the reference with the duals that the subproblem holds.</summary>
    /// <param name="dense">The subproblem.</param>
    /// <param name="stepRatio">ω, the dual step over the primal step.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Begin<T>(Dense* dense, double stepRatio)
        where T : unmanaged, ILane<T>
    {
        (nint width, nint entries) = (dense->Width, dense->Entries);
        for (nint i = width; i < entries; i += T.Count)
        {
            T.Store(Gains + i, T.MultiplyAdd(T.Load(dense->Norms + i), Regularization, T.Broadcast(dense->Compliance)));
        }

        Orthogonalize<T>(dense);
        dense->Complete<T>();

        // The other rows have unit length, so their count bounds ‖H‖². The fixed ones, being orthogonal, may each be as long as that.
        double norm = Math.Max(dense->Count - dense->Fixed, 1), alpha = Preconditioner.Alpha(norm, stepRatio);
        (Keep, _weight, _done) = ((float)(1 - alpha), 0, 0);
        Lanes.Fill<T>(_product, dense->Height, (float)(1 / (stepRatio * alpha)));
        new Span<float>(_product, dense->Fixed).Fill((float)(1 / (stepRatio * alpha * norm)));
        for (nint j = 0; j < width; j += T.Count)
        {
            T.Store(Steps + j, T.Load(dense->Metric + j) * -alpha);
            T.Store(Iterates + j, default);
        }

        for (nint i = width; i < entries; i += T.Count)
        {
            T inverse = (T.Load(dense->Norms + i) + T.Load(Gains + i)) * T.Load(_product + i - width);
            T.Store(Steps + i, inverse);
            T.Store(Gains + i, 1.0 / (inverse + T.Broadcast(dense->Compliance)));
            T.Store(Iterates + i, T.Load(dense->Values + i));
        }

        Lanes.Fill<T>(Sums, (int)entries, 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Iterate<T>(Dense* dense, int iterations)
        where T : unmanaged, ILane<T>
    {
        for (int end = _done + iterations; _done < end;)
        {
            // Weights that rise as the cube forget the transient and still span the last swings.
            float age = ++_done, weight = age * age * age;
            _weight += weight;
            dense->Gradient<T>(_product, Iterates + dense->Width);
            Descend(dense, T.Broadcast(weight));
            dense->Product<T>(_product + dense->Width, _lead);
            Ascend(dense, T.Broadcast(weight));
        }
    }

    /// <summary>Makes the mean iterate the solution, and takes the entries that the last iteration pressed on for active.</summary>
    public readonly void End<T>(Dense* dense)
        where T : unmanaged, ILane<T>
    {
        for (nint i = 0; i < dense->Entries; i += T.Count)
        {
            T press = T.Load(_product + i), mean = T.Load(Sums + i) * T.Broadcast(1 / _weight);
            T.Store(dense->Sides + i, T.IfLess(default, press, 1.0, T.IfLess(press, default, -1.0, default)));
            T.Store(dense->Values + i, i < dense->Width ? mean : T.IfLess(default, T.Abs(press), mean, default));
        }

        for (nint l = dense->Fixed - 1; l >= 0; l--)
        {
            dense->Duals[l] -= Carried(dense, l);
        }
    }

    /// <summary>The primal step. It and the dual one fetch their pointers afresh, since few registers outlast a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Descend<T>(Dense* dense, T weight)
        where T : unmanaged, ILane<T>
    {
        float* iterates = Iterates, product = _product, lower = dense->Lower, upper = dense->Upper, sums = Sums, steps = Steps;
        float* lead = _lead;
        T keep = T.Broadcast(Keep), relaxation = Relaxation, two = 2.0;
        for (nint j = 0, width = dense->Width; j < width; j += T.Count)
        {
            T old = T.Load(iterates + j), trial = T.MultiplyAdd(T.Load(product + j), T.Load(steps + j), keep * old);
            T value = T.Min(T.Max(trial, T.Load(lower + j)), T.Load(upper + j));
            T.Store(lead + j, T.MultiplyAdd(value, two, -old));
            T.Store(product + j, trial - value);
            T.Store(iterates + j, T.MultiplyAdd(value - old, relaxation, old));
            T.Store(sums + j, T.MultiplyAdd(value, weight, T.Load(sums + j)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Ascend<T>(Dense* dense, T weight)
        where T : unmanaged, ILane<T>
    {
        float* iterates = Iterates, product = _product, lower = dense->Lower, upper = dense->Upper, sums = Sums, steps = Steps;
        float* gains = Gains;
        T relaxation = Relaxation;
        for (nint i = dense->Width, entries = dense->Entries; i < entries; i += T.Count)
        {
            T old = T.Load(iterates + i), trial = T.MultiplyAdd(old, T.Load(steps + i), T.Load(product + i));
            T dual = (trial - T.Min(T.Max(trial, T.Load(lower + i)), T.Load(upper + i))) * T.Load(gains + i);
            T.Store(iterates + i, T.MultiplyAdd(dual - old, relaxation, old));
            T.Store(product + i, dual);
            T.Store(sums + i, T.MultiplyAdd(dual, weight, T.Load(sums + i)));
        }
    }

    /// <summary>The part of a fixed row's preconditioned dual that belongs to the later rows.</summary>
    private readonly float Carried(Dense* dense, nint row)
    {
        float* shares = _shares + row * dense->Height, duals = dense->Duals;
        float sum = 0;
        for (nint i = dense->Count - 1; i > row; i--)
        {
            sum += shares[i] * duals[i];
        }

        return sum;
    }

    /// <summary>Gram–Schmidt in the metric, against the fixed rows alone. Bounds and duals follow their rows.</summary>
    private readonly void Orthogonalize<T>(Dense* dense)
        where T : unmanaged, ILane<T>
    {
        (nint width, nint height) = (dense->Width, dense->Height);
        float* factors = _product, lower = dense->Lower + width, upper = dense->Upper + width;
        for (nint i = 0; i < dense->Count; i++)
        {
            float* row = dense->Rows + i * width, shares = _shares + i * height;
            nint earlier = Math.Min(i, dense->Fixed);
            float shift = 0;
            for (nint l = 0; l < earlier; l++)
            {
                shift += (factors[l] = -_shares[l * height + i]) * upper[l];
            }

            (lower[i], upper[i]) = (lower[i] + shift, upper[i] + shift);
            Combination.Sum<T>(row, row, width, dense->Rows, width, factors, earlier);
            if (i < dense->Fixed)
            {
                for (nint j = 0; j < width; j += T.Count)
                {
                    T.Store(_lead + j, T.Load(row + j) * T.Load(dense->Metric + j));
                }

                dense->Product<T>(shares, _lead);
                Lanes.Scale<T>(shares, (int)height, 1 / (shares[i] + Gains[width + i]));
                dense->Duals[i] += Carried(dense, i);
            }
        }
    }
}
