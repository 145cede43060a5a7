namespace Seco.Flight.Native;

/// <summary>
/// The C form of a vehicle's problem or point. It embeds the C# structs whose layout is already the header's and restates
/// those that hold a <see cref="bool"/>. The layout tests fail if an embedded struct changes.
/// </summary>
internal interface IMirror<TSelf, TValue> : ISized
    where TSelf : unmanaged, IMirror<TSelf, TValue>
{
    static abstract TSelf From(in TValue value);

    /// <summary>Refuses only what the C# type cannot express; ranges are the flight library's to check.</summary>
    Outcome To(out TValue value);
}
