namespace Seco.Flight.Cli;

/// <summary>A key tied to the fields of one of the library's structs, which hold its value in the library's units.</summary>
internal sealed class BoundKey<T>(string field, Unit unit, Binding<T> binding) : Key(field, unit)
    where T : struct
{
    public Value Read(in T source) => binding.Read(source).Map(Unit.FromLibrary);

    public void Write(ref T target, Value value) => binding.Write(ref target, value.Map(Unit.ToLibrary));
}
