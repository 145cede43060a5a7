using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Seco.Flight.Native.Tests;

/// <summary>Holds the C# side to the ABI baseline, as tests/native/abi/check holds the header to it.</summary>
public class LayoutTests
{
    private static readonly string[] Baseline = File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, "baseline.txt"));

    private static readonly Type[] SizedStructs =
        [.. typeof(ISized).Assembly.GetTypes().Where(type => type.IsValueType && type.IsAssignableTo(typeof(ISized)))];

    [Test]
    public void Every_struct_of_the_header_has_a_mirror() => Assert.That(
        SizedStructs.Select(type => Snake(type.Name)),
        Is.EquivalentTo(Facts("size ").Select(fact => fact.Split(' ')[0]).Distinct()));

    [TestCaseSource(nameof(SizedStructs))]
    public void Every_published_size_is_accepted(Type type)
    {
        MethodInfo sizes = typeof(LayoutTests).GetMethod(nameof(AcceptedSizes), BindingFlags.NonPublic | BindingFlags.Static)!;
        Assert.That(sizes.MakeGenericMethod(type).Invoke(null, null), Is.EquivalentTo(Facts($"size {Snake(type.Name)} ")));
    }

    [TestCaseSource(nameof(SizedStructs))]
    public void Fields_have_the_headers_names_offsets_and_widths(Type type)
    {
        // The header's lists of structs are one fact each, so their members are left to the generator's tests.
        string[][] facts = [.. Facts($"field {Snake(type.Name)} ").Select(fact => fact.Split(' '))];
        var header = facts.Where(word => !word[0].StartsWith("reserved_", StringComparison.Ordinal) && !IsList(word[2]))
            .Select(word => $"{word[0]} {word[1]} {BytesOf(word[2])}");
        string[] lists = [.. facts.Where(word => IsList(word[2])).Select(word => word[0])];
        Assert.That(Fields(type).Where(field => !lists.Contains(field.Split(' ', '.')[0])), Is.EqualTo(header));
    }

    [TestCase(typeof(Status), "SECO_STATUS_")]
    [TestCase(typeof(Limit), "SECO_LIMIT_")]
    [TestCase(typeof(Profile), "SECO_PROFILE_")]
    [TestCase(typeof(Hold), "SECO_HOLD_")]
    [TestCase(typeof(StarshipPhase), "SECO_STARSHIP_")]
    [TestCase(typeof(LanderPhase), "SECO_LANDER_")]
    public void Enumerations_have_the_headers_values(Type type, string prefix) =>
        Assert.That(Constants(type), Is.EquivalentTo(Facts($"constant {prefix}")));

    [Test]
    public void Conditions_have_the_headers_values() =>
        Assert.That(Constants(typeof(Conditions)), Is.EquivalentTo(Facts("constant SECO_CONDITION_").Append("NONE 0")));

    [Test]
    public void Errors_have_the_headers_values() =>
        Assert.That(Constants(typeof(Error)), Is.SubsetOf(Facts("constant SECO_ERROR_").Append("OK 0")));

    private static IEnumerable<string> Facts(string prefix) =>
        Baseline.Where(line => line.StartsWith(prefix, StringComparison.Ordinal)).Select(line => line[prefix.Length..]);

    private static string Snake(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    private static IEnumerable<string> Constants(Type type) =>
        Enum.GetValues(type).Cast<Enum>().Select(value => $"{Snake(value.ToString()).ToUpperInvariant()} {value:D}");

    private static IEnumerable<string> AcceptedSizes<T>()
        where T : unmanaged, ISized =>
        T.EarlierSizes.ToArray().Append(Unsafe.SizeOf<T>()).Select(size => $"{size}");

    /// <summary>The width of a C type such as <c>double[16][8]</c>. Every enumeration is an <c>int32_t</c>.</summary>
    private static int BytesOf(string cType)
    {
        string[] parts = cType.Split(['[', ']'], StringSplitOptions.RemoveEmptyEntries);
        int element = parts[0] switch { "char" => 1, "double" or "size_t" or "int64_t" => 8, _ => 4 };
        return parts.Skip(1).Select(int.Parse).Aggregate(element, (bytes, count) => bytes * count);
    }

    private static bool IsList(string cType) => cType.StartsWith("seco_", StringComparison.Ordinal) && cType.Contains('[');

    /// <summary>A generated mirror spells <c>a.b[1]</c> as <c>c_a__b__1</c>. An array's elements are joined again.</summary>
    private static IEnumerable<string> Fields(Type type) => type.GetFields(BindingFlags.Public | BindingFlags.Instance)
        .GroupBy(field => field.Name.StartsWith("c_", StringComparison.Ordinal)
            ? Regex.Replace(field.Name[2..], @"__\d+", "").Replace("__", ".")
            : Snake(field.Name))
        .Select(parts => $"{parts.Key} {Marshal.OffsetOf(type, parts.First().Name)} "
            + $"{parts.Sum(field => RuntimeHelpers.SizeOf(field.FieldType.TypeHandle))}");
}
