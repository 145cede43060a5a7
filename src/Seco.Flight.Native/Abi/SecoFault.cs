namespace Seco.Flight.Native;

/// <summary><c>seco_fault</c>.</summary>
internal unsafe struct SecoFault() : ISized
{
    private const int FieldCapacity = 64;
    private const int ReasonCapacity = 184;

    public nuint Size = 0;
    public fixed byte Field[FieldCapacity];
    public fixed byte Reason[ReasonCapacity];

    /// <summary>A fault is optional, but one that could not be filled refuses the call before it changes anything.</summary>
    public static Outcome Check(SecoFault* fault) => fault is null ? default : Sized.Check(fault, "fault");

    /// <summary>Describes the outcome to a caller who gave a usable fault, and returns its code.</summary>
    public static Error Tell(SecoFault* fault, Outcome outcome)
    {
        var told = default(SecoFault);
        CopyAscii(outcome.Field, new Span<byte>(told.Field, FieldCapacity));
        CopyAscii(outcome.Reason, new Span<byte>(told.Reason, ReasonCapacity));
        Sized.Write(fault, told);
        return outcome.Error;
    }

    /// <summary>Leaves the last byte as the terminator.</summary>
    private static void CopyAscii(ReadOnlySpan<char> text, Span<byte> destination)
    {
        for (int i = 0; i < Math.Min(text.Length, destination.Length - 1); i++)
        {
            destination[i] = (byte)text[i];
        }
    }
}
