using System.Text.RegularExpressions;

namespace Seco.Generator;

/// <summary>Refuses declarations that would give code that does not compile, or would break an older caller.</summary>
internal static partial class Rules
{
    /// <summary>The words of C23 and C++20 that a field's name could become.</summary>
    private static readonly HashSet<string> Reserved = [.. """
        alignas alignof and and_eq asm auto bitand bitor bool break case catch char class compl concept const consteval constexpr
        constinit const_cast continue decltype default delete do double else enum errno explicit export extern false float for
        friend goto if inline int linux long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected
        public register requires restrict return short signed sizeof static static_assert static_cast struct switch template this
        thread_local throw true try typedef typeid typename typeof union unix unsigned using virtual void volatile while xor xor_eq
        """.Split(' ', '\n')];

    /// <summary>A vehicle's name begins its C symbols and its generated classes, beside the library's own.</summary>
    public static bool IsVehicleName(string name) =>
        CName.IsMatch(name) && name.Split('_')[0] is not ("seco" or "managed") && name != "common";

    public static void Check(Slot slot)
    {
        Member member = slot.Member;
        FieldAttribute field = member.Field;
        Kind kind = member.Shape.Kind;
        string name = Text.Snake(member.Name);
        Require(CName.IsMatch(name) && !Reserved.Contains(name), $"cannot be named {name} in C and C++");
        Require(member.Shape.Type.IsVisible && member.Shape.Item.Type.IsVisible, "must be of a public type");
        Require(!field.Unit.Any(char.IsControl), "must have a unit of one line");
        Require(field.Key?.Split('.').All(CName.IsMatch) != false, "must have a Key of lower-case letters, digits and underscores");
        Require(field.Count is null || kind is Kind.Array or Kind.List, "has a Count, but is no inline array of numbers or structs");
        Require(field.Count is not null || kind != Kind.List, "is a list of structs, so it needs a Count");
        Require(!field.Switch || (kind == Kind.Flag && slot.Parent is not null), "is a Switch, so it must be a bool in a table");
        Require(slot.Shape.Kind != Kind.List || slot.ListElement is null, "is a list within a list");
        Require(Math.Max(field.Above, field.AtLeast) <= Math.Min(field.Below, field.AtMost), "has bounds that no value meets");
        Require(slot.Index is not null || slot.Counts.All(count => count.Shape.Kind == Kind.Integer), "must be counted by an int");
        Require(!slot.IsAdded || member.Range.AllowsZero || field.Count is not null || slot.ListElement?.IsAdded == true,
            "was added after a release, so its range must allow the zero that older programs give");

        void Require(bool holds, string reason)
        {
            if (!holds)
            {
                throw member.Refuse(reason);
            }
        }
    }

    /// <summary>Older scenarios get a new key's default and older programs get zero, so the two must be the same.</summary>
    public static void CheckDefaults(Layout problem, object defaults)
    {
        foreach (Slot slot in problem.Leaves.Where(slot => slot.IsAdded && slot.Shape.IsScalar))
        {
            if (Convert.ToDouble(slot.ValueIn(defaults), null) != 0)
            {
                throw slot.SelfAndAncestors.First(outer => outer.Member.Since is not null).Member
                    .Refuse("was added after a release, so its default must be zero");
            }
        }
    }

    public static void RequireDistinct(string owner, IEnumerable<string> names)
    {
        if (names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new DeclarationException(owner, $"would have two things named {twice} in C");
        }
    }

    [GeneratedRegex(@"^[a-z][a-z0-9_]*\z")]
    private static partial Regex CName { get; }
}
