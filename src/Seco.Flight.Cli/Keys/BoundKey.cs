namespace Seco.Flight.Cli;

/// <summary>A key tied to the fields of one of the library's structs, which hold its value in the library's units.</summary>
internal sealed class BoundKey<T>(string name, Func<T, Value> read, BoundKey<T>.Writer write) : Key(name)
    where T : struct
{
    public delegate void Writer(ref T target, Value value);

    public delegate ref TField FieldOf<TField>(ref T target);

    public Value Read(in T source) => read(source).Map(Unit.FromLibrary);

    public void Write(ref T target, Value value) => write(ref target, value.Map(Unit.ToLibrary));

    public static Key Real(string name, FieldOf<double> field, Need need = Need.Always, string? note = null) =>
        Scalar(name, Kind.Real, field, value => value, number => number, need, note);

    public static Key Integer(string name, FieldOf<int> field, Need need = Need.Always, string? note = null) =>
        Scalar(name, Kind.Integer, field, value => value, number => (int)number, need, note);

    public static Key Flag(string name, FieldOf<bool> field, Need need) =>
        Scalar(name, Kind.Flag, field, value => value ? 1 : 0, number => number != 0, need, null);

    public static Key Choice<TEnum>(string name, FieldOf<TEnum> field, Need need = Need.Always, string[]? choices = null)
        where TEnum : struct, Enum
    {
        TEnum[] members = Enum.GetValues<TEnum>();
        choices ??= [.. members.Select(JsonOutput.NameOf)];
        return Scalar(
            name, Kind.Choice, field, value => Array.IndexOf(members, value), index => members[(int)index],
            need, string.Join(" or ", choices), choices);
    }

    public static Key Vector(string name, FieldOf<Vector3D> field, Need need = Need.Always, string? note = null) => new BoundKey<T>(
        name,
        source => new Value([field(ref source).X, field(ref source).Y, field(ref source).Z]),
        (ref target, value) => field(ref target) = new() { X = value.Numbers[0], Y = value.Numbers[1], Z = value.Numbers[2] })
    { Shape = new Shape(3, 3), Need = need, Note = note };

    public static Key Integers(string name, Need need, params (string Member, FieldOf<int> Of)[] fields) => new BoundKey<T>(
        name,
        source => new Value([.. fields.Select(field => (double)field.Of(ref source))]),
        (ref target, value) =>
        {
            for (int index = 0; index < fields.Length; index++)
            {
                fields[index].Of(ref target) = (int)value.Numbers[index];
            }
        })
    {
        Kind = Kind.Integer,
        Shape = new Shape(fields.Length, fields.Length),
        Need = need,
        Members = [.. fields.Select(field => field.Member)],
        Note = string.Join(", ", fields.Select(field => field.Member.Replace('_', ' '))),
    };

    private static BoundKey<T> Scalar<TField>(
        string name, Kind kind, FieldOf<TField> field, Func<TField, double> toNumber, Func<double, TField> fromNumber,
        Need need, string? note, string[]? choices = null) =>
        new(name, source => new Value([toNumber(field(ref source))]),
            (ref target, value) => field(ref target) = fromNumber(value.Numbers[0]))
        { Kind = kind, Need = need, Note = note, Choices = choices ?? [] };
}
