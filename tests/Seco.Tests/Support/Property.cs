using CsCheck;

namespace Seco.Tests;

internal static class Property
{
    /// <summary>
    /// Checks a property on the same draws every run. CsCheck's own seed fixes only its first draw, so each draw is generated here
    /// from one seeded stream.
    /// </summary>
    public static void Holds<T>(this Gen<T> generator, int draws, Action<T> assert)
    {
        var random = new PCG(1, 2026);
        for (int draw = 0; draw < draws; draw++)
        {
            assert(generator.Generate(random, null, out _));
        }
    }

    /// <summary>Uniform on an interval. CsCheck's plain doubles favour round numbers.</summary>
    public static Gen<double> Uniform(double least, double greatest) =>
        Gen.Double.Unit.Select(share => least + share * (greatest - least));
}
