using System.Runtime.CompilerServices;

namespace Seco.Verification;

/// <summary>
/// Follows one constraint along a flight's equally spaced points. A peak between points is taken from the parabola through the last
/// three.
/// </summary>
internal unsafe struct Watch
{
    /// <summary>The excess that is forgiven in the present interval.</summary>
    public double Allowance;

    /// <summary>The largest error of a peak that could decide the verdict, in the constraint's unit.</summary>
    public double Doubt;
    private double _worst;

    /// <summary>The excess at the last three points, and the peak of the parabola through them.</summary>
    private double _first, _second, _third, _peak;

    /// <summary>CPUs differ on the maximum of NaN and a number, so NaN is noted apart.</summary>
    private bool _isUndefined;

    public readonly double Worst => _isUndefined ? double.NaN : _worst;

    public void Begin() => (_worst, Doubt, _isUndefined) = (double.NegativeInfinity, 0, false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(double excess)
    {
        // Few nodes are the worst so far, and a branch spares each the wait for the last one's store.
        if (!(excess <= _worst))
        {
            _worst = Worse(_worst, excess);
        }
    }

    /// <summary>Takes the excess at the interval's next points, of which the first has the given number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(double* excesses, int count, int number, double tolerance)
    {
        (double first, double second, double third, double peak, double worst) = (_first, _second, _third, _peak, _worst);
        for (double* next = excesses; next < excesses + count; next++, number++)
        {
            double excess = *next - Allowance, slope = (excess - second) / 2, bend = 2 * third - second - excess, earlierPeak = peak;
            worst = Worse(worst, excess);
            peak = double.NegativeInfinity;
            if (number >= 2 && Math.Abs(slope) < bend)
            {
                peak = third + slope * slope / (2 * bend);
                worst = Worse(worst, peak);
            }

            double higher = double.MaxNative(peak, earlierPeak);
            if (number >= 3 && higher > double.NegativeInfinity)
            {
                // A parabola misses a cubic by up to a fifteenth of its third difference. Three times that must not matter.
                double doubt = Math.Abs(excess - 3 * (third - second) - first) / 5;
                Doubt = higher + doubt > tolerance ? double.MaxNative(Doubt, doubt) : Doubt;
            }

            (first, second, third) = (second, third, excess);
        }

        (_first, _second, _third, _peak, _worst) = (first, second, third, peak, worst);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Worse(double worst, double excess)
    {
        if (double.IsNaN(excess))
        {
            _isUndefined = true;
        }

        return double.MaxNative(worst, excess);
    }
}
