using System.Text.Json;
using System.Text.Json.Nodes;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Results;

/// <summary>
/// The JSON files in which unfinished work is kept. Each starts with its <c>schema</c> and the release that wrote it.
/// </summary>
internal static class SavedJson
{
    public static void Write(string path, int schema, JsonObject json)
    {
        json.Insert(0, "schema", schema);
        json.Insert(1, "version", ResultDocument.Version);
        OutputFile.WriteText(path, output => ResultDocument.Write(output, json));
    }

    /// <summary>What <paramref name="convert"/> makes of the file; null if it is damaged.</summary>
    /// <exception cref="InputException">A later release wrote it.</exception>
    public static T? Read<T>(string path, int schema, Func<JsonNode, T?> convert)
        where T : class
    {
        try
        {
            JsonNode json = JsonNode.Parse(File.ReadAllText(path)) ?? new JsonObject();
            return json.Number("schema") <= schema
                ? convert(json)
                : throw new InputException(
                    path, null, $"it has schema {json["schema"]}, which needs a later release of this program.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The member that <see cref="ResultDocument.NameOf"/> spells so.</summary>
    public static T Named<T>(string name)
        where T : struct, Enum => Enum.GetValues<T>().First(value => ResultDocument.NameOf(value) == name);
}
