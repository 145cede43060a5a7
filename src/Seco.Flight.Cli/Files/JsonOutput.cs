using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Seco.Flight.Cli;

/// <summary>The JSON documents that the program writes, with serializers generated at compile time for NativeAOT.</summary>
[JsonSourceGenerationOptions(
    WriteIndented = true,
    NewLine = "\n",
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(FiniteOrNull)])]
[JsonSerializable(typeof(JsonObject))]
[JsonSerializable(typeof(Result))]
[JsonSerializable(typeof(Verdict))]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(Summary))]
[JsonSerializable(typeof(Scene))]
[JsonSerializable(typeof(ConicProblem))]
internal sealed partial class JsonOutput : JsonSerializerContext
{
    public static string Text<T>(T document) => JsonSerializer.Serialize(document, typeof(T), Default) + "\n";

    /// <summary>An enum member's name as files spell it.</summary>
    public static string NameOf<T>(T member)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(member.ToString());

    /// <summary>JSON has no NaN or infinity, and a failed solve must still give a document.</summary>
    internal sealed class FiniteOrNull : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
            {
                writer.WriteNumberValue(value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}
