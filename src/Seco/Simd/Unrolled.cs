using System.Runtime.CompilerServices;

namespace Seco.Simd;

/// <summary>
/// Loops over a model's variables, written out because the compiler unrolls none so long. Given a constant set of rows, each
/// compiles to those rows alone, and a local array that only they touch stays in registers. The rows come last,
/// because a call among later arguments would hide that they are constant, and the compiler would inline every line.
/// </summary>
internal static unsafe class Unrolled
{
    /// <summary>result[i] = left[i] × right + addend[i], for each bit i of <paramref name="rows"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyAdd<T>(T* result, T* left, T right, T* addend, long rows)
        where T : unmanaged, IElement<T>
    {
        if ((rows & 1L << 0) != 0) { T.MultiplyAddAt(0, result, left, right, addend); }
        if ((rows & 1L << 1) != 0) { T.MultiplyAddAt(1, result, left, right, addend); }
        if ((rows & 1L << 2) != 0) { T.MultiplyAddAt(2, result, left, right, addend); }
        if ((rows & 1L << 3) != 0) { T.MultiplyAddAt(3, result, left, right, addend); }
        if ((rows & 1L << 4) != 0) { T.MultiplyAddAt(4, result, left, right, addend); }
        if ((rows & 1L << 5) != 0) { T.MultiplyAddAt(5, result, left, right, addend); }
        if ((rows & 1L << 6) != 0) { T.MultiplyAddAt(6, result, left, right, addend); }
        if ((rows & 1L << 7) != 0) { T.MultiplyAddAt(7, result, left, right, addend); }
        if ((rows & 1L << 8) != 0) { T.MultiplyAddAt(8, result, left, right, addend); }
        if ((rows & 1L << 9) != 0) { T.MultiplyAddAt(9, result, left, right, addend); }
        if ((rows & 1L << 10) != 0) { T.MultiplyAddAt(10, result, left, right, addend); }
        if ((rows & 1L << 11) != 0) { T.MultiplyAddAt(11, result, left, right, addend); }
        if ((rows & 1L << 12) != 0) { T.MultiplyAddAt(12, result, left, right, addend); }
        if ((rows & 1L << 13) != 0) { T.MultiplyAddAt(13, result, left, right, addend); }
        if ((rows & 1L << 14) != 0) { T.MultiplyAddAt(14, result, left, right, addend); }
        if ((rows & 1L << 15) != 0) { T.MultiplyAddAt(15, result, left, right, addend); }
        if ((rows & 1L << 16) != 0) { T.MultiplyAddAt(16, result, left, right, addend); }
        if ((rows & 1L << 17) != 0) { T.MultiplyAddAt(17, result, left, right, addend); }
        if ((rows & 1L << 18) != 0) { T.MultiplyAddAt(18, result, left, right, addend); }
        if ((rows & 1L << 19) != 0) { T.MultiplyAddAt(19, result, left, right, addend); }
        if ((rows & 1L << 20) != 0) { T.MultiplyAddAt(20, result, left, right, addend); }
        if ((rows & 1L << 21) != 0) { T.MultiplyAddAt(21, result, left, right, addend); }
        if ((rows & 1L << 22) != 0) { T.MultiplyAddAt(22, result, left, right, addend); }
        if ((rows & 1L << 23) != 0) { T.MultiplyAddAt(23, result, left, right, addend); }
        if ((rows & 1L << 24) != 0) { T.MultiplyAddAt(24, result, left, right, addend); }
        if ((rows & 1L << 25) != 0) { T.MultiplyAddAt(25, result, left, right, addend); }
        if ((rows & 1L << 26) != 0) { T.MultiplyAddAt(26, result, left, right, addend); }
        if ((rows & 1L << 27) != 0) { T.MultiplyAddAt(27, result, left, right, addend); }
        if ((rows & 1L << 28) != 0) { T.MultiplyAddAt(28, result, left, right, addend); }
        if ((rows & 1L << 29) != 0) { T.MultiplyAddAt(29, result, left, right, addend); }
        if ((rows & 1L << 30) != 0) { T.MultiplyAddAt(30, result, left, right, addend); }
        if ((rows & 1L << 31) != 0) { T.MultiplyAddAt(31, result, left, right, addend); }
    }

