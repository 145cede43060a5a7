using Seco.Memory;
using Seco.Simd;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>
/// An actuator's range and response. Several controls are bounded by their length, and a thrust vector's direction has a response of
/// its own. An engine's numbers are those of one engine. Pointers are to the first of all controls.
/// </summary>
internal unsafe struct Drive
{
    public int First;
    public int Count;
    public double Lag;
    public double Rate;
    public bool IsThrustVector;
    public double TurnLag;
    public double TurnRate;
    public PerPhase<double> Least;
    public PerPhase<double> Greatest;

    /// <summary>The deviation that the tracker minds, as in <see cref="Preferences"/>.</summary>
    public double Deviation;

    public readonly double RateDeviation => Math.Min(Deviation / Preferences.RateTime, Preferences.RateShare * Rate);

    public readonly double Size(double* controls) => Count == 1 ? controls[First] : Length(controls + First, Count);

    /// <summary>Moves the actuator for a time under a standing command.</summary>
    public readonly void Follow(double* controls, double* command, double time)
    {
        double* position = controls + First, goal = command + First, gap = stackalloc double[Capacity.Controls];
        if (IsThrustVector)
        {
            Turn(position, goal, time);
            return;
        }

        Subtract(position, goal, gap);
        double left = Chase(Normalize(gap, Count, gap), Lag, Rate, time);
        for (int i = 0; i < Count; i++)
        {
            position[i] = goal[i] + left * gap[i];
        }
    }

    /// <summary>Writes the command that moves the actuator at these rates for a cycle, by leading it as far as it lags.</summary>
    public readonly void Lead(double* controls, double* rates, double cycle, double* command)
    {
        double* position = controls + First, rate = rates + First, goal = command + First, along = stackalloc double[Count];
        double lead = cycle / (1 - Decay(cycle, Lag)), turning = IsThrustVector ? cycle / (1 - Decay(cycle, TurnLag)) : lead;
        double size = Normalize(position, Count, along), growth = Dot(rate, along, Count);
        for (int i = 0; i < Count; i++)
        {
            goal[i] = position[i] + turning * rate[i] + (lead - turning) * growth * along[i];
        }

        if (IsThrustVector && size + lead * growth < 0)
        {
            Buffers.Copy(goal, position, Count);
            Scale(goal, Count, 1e-9);
        }
    }

    public readonly void Limit(int phase, double* command)
    {
        double* goal = command + First;
        if (Count == 1)
        {
            *goal = Clamp(*goal, Least[phase], Greatest[phase]);
            return;
        }

        Scale(goal, Count, Clamp(Normalize(goal, Count, goal), Least[phase], Greatest[phase]));
    }

    /// <summary>About how long a change from one setting to another takes.</summary>
    public readonly double Transit(double* from, double* to)
    {
        double* gap = stackalloc double[Capacity.Controls];
        Subtract(from + First, to + First, gap);
        double time = IsThrustVector
            ? Math.Max(Math.Abs(Size(from) - Size(to)) / Rate, Angle(from + First, to + First, gap, gap + Count) / TurnRate)
            : Length(gap, Count) / Rate;
        return Math.Max(time, 2 * Lag);
    }

    private readonly void Turn(double* position, double* goal, double time)
    {
        double* aim = stackalloc double[2 * Count], side = aim + Count;
        double wanted = Length(goal, Count), size = wanted + Chase(Length(position, Count) - wanted, Lag, Rate, time);
        (Scalar sin, Scalar cos) = Scalar.SinCos(Chase(Angle(position, goal, aim, side), TurnLag, TurnRate, time));
        for (int i = 0; i < Count; i++)
        {
            position[i] = size * (cos.Value * aim[i] + sin.Value * side[i]);
        }
    }

    /// <summary>The angle between two vectors, the second's direction, and the direction across that toward the first.</summary>
    private readonly double Angle(double* from, double* to, double* aim, double* side)
    {
        Normalize(to, Count, aim);
        double along = Dot(from, aim, Count);
        for (int i = 0; i < Count; i++)
        {
            side[i] = from[i] - along * aim[i];
        }

        return RealMath.Atan2<Scalar>(Normalize(side, Count, side), along).Value;
    }

    private readonly void Subtract(double* left, double* right, double* difference)
    {
        for (int i = 0; i < Count; i++)
        {
            difference[i] = left[i] - right[i];
        }
    }
}
