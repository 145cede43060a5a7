using System.Numerics;

namespace Seco.Flight.Cli;

/// <summary>How a key's numbers get into and out of a struct's fields. The vehicles' generated key tables are made of these.</summary>
internal sealed record Binding<T>(Kind Kind, Func<T, Value> Read, Binding<T>.Writer Write)
    where T : struct
{
    public delegate void Writer(ref T target, Value value);

    public delegate ref TField FieldOf<TField>(ref T target);

    public delegate Span<TItem> ArrayOf<TItem>(ref T target);

    private Shape Shape { get; init; } = Shape.Scalar;

    private bool IsAttitude { get; init; }

    private string[] Choices { get; init; } = [];

    private string[] Constants { get; init; } = [];

    private string[] Axes { get; init; } = [];

    public static Binding<T> Number<TNumber>(FieldOf<TNumber> field)
        where TNumber : INumber<TNumber> => List(field) with { Shape = Shape.Scalar };

    public static Binding<T> List<TNumber>(params FieldOf<TNumber>[] fields)
        where TNumber : INumber<TNumber> => new(
        KindOf<TNumber>(),
        source => new Value([.. fields.Select(field => double.CreateChecked(field(ref source)))]),
        (ref target, value) =>
        {
            for (int index = 0; index < fields.Length; index++)
            {
                fields[index](ref target) = TNumber.CreateChecked(value.Numbers[index]);
            }
        })
        { Shape = new Shape(fields.Length, fields.Length) };

    public static Binding<T> Attitude(params FieldOf<double>[] parts) => List(parts) with { IsAttitude = true };

    /// <summary>An index into a list of names.</summary>
    public static Binding<T> Named(FieldOf<int> index, string[] names) => Number(index) with { Kind = Kind.Choice, Choices = names };

    public static Binding<T> Flag(FieldOf<bool> field) => new(
        Kind.Flag,
        source => new Value([field(ref source) ? 1 : 0]),
        (ref target, value) => field(ref target) = value.Numbers[0] != 0);

    /// <param name="field">The enumeration.</param>
    /// <param name="prefix">What its constants begin with in C.</param>
    public static Binding<T> Choice<TEnum>(FieldOf<TEnum> field, string prefix)
        where TEnum : struct, Enum
    {
        TEnum[] members = Enum.GetValues<TEnum>();
        string[] names = [.. members.Select(JsonOutput.NameOf)];
        return new(
            Kind.Choice,
            source => new Value([members.IndexOf(field(ref source), EqualityComparer<TEnum>.Default)]),
            (ref target, value) => field(ref target) = members[(int)value.Numbers[0]])
        {
            Choices = typeof(TEnum) == typeof(Hold) ? PlanPoint.Holds : names,
            Constants = [.. names.Select(name => $"{prefix}_{name.ToUpperInvariant()}")],
        };
    }

    /// <summary>A text that fills the array has no room for its terminator, which the library then refuses.</summary>
    public static Binding<T> Text(ArrayOf<byte> array) => new(
        Kind.Text,
        source => new Value([.. array(ref source).ToArray().TakeWhile(letter => letter != 0).Select(letter => (double)letter)]),
        (ref target, value) => Fill(array(ref target), value.Numbers));

    public static Binding<T> Array<TNumber>(ArrayOf<TNumber> array, FieldOf<int> count)
        where TNumber : INumber<TNumber> => new(
        KindOf<TNumber>(),
        source => new Value([.. array(ref source)[..count(ref source)].ToArray().Select(double.CreateChecked)]),
        (ref target, value) =>
        {
            Fill(array(ref target), value.Numbers);
            count(ref target) = value.Columns;
        })
        { Shape = new Shape(1, CapacityOf(array)) };

    /// <summary>Rows that lie <paramref name="stride"/> apart. <paramref name="axes"/> are the keys that it must fill.</summary>
    public static Binding<T> Matrix<TNumber>(
        ArrayOf<TNumber> array, int stride, FieldOf<int> rows, FieldOf<int> columns, params string[] axes)
        where TNumber : INumber<TNumber> => new(
        KindOf<TNumber>(),
        source => new Value(
            [.. array(ref source).ToArray().Chunk(stride).Take(rows(ref source))
                .SelectMany(row => row[..columns(ref source)]).Select(double.CreateChecked)],
            Math.Max(1, rows(ref source))),
        (ref target, value) =>
        {
            for (int row = 0; row < value.Rows; row++)
            {
                Fill(array(ref target).Slice(row * stride, stride), value.Numbers.AsSpan(row * value.Columns, value.Columns));
            }
        })
        { Shape = new Shape(1, stride, CapacityOf(array) / stride), Axes = axes };

    /// <param name="field">The name that the library's errors use.</param>
    /// <param name="unit">The library's unit.</param>
    /// <param name="need">When it must be given.</param>
    /// <param name="note">The comment beside it in a written scenario.</param>
    /// <param name="members">Its designators in the C struct, if not just <paramref name="field"/>.</param>
    public Key Key(string field, string unit, Need need, string? note = null, params string[] members) =>
        new BoundKey<T>(field, Unit.Declared(unit), this)
        {
            Kind = Kind,
            Need = need,
            Shape = Shape,
            IsAttitude = IsAttitude,
            Choices = Choices,
            Constants = Constants,
            Axes = Axes,
            Members = members.Length > 0 ? members : [field],
            Note = note,
        };

    private static Kind KindOf<TNumber>() => typeof(TNumber) == typeof(int) ? Kind.Integer : Kind.Real;

    private static int CapacityOf<TItem>(ArrayOf<TItem> array)
    {
        T blank = default;
        return array(ref blank).Length;
    }

    private static void Fill<TNumber>(Span<TNumber> array, ReadOnlySpan<double> numbers)
        where TNumber : INumber<TNumber>
    {
        for (int index = 0; index < array.Length; index++)
        {
            array[index] = index < numbers.Length ? TNumber.CreateChecked(numbers[index]) : TNumber.Zero;
        }
    }
}
