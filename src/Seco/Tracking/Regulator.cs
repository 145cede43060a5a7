using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>
/// Minimizes a horizon's cost by Newton's method. Each pass is a Riccati recursion with the penalties that are pressed, so the laws
/// that it leaves foresee where the actuators saturate, without which a large error winds up into an oscillation.
/// </summary>
internal static unsafe class Regulator
{
    private const int MostPasses = 4;

    /// <summary>Leaves the best step and the laws about it in the horizon, and returns the cost.</summary>
    public static double Solve(in Horizon horizon)
    {
        double cost = 0;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            DeriveLaws(horizon);
            FlyLaws(horizon);

            // No step at all is not a flight, because of the defects, so the first is taken whole.
            double share = 1, best = Cost(horizon, share, out bool isExact);
            while (pass > 0 && !isExact && share > 0.02 && Cost(horizon, share / 2, out _) is var halved && halved < best)
            {
                (share, best) = (share / 2, halved);
            }

            for (int k = 0; k < horizon.Count; k++)
            {
                Blend(horizon, k, share, horizon.Step(k));
            }

            bool hasSettled = isExact || (pass > 0 && best > 0.97 * cost && share == 1);
            cost = best;
            if (hasSettled)
            {
                break;
            }
        }

        return cost;
    }

    private static void DeriveLaws(in Horizon horizon)
    {
        (int terms, int width) = (horizon.Terms, horizon.Width);
        double* cost = horizon.Scratch;
        Buffers.Clear(cost, terms * width);
        AddCosts(horizon, horizon.Count - 1, cost);
        for (int k = horizon.Count - 2; k >= 0; k--)
        {
            PullBack(horizon, horizon.Effects(k), cost, cost + terms * width);
            AddCosts(horizon, k, cost);
            for (int last = terms - 1; last >= horizon.Rates; last--)
            {
                double* law = horizon.Laws(k) + (last - horizon.Rates) * width;
                Buffers.Copy(law, cost + last * width, last);
                Scale(law, last, -1 / cost[last * width + last]);
                for (int i = 0; i < last; i++)
                {
                    AddScaled(cost + i * width, cost[last * width + i], law, Padded(last));
                }
            }
        }
    }

    /// <summary>Turns the cost of the next point's changes into that of this stage's terms.</summary>
    private static void PullBack(in Horizon horizon, double* effects, double* cost, double* half)
    {
        (int one, int terms, int width) = (horizon.One, horizon.Terms, horizon.Width);
        Buffers.Clear(half, (one + 1) * width);
        for (int i = 0; i <= one; i++)
        {
            // Taking the mean of the two triangles keeps rounding from growing on unstable dynamics.
            for (int j = 0; j < one; j++)
            {
                AddScaled(half + i * width, (cost[i * width + j] + cost[j * width + i]) / 2, effects + j * width, width);
            }

            half[i * width + one] += cost[i * width + one];
        }

        Buffers.Clear(cost, terms * width);
        Buffers.Copy(cost + one * width, half + one * width, width);
        for (int j = 0; j < one; j++)
        {
            for (int i = 0; i < terms; i++)
            {
                AddScaled(cost + i * width, effects[j * width + i], half + j * width, width);
            }
        }
    }

    private static void AddCosts(in Horizon horizon, int k, double* cost)
    {
        (int one, int width) = (horizon.One, horizon.Width);
        double* weights = horizon.Weights(k), predicted = horizon.Predicted(k), reference = horizon.Reference(k);
        for (int i = 0; i < horizon.Terms; i++)
        {
            double slope = weights[i] * (predicted[i] - reference[i]);
            cost[i * width + i] += weights[i];
            cost[i * width + one] += slope;
            cost[one * width + i] += slope;
        }

        for (int p = 0; p < horizon.Stages[k].Penalties; p++)
        {
            horizon.Penalties(k)[p].AddTo(horizon, predicted, horizon.Step(k), cost);
        }
    }

    private static void FlyLaws(in Horizon horizon)
    {
        (int one, int terms, int width) = (horizon.One, horizon.Terms, horizon.Width);
        horizon.Trial(0)[one] = 1;
        for (int k = 0; k + 1 < horizon.Count; k++)
        {
            double* trial = horizon.Trial(k), next = horizon.Trial(k + 1), effects = horizon.Effects(k);
            horizon.ApplyLaws(k, trial);
            next[one] = 1;
            for (int i = 0; i < one; i++)
            {
                next[i] = Dot(effects + i * width, trial, terms);
            }
        }
    }

    /// <summary>The cost a share of the way from the step to the trial, and whether the same penalties are pressed there.</summary>
    private static double Cost(in Horizon horizon, double share, out bool pressesSame)
    {
        double* step = horizon.Scratch, vector = step + horizon.Width;
        double cost = 0;
        pressesSame = true;
        for (int k = 0; k < horizon.Count; k++)
        {
            double* weights = horizon.Weights(k), predicted = horizon.Predicted(k), reference = horizon.Reference(k);
            Blend(horizon, k, share, step);
            for (int i = 0, terms = horizon.Terms; i < terms; i++)
            {
                cost += weights[i] * Square(predicted[i] + step[i] - reference[i]);
            }

            foreach (ref Penalty penalty in new Span<Penalty>(horizon.Penalties(k), horizon.Stages[k].Penalties))
            {
                double excess = penalty.Excess(horizon, predicted, step, vector);
                cost += penalty.Weight * Square(Math.Max(excess, 0));
                pressesSame &= penalty.IsPressed == (excess > 0 || penalty.Radius == 0);
            }
        }

        return cost;
    }

    private static void Blend(in Horizon horizon, int k, double share, double* blend)
    {
        double* step = horizon.Step(k), trial = horizon.Trial(k);
        for (int i = 0, terms = horizon.Terms; i < terms; i++)
        {
            blend[i] = step[i] + share * (trial[i] - step[i]);
        }
    }
}
