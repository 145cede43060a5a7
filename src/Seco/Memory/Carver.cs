namespace Seco.Memory;

/// <summary>Hands out consecutive pieces of a workspace. Started at null, the same calls measure the size instead.</summary>
internal unsafe struct Carver(byte* start)
{
    /// <summary>A cache line, and the widest vector.</summary>
    public const int Alignment = 64;

    public int Used { get; private set; }

    /// <summary>Moves past another carver's pieces too, after both have laid theirs over the same bytes.</summary>
    public void Cover(in Carver other) => Used = Math.Max(Used, other.Used);

    public T* Take<T>(int count)
        where T : unmanaged
    {
        var piece = (T*)(start + Used);
        Used += Simd.Lanes.RoundUp(count * sizeof(T), Alignment);
        return piece;
    }
}
