using System.Text.Json;
using System.Text.Json.Serialization;

namespace Seco.Flight.Hil;

/// <summary>How logs and summaries are spelt.</summary>
internal static class Json
{
    /// <summary>It rises only when an older reader would misread a file. Members may be added without it.</summary>
    public const int FormatVersion = 1;

    public static JsonSerializerOptions Compact { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IncludeFields = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true };

    public static string NameOf(Enum member) => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());

    /// <summary>Reads one line of a file, and names the member at fault if it cannot.</summary>
    public static T Parse<T>(string origin, string line)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(line, Compact) ?? throw new BadInputException(origin, "expected a JSON object");
        }
        catch (JsonException error)
        {
            throw error.Path is ['$', '.' or '[', _, ..]
                ? new BadInputException(origin, error.Path.TrimStart('$', '.'), "is incomplete or of the wrong type")
                : new BadInputException(origin, "expected a JSON object with all of its members");
        }
    }
}
