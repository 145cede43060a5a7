using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Probe;

/// <summary>Uses each helper that stands in for the runtime's, and fails each kind of check on request.</summary>
internal static unsafe class Exports
{
    /// <summary>The compiler lays a constant table out itself, so it needs no class constructor.</summary>
    private static readonly int[] Squares = [0, 1, 4, 9];

    /// <summary>Fails the check of that kind if <paramref name="number"/> is 9, and gives a small number if it is 1.</summary>
    [UnmanagedCallersOnly(EntryPoint = "managed_check")]
    public static int Check(int kind, int number)
    {
        Span<int> items = [0, 1, 2, 3];
        switch (kind)
        {
            case 0:
                return items[number];
            case 1:
                return items.Slice(number)[0];
            case 2:
                return checked(number * 300_000_000) / 300_000_000;
            case 3:
                return Math.Clamp(0, number, 5);
            case 4:
                return Squares[number];
            default:
                Span<int> source = stackalloc int[number];
                source.Fill(1);
                source.CopyTo(items);
                return items[0];
        }
    }

    /// <summary>As many arguments as a gate passes on. Each is one digit of a result.</summary>
    [UnmanagedCallersOnly(EntryPoint = "managed_digits")]
    public static int Digits(
        int a, double s, int b, double t, int c, double u, int d, double v, int e, double w, int f, double x, int g, double y,
        double* doubles, double z)
    {
        *doubles = Join([s, t, u, v, w, x, y, z]);
        return (int)Join([a, b, c, d, e, f, g]);
    }

    /// <summary>Moves strings through each write barrier, in a frame of many pages, and gives their lengths as digits.</summary>
    [UnmanagedCallersOnly(EntryPoint = "managed_texts")]
    public static int Texts()
    {
        Shelf first = default, second = default;
        Store(ref first[Shelf.Length - 1].Left, "one");
        Store(ref first[Shelf.Length - 1].Right, "seven");
        CopyPair(ref first[0], first[Shelf.Length - 1]);
        CopyShelf(ref second, first);
        return (int)Join([second[0].Left.Length, second[0].Right.Length, second[Shelf.Length - 1].Right.Length]);
    }

    private static double Join(ReadOnlySpan<double> digits)
    {
        double number = 0;
        foreach (double digit in digits)
        {
            number = (10 * number) + digit;
        }

        return number;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Store(ref string place, string text) => place = text;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CopyPair(ref Pair place, in Pair pair) => place = pair;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CopyShelf(ref Shelf place, in Shelf shelf) => place = shelf;

    private struct Pair
    {
        public string Left;
        public string Right;
    }

    [InlineArray(Length)]
    private struct Shelf
    {
        public const int Length = 1024;

        private Pair _first;
    }
}
