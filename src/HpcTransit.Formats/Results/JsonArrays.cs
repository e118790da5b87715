using System.Text.Json.Nodes;

namespace HpcTransit.Formats.Results;

internal static class JsonArrays
{
    public static JsonArray ToJsonArray<T>(this IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);
}
