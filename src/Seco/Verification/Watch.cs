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

    /// <summary>Takes the excess at five or more points in a row, all in one interval, and forgives some.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Observe(double* excesses, int count, double tolerance, double allowance)
    {
        double worst = Worse(Worse(double.NegativeInfinity, excesses[0]), excesses[count - 1]);
        for (int i = 1; i < count - 1; i++)
        {
            double slope = (excesses[i + 1] - excesses[i - 1]) / 2, bend = 2 * excesses[i] - excesses[i - 1] - excesses[i + 1];
            worst = Worse(worst, excesses[i]);
            if (Math.Abs(slope) < 2 * bend)
            {
                int first = Math.Clamp(i - 2, 0, count - 5);
                double* near = excesses + first;
                double third = near[3] - 3 * (near[2] - near[1]) - near[0], fourth =
                    near[4] - 3 * (near[3] - near[2]) - near[1] - third;
                third += (i - first - 1.5) * fourth;
                slope -= third / 6;
                double at = Math.Clamp(2 * slope / (bend + Math.Sqrt(Math.Max(bend * bend - 2 * slope * third, 0))), -1, 1);
                double peak = excesses[i] + at * (slope + at * (at * third / 6 - bend / 2));
                worst = Worse(worst, peak);

                // A cubic misses a quartic by up to a twenty-fourth of its fourth difference. Three times that must not matter.
                double doubt = Math.Abs(fourth) / 8;
                Doubt = peak - allowance + doubt > tolerance ? double.MaxNative(Doubt, doubt) : Doubt;
            }
        }

        _worst = double.MaxNative(_worst, worst - allowance);
    }

    /// <summary>Takes the same points again, from a share of their span on, with nothing forgiven.</summary>
    public void NoteFrom(double* excesses, int count, double share)
    {
        double place = share * (count - 1);
        int before = Math.Min((int)place, count - 2);
        Note(excesses[before] + (place - before) * (excesses[before + 1] - excesses[before]));
        for (int i = before + 1; i < count; i++)
        {
            Note(excesses[i]);
        }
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
