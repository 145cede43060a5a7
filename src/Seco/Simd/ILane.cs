using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Seco.Simd;

/// <summary>
/// A vector of single-precision values, one for each of several consecutive time nodes. Every operation is lane-wise and
/// correctly rounded, so results are the same at every width. Single precision suffices because lanes carry only steps
/// from a reference that is kept, and verified, in double precision.
/// </summary>
internal unsafe interface ILane<T> : IElement<T>
    where T : unmanaged, ILane<T>
{
    static abstract int Count { get; }

    /// <summary>0, 1, 2 and so on.</summary>
    static abstract T Indices { get; }

    /// <summary>Declared again because C# does not look for conversions in base interfaces.</summary>
    static abstract implicit operator T(double value);

    static abstract T Load(float* source);

    static abstract void Store(float* destination, T value);

    static abstract T Broadcast(float value);

    /// <summary>
    /// sum += left × right, with left read from memory. In this shape the compiler emits one instruction and no copy.
    /// </summary>
    static abstract void AddProduct(ref T sum, void* left, T right);

    static abstract bool IsZero(T value);

    /// <summary>Changes the sign of the lanes in which the last bit of <paramref name="bits"/> is set.</summary>
    static abstract T NegateIfOdd(T value, T bits);
}

/// <summary>What is the same for every lane type.</summary>
internal static unsafe class Lanes
{
    /// <summary>Lanes in the widest vector. Workspaces are sized for it.</summary>
    public const int MaxCount = 16;

    /// <summary>Stands in for an infinite bound, so that no kernel meets ∞ − ∞ or 0 × ∞.</summary>
    public const float Unbounded = 1e30f;

    /// <summary>Keeps a divisor away from zero.</summary>
    public const float Tiny = 1e-30f;

    public static int RoundUp(int count, int multiple) => (count + multiple - 1) / multiple * multiple;

    /// <summary>A float as a double. On x86-64 the plain conversion waits for whatever its register last held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Widen(float value) => Vector128.WidenLower(Vector128.CreateScalar(value)).ToScalar();

    public static void Fill<T>(float* destination, int count, float value)
        where T : unmanaged, ILane<T>
    {
        T lanes = T.Broadcast(value);
        for (nint i = 0; i < count; i += T.Count)
        {
            T.Store(destination + i, lanes);
        }
    }

    public static void Copy<T>(float* destination, float* source, int count)
        where T : unmanaged, ILane<T>
    {
        for (nint i = 0; i < count; i += T.Count)
        {
            T.Store(destination + i, T.Load(source + i));
        }
    }

    public static void Scale<T>(float* values, int count, double factor)
        where T : unmanaged, ILane<T>
    {
        for (nint i = 0; i < count; i += T.Count)
        {
            T.Store(values + i, T.Load(values + i) * factor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct<T>(float* sum, T left, T right)
        where T : unmanaged, ILane<T> => T.Store(sum, T.MultiplyAdd(left, right, T.Load(sum)));

    /// <summary>Adds across nodes in node order, which no vector width changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(float* values, int count)
    {
        float sum = 0;
        float* end = values + count;
        for (; values + 4 <= end; values += 4)
        {
            sum = sum + values[0] + values[1] + values[2] + values[3];
        }

        for (; values < end; values++)
        {
            sum += *values;
        }

        return sum;
    }

    /// <summary>The largest absolute value, or infinity if any is not a finite number.</summary>
    public static double LargestSize<T>(float* values, int count)
        where T : unmanaged, ILane<T>
    {
        T largest = default, poison = default;
        for (nint i = 0; i < count; i += T.Count)
        {
            T size = T.Abs(T.Load(values + i));
            (largest, poison) = (T.Max(largest, size), poison + (size - size));
        }

        return T.IsZero(poison) ? Across.Largest(largest) : double.PositiveInfinity;
    }

    /// <summary>Adds a multiple of one array to another, in whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddMultiple<T>(float* sum, float* vector, float factor, nint count)
        where T : unmanaged, ILane<T>
    {
        T factors = T.Broadcast(factor);
        for (nint i = 0; i < count; i += T.Count)
        {
            AddProduct(sum + i, T.Load(vector + i), factors);
        }
    }
}
