using System.Runtime.CompilerServices;

namespace Seco.Memory;

/// <summary>A set of small numbers that <c>foreach</c> walks in rising order without touching memory.</summary>
internal struct Bits(ulong mask)
{
    public ulong Mask = mask;

    public nint Current { get; private set; }

    public readonly Bits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (Mask == 0)
        {
            return false;
        }

        Current = (nint)ulong.TrailingZeroCount(Mask);
        Mask &= Mask - 1;
        return true;
    }
}
