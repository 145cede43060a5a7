namespace Seco.Flight.Native;

/// <summary>The C form of a vehicle's problem or point, generated from its declaration.</summary>
internal interface IMirror<TSelf, TValue> : ISized
    where TSelf : unmanaged, IMirror<TSelf, TValue>
{
    static abstract TSelf From(in TValue value);

    /// <summary>Refuses only what the C# type cannot express; ranges are the flight library's to check.</summary>
    Outcome To(out TValue value);
}
