namespace Seco.Memory;

/// <summary>Copying and clearing pieces of the workspace.</summary>
internal static unsafe class Buffers
{
    public static void Copy<T>(T* destination, T* source, int count)
        where T : unmanaged => new ReadOnlySpan<T>(source, count).CopyTo(new Span<T>(destination, count));

    public static void Clear<T>(T* destination, int count)
        where T : unmanaged => new Span<T>(destination, count).Clear();
}
