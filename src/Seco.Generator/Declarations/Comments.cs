using System.Collections.Concurrent;
using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Seco.Generator;

/// <summary>Reads documentation comments as plain text, from the XML file that the compiler writes beside an assembly.</summary>
internal static partial class Comments
{
    private static readonly ConcurrentDictionary<System.Reflection.Assembly, ILookup<string, XElement>> Files = [];

    /// <summary>One section of the comment on a type, field or property. Empty if there is none.</summary>
    public static string Of(MemberInfo member, string section = "summary")
    {
        Type type = member as Type ?? member.DeclaringType!;
        string owner = (type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName!.Replace('+', '.');
        string id = member is Type ? $"T:{owner}" : $"{(member is FieldInfo ? 'F' : 'P')}:{owner}.{member.Name}";
        XElement? text = Files.GetOrAdd(type.Assembly, Load)[id].FirstOrDefault()?.Element(section);
        return text is null ? "" : Spaces.Replace(Flatten(text), " ").Trim();
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces { get; }

    private static ILookup<string, XElement> Load(System.Reflection.Assembly assembly)
    {
        string path = Path.ChangeExtension(assembly.Location, "xml");
        return (File.Exists(path) ? XDocument.Load(path).Descendants("member") : [])
            .ToLookup(member => (string)member.Attribute("name")!);
    }

    private static string Flatten(XNode node) => node switch
    {
        XText text => text.Value,
        XElement { IsEmpty: true, FirstAttribute.Value: var target } => target.Split('(')[0].Split('.', ':')[^1],
        XElement element => string.Concat(element.Nodes().Select(Flatten)),
        _ => "",
    };
}
