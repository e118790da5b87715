using System.Text.Json.Nodes;
using HpcTransit.Formats.Results;

namespace HpcTransit.Reports.Html;

/// <summary>Plans as the page needs them. A city's patterns and zones are most of its size, and hold more digits than it shows.</summary>
internal static class SlimPlans
{
    private const int Decimals = 3;

    /// <summary>A copy of a plan or of a list of them, without the courses, which the geography has in less room.</summary>
    public static JsonNode? Of(JsonNode? plans) => Copy(plans, isRounded: false);

    private static JsonNode? Copy(JsonNode? node, bool isRounded) => node switch
    {
        JsonArray items => items.ToJsonArray(item => Copy(item, isRounded)),
        JsonObject members => new JsonObject(members
            .Where(member => member is not { Key: PatternJson.Course } || !isRounded)
            .Select(member => KeyValuePair.Create(
                member.Key, Copy(member.Value, isRounded || member is { Key: "patterns" or "zones", Value: JsonArray })))),
        JsonValue value when isRounded && value.TryGetValue(out double number) => Math.Round(number, Decimals),
        _ => node?.DeepClone(),
    };
}
