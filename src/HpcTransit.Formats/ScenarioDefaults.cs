using System.Text.Json;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats;

/// <summary>Reads <c>scenario.json</c>: defaults for options, under the options' own names.</summary>
internal static class ScenarioDefaults
{
    public const string FileName = "scenario.json";

    public static InputFile? In(ScenarioFolder folder) =>
        folder.Files.FirstOrDefault(file => file.Name.Equals(FileName, StringComparison.OrdinalIgnoreCase));

    /// <summary>Each value as it would be typed on the command line.</summary>
    public static Dictionary<string, string> Read(InputFile file, ReadContext context)
    {
        using TextReader reader = TextFile.Open(file, context);
        var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
        try
        {
            using JsonDocument document = JsonDocument.Parse(reader.ReadToEnd(), lenient);
            if (document.RootElement.ValueKind != JsonValueKind.Object)
                throw file.Error(null, "it must be an object, such as { \"count\": 6 }.");
            var defaults = new Dictionary<string, string>();
            foreach (JsonProperty option in document.RootElement.EnumerateObject())
            {
                if (option.Value.ValueKind != JsonValueKind.Null && !defaults.TryAdd(option.Name, AsTyped(option.Value)))
                    throw file.Error(null, $"'{option.Name}' is given twice.");
            }

            return defaults;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw file.Error((int?)(error as JsonException)?.LineNumber + 1, "this is not valid JSON.");
        }
    }

    private static string AsTyped(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => string.Join(',', value.EnumerateArray().Select(AsTyped)),
        JsonValueKind.Object => string.Join(',', value.EnumerateObject().Select(entry => $"{entry.Name}={AsTyped(entry.Value)}")),
        _ => value.ToString(),
    };
}