    /// <summary>result[i] = left[i] × right, for each bit i of <paramref name="rows"/> below 24.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply<T>(T* result, T* left, T right, long rows)
        where T : unmanaged, IElement<T>
    {
        if ((rows & 1L << 0) != 0) { T.MultiplyAt(0, result, left, right); }
        if ((rows & 1L << 1) != 0) { T.MultiplyAt(1, result, left, right); }
        if ((rows & 1L << 2) != 0) { T.MultiplyAt(2, result, left, right); }
        if ((rows & 1L << 3) != 0) { T.MultiplyAt(3, result, left, right); }
        if ((rows & 1L << 4) != 0) { T.MultiplyAt(4, result, left, right); }
        if ((rows & 1L << 5) != 0) { T.MultiplyAt(5, result, left, right); }
        if ((rows & 1L << 6) != 0) { T.MultiplyAt(6, result, left, right); }
        if ((rows & 1L << 7) != 0) { T.MultiplyAt(7, result, left, right); }
        if ((rows & 1L << 8) != 0) { T.MultiplyAt(8, result, left, right); }
        if ((rows & 1L << 9) != 0) { T.MultiplyAt(9, result, left, right); }
        if ((rows & 1L << 10) != 0) { T.MultiplyAt(10, result, left, right); }
        if ((rows & 1L << 11) != 0) { T.MultiplyAt(11, result, left, right); }
        if ((rows & 1L << 12) != 0) { T.MultiplyAt(12, result, left, right); }
        if ((rows & 1L << 13) != 0) { T.MultiplyAt(13, result, left, right); }
        if ((rows & 1L << 14) != 0) { T.MultiplyAt(14, result, left, right); }
        if ((rows & 1L << 15) != 0) { T.MultiplyAt(15, result, left, right); }
        if ((rows & 1L << 16) != 0) { T.MultiplyAt(16, result, left, right); }
        if ((rows & 1L << 17) != 0) { T.MultiplyAt(17, result, left, right); }
        if ((rows & 1L << 18) != 0) { T.MultiplyAt(18, result, left, right); }
        if ((rows & 1L << 19) != 0) { T.MultiplyAt(19, result, left, right); }
        if ((rows & 1L << 20) != 0) { T.MultiplyAt(20, result, left, right); }
        if ((rows & 1L << 21) != 0) { T.MultiplyAt(21, result, left, right); }
        if ((rows & 1L << 22) != 0) { T.MultiplyAt(22, result, left, right); }
        if ((rows & 1L << 23) != 0) { T.MultiplyAt(23, result, left, right); }
    }

    /// <summary>result[i] = source[i], for each bit i of <paramref name="rows"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Copy<T>(T* result, T* source, long rows)
        where T : unmanaged
    {
        if ((rows & 1L << 0) != 0) { result[0] = source[0]; }
        if ((rows & 1L << 1) != 0) { result[1] = source[1]; }
        if ((rows & 1L << 2) != 0) { result[2] = source[2]; }
        if ((rows & 1L << 3) != 0) { result[3] = source[3]; }
        if ((rows & 1L << 4) != 0) { result[4] = source[4]; }
        if ((rows & 1L << 5) != 0) { result[5] = source[5]; }
        if ((rows & 1L << 6) != 0) { result[6] = source[6]; }
        if ((rows & 1L << 7) != 0) { result[7] = source[7]; }
        if ((rows & 1L << 8) != 0) { result[8] = source[8]; }
        if ((rows & 1L << 9) != 0) { result[9] = source[9]; }
        if ((rows & 1L << 10) != 0) { result[10] = source[10]; }
        if ((rows & 1L << 11) != 0) { result[11] = source[11]; }
        if ((rows & 1L << 12) != 0) { result[12] = source[12]; }
        if ((rows & 1L << 13) != 0) { result[13] = source[13]; }
        if ((rows & 1L << 14) != 0) { result[14] = source[14]; }
        if ((rows & 1L << 15) != 0) { result[15] = source[15]; }
        if ((rows & 1L << 16) != 0) { result[16] = source[16]; }
        if ((rows & 1L << 17) != 0) { result[17] = source[17]; }
        if ((rows & 1L << 18) != 0) { result[18] = source[18]; }
        if ((rows & 1L << 19) != 0) { result[19] = source[19]; }
        if ((rows & 1L << 20) != 0) { result[20] = source[20]; }
        if ((rows & 1L << 21) != 0) { result[21] = source[21]; }
        if ((rows & 1L << 22) != 0) { result[22] = source[22]; }
        if ((rows & 1L << 23) != 0) { result[23] = source[23]; }
        if ((rows & 1L << 24) != 0) { result[24] = source[24]; }
        if ((rows & 1L << 25) != 0) { result[25] = source[25]; }
        if ((rows & 1L << 26) != 0) { result[26] = source[26]; }
        if ((rows & 1L << 27) != 0) { result[27] = source[27]; }
        if ((rows & 1L << 28) != 0) { result[28] = source[28]; }
        if ((rows & 1L << 29) != 0) { result[29] = source[29]; }
        if ((rows & 1L << 30) != 0) { result[30] = source[30]; }
        if ((rows & 1L << 31) != 0) { result[31] = source[31]; }
    }
}
