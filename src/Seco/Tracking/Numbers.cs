using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Seco.Simd;

namespace Seco.Tracking;

/// <summary>The tracker's small, dense arithmetic. Nothing is summed across lanes, so its bits are the same on every CPU.</summary>
internal static unsafe class Numbers
{
    /// <summary>Stands for no limit, and stays finite in products.</summary>
    public const double Unlimited = 1e30;

    /// <summary>Rounds a matrix's row length up to what <see cref="AddScaled"/> needs.</summary>
    public static int Padded(int count) => Lanes.RoundUp(count, 4);

    /// <summary>Adds a multiple of one padded row to another. Most factors are the zeros of a Jacobian, and cost nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(double* sum, double factor, double* row, int width)
    {
        if (factor == 0)
        {
            return;
        }

        var scale = Vector128.Create(factor);
        for (nint i = 0; i < width; i += 4)
        {
            Vector128.FusedMultiplyAdd(scale, Vector128.Load(row + i), Vector128.Load(sum + i)).Store(sum + i);
            Vector128.FusedMultiplyAdd(scale, Vector128.Load(row + i + 2), Vector128.Load(sum + i + 2)).Store(sum + i + 2);
        }
    }

    public static double Dot(double* left, double* right, int count)
    {
        double sum = 0;
        for (int i = 0; i < count; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static double Length(double* vector, int count) => Math.Sqrt(Dot(vector, vector, count));

    public static void Scale(double* vector, int count, double factor)
    {
        for (int i = 0; i < count; i++)
        {
            vector[i] *= factor;
        }
    }

    /// <summary>Writes a vector's direction, which is the first axis if it has none, and returns its length.</summary>
    public static double Normalize(double* vector, int count, double* direction)
    {
        double length = Length(vector, count);
        for (int i = 0; i < count; i++)
        {
            direction[i] = length > 0 ? vector[i] / length : i == 0 ? 1 : 0;
        }

        return length;
    }

    /// <summary>NaN gives the lower bound.</summary>
    public static double Clamp(double value, double least, double most) => value > most ? most : value >= least ? value : least;

    public static double Square(double value) => value * value;

    public static double Decay(double time, double constant) => constant > 0 ? RealMath.Exp<Scalar>(-time / constant).Value : 0;

    /// <summary>What is left of a gap after a time, under a first-order lag whose speed is limited.</summary>
    public static double Chase(double gap, double lag, double rate, double time)
    {
        double ramp = Clamp((Math.Abs(gap) - rate * lag) / rate, 0, time), left = gap - Math.CopySign(rate * ramp, gap);
        return ramp < time ? left * Decay(time - ramp, lag) : left;
    }

    public static bool AreFinite(double* values, int count)
    {
        bool areFinite = true;
        for (int i = 0; i < count; i++)
        {
            areFinite &= Math.Abs(values[i]) <= 1e12;
        }

        return areFinite;
    }
}
