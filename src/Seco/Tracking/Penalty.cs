using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>What part of a vector a penalty measures.</summary>
internal enum Part : byte
{
    Whole,
    Along,
    Across,
}

/// <summary>
/// A convex cost on one stage's actuators: the squared excess of a vector's length over a radius. The vector mixes some consecutive
/// actuators' positions and rates, and may be cut down to its part along or across a direction.
/// </summary>
internal unsafe struct Penalty
{
    /// <summary>Among the controls. One past the last is the delay, which has only a rate.</summary>
    public int First;
    public int Count;
    public Part Part;

    /// <summary>Whether the radius was passed when the regulator last looked.</summary>
    public bool IsPressed;
    public double OfPosition;
    public double OfRate;
    public double Centre;
    public double Radius;
    public double Weight;
    public fixed double Direction[Capacity.Controls];

    /// <summary>
    /// Keeps the part along the direction between two bounds. The middle must stay near enough for the nearer to be exact.
    /// </summary>
    public void Between(double least, double greatest, double scale)
    {
        double reach = 1e6 * scale;
        (least, greatest) = (Math.Max(least, Math.Min(greatest, 0) - reach), Math.Min(greatest, Math.Max(least, 0) + reach));
        (Part, Centre, Radius) = (Part.Along, (least + greatest) / 2, (greatest - least) / 2);
    }

    /// <summary>The excess at the sum of two sets of terms, which is negative within the radius.</summary>
    public readonly double Excess(in Horizon horizon, double* terms, double* step, double* vector)
    {
        double along = 0;
        for (int i = 0; i < Count; i++)
        {
            int position = horizon.States + First + i, rate = horizon.Rates + First + i;
            vector[i] = OfPosition * (terms[position] + step[position]) + OfRate * (terms[rate] + step[rate]);
            along += Direction[i] * vector[i];
        }

        for (int i = 0; i < Count && Part != Part.Whole; i++)
        {
            vector[i] = Part == Part.Along ? (along - Centre) * Direction[i] : vector[i] - along * Direction[i];
        }

        return Length(vector, Count) - Radius;
    }

    /// <summary>Adds to a matrix of the terms' changes the quadratic that touches the cost at the present step.</summary>
    public void AddTo(in Horizon horizon, double* terms, double* step, double* cost)
    {
        double* outward = stackalloc double[Capacity.Controls];
        double excess = Excess(horizon, terms, step, outward), length = Normalize(outward, Count, outward);
        IsPressed = excess > 0 || Radius == 0;
        (int width, int position, int rate) = (horizon.Width, horizon.States + First, horizon.Rates + First);
        double radial = length > 0 ? Radius / length : 0;
        for (int i = 0; i < Count && IsPressed; i++)
        {
            double* byPosition = cost + (position + i) * width, byRate = cost + (rate + i) * width;
            double slope = Weight * excess * outward[i];
            for (int j = 0; j < Count; j++)
            {
                double along = Direction[i] * Direction[j], whole = i == j ? 1 : 0;
                double kept = Part == Part.Whole ? whole : Part == Part.Along ? along : whole - along;
                double curvature = Weight * (radial * outward[i] * outward[j] + (1 - radial) * kept);
                slope -= curvature * (OfPosition * step[position + j] + OfRate * step[rate + j]);
                byPosition[position + j] += OfPosition * OfPosition * curvature;
                byPosition[rate + j] += OfPosition * OfRate * curvature;
                byRate[position + j] += OfPosition * OfRate * curvature;
                byRate[rate + j] += OfRate * OfRate * curvature;
            }

            byPosition[horizon.One] += OfPosition * slope;
            byRate[horizon.One] += OfRate * slope;
            cost[horizon.One * width + position + i] += OfPosition * slope;
            cost[horizon.One * width + rate + i] += OfRate * slope;
        }
    }
}
