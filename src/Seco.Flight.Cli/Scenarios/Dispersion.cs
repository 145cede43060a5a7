namespace Seco.Flight.Cli;

/// <summary>
/// How a campaign draws one number: <c>KEY.uniform = [least, most]</c> or <c>KEY.sigma = deviation</c> in <c>[dispersions]</c>.
/// </summary>
internal abstract record Dispersion(Slot Slot, string Origin)
{
    public const string Table = "dispersions";

    /// <summary>The distribution and its parameters, exactly.</summary>
    public abstract string Description { get; }

    public static bool Claims(Entry entry) => entry.Name.StartsWith(Table + ".", StringComparison.Ordinal);

    /// <summary>Adds the dispersion that an entry gives. An option replaces a file's, but one file cannot give a key two.</summary>
    public static void Put(List<Dispersion> dispersions, Entry entry, KeyTable keys)
    {
        Dispersion added = Parse(entry, keys);
        int index = dispersions.FindIndex(dispersion => dispersion.Slot == added.Slot);
        if (index < 0)
        {
            dispersions.Add(added);
        }
        else
        {
            dispersions[index] = entry.Origin.StartsWith("--", StringComparison.Ordinal)
                ? added
                : throw entry.Refuse($"disperses a key a second time; the first is at {dispersions[index].Origin}");
        }
    }

    /// <summary>A draw about <paramref name="nominal"/> from two independent numbers that are uniform between 0 and 1.</summary>
    public abstract double Draw(double nominal, double first, double second);

    private static Dispersion Parse(Entry entry, KeyTable keys)
    {
        string path = entry.Name[(Table.Length + 1)..];
        int dot = path.LastIndexOf('.');
        string distribution = path[(dot + 1)..];
        if (dot < 0 || distribution is not ("uniform" or "sigma"))
        {
            throw entry.Refuse("must be a key followed by .uniform = [least, most] or .sigma = deviation");
        }

        Slot slot = keys.FindNumber(new Entry(path[..dot], null, entry.Origin));
        return (distribution, entry.Content) switch
        {
            _ when slot.Key.Kind != Kind.Real => throw entry.Refuse("disperses a whole number; sweep it instead"),
            ("uniform", object[] and [double least, double most]) when least <= most && double.IsFinite(most - least) =>
                new Uniform(slot, entry.Origin, least, most),
            ("uniform", _) => throw entry.Refuse("must be [least, most], two finite numbers in that order"),
            (_, double sigma and >= 0 and <= 1e300) => new Normal(slot, entry.Origin, sigma),
            _ => throw entry.Refuse("must be a finite number that is not negative"),
        };
    }

    private sealed record Uniform(Slot Slot, string Origin, double Least, double Most) : Dispersion(Slot, Origin)
    {
        public override string Description => $"{Slot.Name} uniform from {Numbers.Exact(Least)} to {Numbers.Exact(Most)}";

        public override double Draw(double nominal, double first, double second) => Least + first * (Most - Least);
    }

    private sealed record Normal(Slot Slot, string Origin, double Sigma) : Dispersion(Slot, Origin)
    {
        public override string Description => $"{Slot.Name} normal with sigma {Numbers.Exact(Sigma)}";

        // The Box-Muller transform, in single precision at the end, which hides that math libraries differ in the last bit.
        public override double Draw(double nominal, double first, double second) =>
            nominal + Sigma * (float)(Math.Sqrt(-2 * Math.Log(first)) * double.CosPi(2 * second));
    }
}
