using Seco.Memory;
using Seco.Modeling;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>Writes a stage's weights and penalties, from the model's tolerances and the actuators' limits.</summary>
internal static unsafe class Costs
{
    /// <summary>A state that moves no other by this share of its tolerance in a second is an end, and not a means.</summary>
    private const double Negligible = 0.1;

    /// <summary>
    /// A state that moves others, as tilt moves velocity, is let stray as far as it takes to mend them in good time. Held to its own
    /// tolerance, it would leave the feedback no means.
    /// </summary>
    public static void WeighStates(in Horizon horizon, in Hardware hardware, int k, double* jacobian, double duration, double timeToGo)
    {
        const int LongestChain = 3;
        int states = horizon.States;
        PerVariable<double> allowed = hardware.Tolerances;
        for (int link = 0; link < LongestChain; link++)
        {
            for (int j = 0; j < states; j++)
            {
                double effect = 0, own = hardware.Tolerances[j];
                for (int i = 0; i < states && own > 0; i++)
                {
                    effect = i != j && allowed[i] > 0 ? Math.Max(effect, Math.Abs(jacobian[j * states + i]) / allowed[i]) : effect;
                }

                allowed[j] = effect > Negligible / (Preferences.MostWidening * own)
                    ? Clamp(1 / (effect * Preferences.MendingTime), own, Preferences.MostWidening * own)
                    : own;
            }
        }

        double widening = Preferences.StateAtEnd + Preferences.StatePerSecond * Math.Max(timeToGo, 0);
        for (int i = 0; i < states; i++)
        {
            horizon.Weights(k)[i] = allowed[i] > 0 ? duration / Square(widening * allowed[i]) : 0;
        }
    }

    public static void WeighActuators<TModel>(in Horizon horizon, in TModel model, in Hardware hardware, int k, double duration)
        where TModel : unmanaged, IModel<TModel>
    {
        foreach (ref readonly Drive drive in hardware.Drives[..hardware.DriveCount])
        {
            for (int j = drive.First; j < drive.First + drive.Count; j++)
            {
                horizon.Weights(k + 1)[horizon.States + j] = duration / Square(drive.Deviation);
                horizon.Weights(k)[horizon.Rates + j] = duration / Square(drive.RateDeviation);
            }

            if (drive.Count > 0)
            {
                Limit(horizon, drive, k, duration);
            }
        }

        // A fixed end time leaves the clock no freedom.
        double most = hardware.Problem.EndTime > 0 ? 0 : Preferences.MostDelay;
        Penalty delay = Soft(horizon.Controls, 1, duration, Preferences.Delay) with { OfRate = 1, Radius = most };
        horizon.Weights(k)[horizon.Delay] = duration / Square(Preferences.Delay);
        horizon.Add(k, delay with { Weight = most > 0 ? delay.Weight : 1e6 * delay.Weight });
        Couple(horizon, model, hardware, k, duration);
    }

    private static Penalty Soft(int first, int count, double duration, double deviation) =>
        new() { First = first, Count = count, Weight = duration / Square(Preferences.Excess * deviation) };

    /// <summary>The range binds the command at the stage's end, which leads the actuator by its lag.</summary>
    private static void Limit(in Horizon horizon, in Drive drive, int k, double duration)
    {
        int phase = horizon.Stages[k].Phase;
        Penalty range = Soft(drive.First, drive.Count, duration, drive.Deviation) with
        {
            OfPosition = 1,
            OfRate = duration + drive.Lag,
            Radius = drive.Greatest[phase],
        };
        Penalty rate = Soft(drive.First, drive.Count, duration, drive.RateDeviation) with { OfRate = 1, Radius = drive.Rate };
        if (drive.Count == 1)
        {
            range.Direction[0] = 1;
            range.Between(drive.Least[phase], drive.Greatest[phase], drive.Deviation);
        }

        horizon.Add(k, range);
        if (drive.IsThrustVector)
        {
            LimitVector(horizon, drive, k, duration, range, rate);
        }
        else if (drive.Rate < Unlimited)
        {
            horizon.Add(k, rate);
        }
    }

    /// <summary>A thrust vector's least size and its two rates are taken along and across its predicted direction.</summary>
    private static void LimitVector(in Horizon horizon, in Drive drive, int k, double duration, Penalty range, Penalty rate)
    {
        double* start = horizon.Predicted(k) + horizon.States + drive.First;
        double* end = horizon.Predicted(k + 1) + horizon.States + drive.First;
        Normalize(end, drive.Count, range.Direction);
        range.Between(drive.Least[0], Unlimited, drive.Deviation);
        horizon.Add(k, range);

        for (int i = 0; i < drive.Count; i++)
        {
            rate.Direction[i] = (start[i] + end[i]) / 2;
        }

        double size = Math.Max(Normalize(rate.Direction, drive.Count, rate.Direction), drive.Deviation);
        horizon.Add(k, rate with { Part = Part.Along });
        horizon.Add(k, rate with { Part = Part.Across, Radius = drive.TurnRate * size });

        Penalty pointing = range with { Part = Part.Across, OfRate = duration, Radius = 0 };
        size = Normalize(horizon.Reference(k + 1) + horizon.States + drive.First, drive.Count, pointing.Direction);
        horizon.Add(k, pointing with { Weight = duration / Square(Preferences.Direction * Math.Max(size, drive.Deviation)) });
    }

    private static void Couple<TModel>(in Horizon horizon, in TModel model, in Hardware hardware, int k, double duration)
        where TModel : unmanaged, IModel<TModel>
    {
        int phase = horizon.Stages[k].Phase;
        double* end = horizon.Predicted(k + 1) + horizon.States;
        foreach (int c in hardware.Coupled[..hardware.CoupledCount])
        {
            ref readonly Constraint constraint = ref hardware.Problem.Constraints[c];
            double deviation = Preferences.Control * hardware.Problem.Scales[constraint.Set.Members[0]];
            Penalty row = Soft(0, horizon.Controls, duration, deviation) with { OfPosition = 1, OfRate = duration };
            double excess = Actuators.Slope(model, constraint.Set, hardware.Problem.Phases[phase].Parameter, end, row.Direction);
            double slope = Normalize(row.Direction, horizon.Controls, row.Direction);
            if (Hardware.Binds(constraint, phase) && slope > 0)
            {
                row.Between(-Unlimited, Dot(row.Direction, end, horizon.Controls) - excess / slope, deviation);
                horizon.Add(k, row);
            }
        }
    }
}
