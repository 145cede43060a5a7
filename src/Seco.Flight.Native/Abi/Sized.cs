using System.Runtime.CompilerServices;

namespace Seco.Flight.Native;

/// <summary>A struct of seco.h that begins with its size, and so may grow at its end.</summary>
internal interface ISized
{
    /// <summary>
    /// The sizes that the struct had in earlier releases. Callers built then are read as if the newer fields were zero,
    /// so zero in a new field must mean the old behaviour.
    /// </summary>
    static virtual ReadOnlySpan<int> EarlierSizes => [];
}

/// <summary>Moves sized structs across the boundary, touching only as many bytes as the caller declared.</summary>
internal static unsafe class Sized
{
    public static Outcome Check<T>(T* caller, string name)
        where T : unmanaged, ISized
    {
        if (caller is null)
        {
            return Outcome.Null(name);
        }

        nuint size = SizeOf(caller);
        bool known = size == (nuint)sizeof(T) || (size < (nuint)sizeof(T) && T.EarlierSizes.Contains((int)size));
        return known ? default : new Outcome(Error.StructSize, name, "has a size field that this library does not know");
    }

    public static Outcome Read<T>(T* caller, string name, out T value)
        where T : unmanaged, ISized
    {
        value = default;
        Outcome outcome = Check(caller, name);
        if (outcome.Accepted)
        {
            Unsafe.CopyBlockUnaligned(ref Unsafe.As<T, byte>(ref value), ref *(byte*)caller, (uint)SizeOf(caller));
        }

        return outcome;
    }

    /// <summary>Writes all but the size, which stays the caller's.</summary>
    public static Outcome Write<T>(T* caller, in T value)
        where T : unmanaged, ISized
    {
        Outcome outcome = Check(caller, "output");
        if (outcome.Accepted)
        {
            fixed (T* source = &value)
            {
                Unsafe.CopyBlockUnaligned((nuint*)caller + 1, (nuint*)source + 1, (uint)SizeOf(caller) - (uint)sizeof(nuint));
            }
        }

        return outcome;
    }

    private static nuint SizeOf(void* caller) => Unsafe.ReadUnaligned<nuint>(caller);
}
