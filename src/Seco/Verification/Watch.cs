using System.Runtime.CompilerServices;

namespace Seco.Verification;

/// <summary>
/// Follows one constraint along a flight. A peak between its equally spaced points is taken from a cubic through them.
/// </summary>
internal unsafe struct Watch
{
    /// <summary>The largest error of a peak that could decide the verdict, in the constraint's unit.</summary>
    public double Doubt;
    private double _worst;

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

    /// <summary>
    /// Takes the excess at five or more points in a row, all in one interval. The allowance is forgiven before the grace's end, which
    /// is counted in points from the first.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(double* excesses, int count, double tolerance, double allowance, double graceEnd)
    {
        double worst = Worse(double.NegativeInfinity, excesses[0] - (0 < graceEnd ? allowance : 0));
        worst = Worse(worst, excesses[count - 1] - (count - 1 < graceEnd ? allowance : 0));
        if (graceEnd > 0 && graceEnd < count - 1)
        {
            // By the parabola through the nearest three points.
            int middle = Math.Clamp((int)(graceEnd + 0.5), 1, count - 2);
            (double at, double before, double after) = (graceEnd - middle, excesses[middle - 1], excesses[middle + 1]);
            worst = Worse(worst, excesses[middle] + at / 2 * (after - before + at * (after - 2 * excesses[middle] + before)));
        }

        for (int i = 1; i < count - 1; i++)
        {
            double slope = (excesses[i + 1] - excesses[i - 1]) / 2, bend = 2 * excesses[i] - excesses[i - 1] - excesses[i + 1];
            worst = Worse(worst, excesses[i] - (i < graceEnd ? allowance : 0));
            if (Math.Abs(slope) < 2 * bend)
            {
                int first = Math.Clamp(i - 2, 0, count - 5);
                double* near = excesses + first;
                double third = near[3] - 3 * (near[2] - near[1]) - near[0], fourth =
                    near[4] - 3 * (near[3] - near[2]) - near[1] - third;
                third += (i - first - 1.5) * fourth;
                slope -= third / 6;
                double at = Math.Clamp(2 * slope / (bend + Math.Sqrt(Math.Max(bend * bend - 2 * slope * third, 0))), -1, 1);
                double peak = excesses[i] + at * (slope + at * (at * third / 6 - bend / 2)) - (i + at < graceEnd ? allowance : 0);
                worst = Worse(worst, peak);

                // A cubic misses a quartic by up to a twenty-fourth of its fourth difference. Three times that must not matter.
                double doubt = Math.Abs(fourth) / 8;
                Doubt = peak + doubt > tolerance ? double.MaxNative(Doubt, doubt) : Doubt;
            }
        }

        _worst = double.MaxNative(_worst, worst);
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
