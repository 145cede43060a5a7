using System.Numerics;

namespace Seco.Memory;

/// <summary>A set of small numbers that <c>foreach</c> walks in rising order without touching memory.</summary>
internal struct Bits(ulong mask)
{
    public ulong Mask = mask;

    public nint Current { get; private set; }

    public readonly Bits GetEnumerator() => this;

    public bool MoveNext()
    {
        if (Mask == 0)
        {
            return false;
        }

        Current = BitOperations.TrailingZeroCount(Mask);
        Mask &= Mask - 1;
        return true;
    }
}
