using System.IO.Hashing;
using System.Text;

namespace Seco.Flight.Hil;

/// <summary>Random numbers that depend on the seed, the flight's number and their purpose, and on nothing else.</summary>
internal sealed class Dice(int seed, int flight, string purpose)
{
    // Random's first draws from neighbouring seeds are correlated, so the seed is hashed.
    private readonly Random _random = new((int)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes($"{seed} {flight} {purpose}")));

    public double Between(double least, double most) => least + ((most - least) * _random.NextDouble());

    public double PlusOrMinus(double most) => Between(-most, most);

    /// <summary>A level vector of this length, in any direction.</summary>
    public double[] AnyWay(double length)
    {
        var (sine, cosine) = double.SinCosPi(Between(0, 2));
        return [length * cosine, length * sine];
    }

    /// <summary>By the Box-Muller transform.</summary>
    public double Normal(double deviation) =>
        deviation * Math.Sqrt(-2 * Math.Log(1 - _random.NextDouble())) * double.CosPi(2 * _random.NextDouble());
}
