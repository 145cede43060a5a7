using System.IO.Hashing;
using System.Text;

namespace Seco.Flight.Cli;

/// <summary>Cases drawn from the scenario's dispersions.</summary>
internal static class DispersedCases
{
    public static CaseSource From(Scenario scenario, long count, long seed)
    {
        IReadOnlyList<Dispersion> dispersions = scenario.Dispersions;
        if (dispersions.Count == 0)
        {
            throw new BadInputException(
                scenario.Values.Source, "--cases needs a [dispersions] table, with lines such as initial.mass_kg.sigma = 50");
        }

        return CaseSource.Generated(
            $"seed {seed}: {string.Join("; ", dispersions.Select(dispersion => dispersion.Description))}",
            [.. dispersions.Select(dispersion => dispersion.Slot)],
            count,
            number => [.. dispersions.Select(dispersion => Draw(dispersion, scenario.Values[dispersion.Slot], seed, number))]);
    }

    /// <summary>
    /// A hash of the seed, the case and the key stands in for a generator's state. Threads, shards and resumption
    /// then cannot change a draw, and neither can dispersing one more key.
    /// </summary>
    private static double Draw(Dispersion dispersion, double nominal, long seed, long number)
    {
        UInt128 bits = XxHash128.HashToUInt128(Encoding.UTF8.GetBytes($"{seed} {number} {dispersion.Slot.Name}"));
        return dispersion.Draw(nominal, OpenUnitInterval((ulong)bits), OpenUnitInterval((ulong)(bits >> 64)));
    }

    private static double OpenUnitInterval(ulong bits) => ((bits >> 12) + 0.5) / (1UL << 52);
}
