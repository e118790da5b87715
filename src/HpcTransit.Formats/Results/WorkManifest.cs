using System.Text.Json.Nodes;
using HpcTransit.Model;

namespace HpcTransit.Formats.Results;

/// <summary>What a piece of saved work was asked to do, by which a later command knows it for its own.</summary>
/// <param name="Input">The fingerprint of all that was read from files.</param>
/// <param name="Given">The options that were given and bear on the result, as typed.</param>
internal sealed record WorkManifest(string Input, IReadOnlyDictionary<string, string> Given)
{
    /// <summary>The defaults as they were at first, which hold on whatever machine the work goes on.</summary>
    public IReadOnlyDictionary<string, string> Defaults { get; init; } = new Dictionary<string, string>();

    /// <summary>What was said of the options at first.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>A digest of all that bears on the result.</summary>
    public string Id => Fingerprint.Of(Given.Concat(Defaults)
        .OrderBy(option => option.Key, StringComparer.Ordinal)
        .SelectMany(option => new[] { option.Key, option.Value })
        .Append(Input));

    public static WorkManifest From(JsonNode json) => new(json.Text("input"), Texts(json.Member("given")))
    {
        Defaults = Texts(json.Member("defaults")),
        Warnings = [.. json.Items("warnings").Select(warning => warning.GetValue<string>())],
    };

    public JsonObject ToJson() => new()
    {
        ["input"] = Input,
        ["given"] = ToJson(Given),
        ["defaults"] = ToJson(Defaults),
        ["warnings"] = Warnings.ToJsonArray(warning => warning),
    };

    /// <summary>How what is asked now differs from this; null if it does not. A default may be spelt out.</summary>
    public string? DifferenceFrom(WorkManifest asked)
    {
        foreach (string name in Given.Keys.Union(asked.Given.Keys))
        {
            string? then = Given.GetValueOrDefault(name) ?? Defaults.GetValueOrDefault(name);
            string? now = asked.Given.GetValueOrDefault(name);
            if (then != now)
                return $"--{name} was {then ?? "not given"}, and is now {now ?? "not given"}";
        }

        return Input == asked.Input ? null : "its stops, links, trips, service, walks, kept lines or start plan were not these";
    }

    private static Dictionary<string, string> Texts(JsonNode json) =>
        json.AsObject().ToDictionary(option => option.Key, option => json.Text(option.Key));

    private static JsonObject ToJson(IReadOnlyDictionary<string, string> options) =>
        new(options.Select(option => KeyValuePair.Create(option.Key, (JsonNode?)option.Value)));
}
