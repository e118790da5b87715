using System.Text.Json.Nodes;

namespace HpcTransit.Formats.Results;

/// <summary>Members that must be there. Like the casts of a node, each throws <see cref="InvalidOperationException"/>.</summary>
internal static class JsonMembers
{
    public static JsonNode Member(this JsonNode owner, string name) =>
        owner[name] ?? throw new InvalidOperationException($"'{name}' is missing.");

    public static IEnumerable<JsonNode> Items(this JsonNode owner, string name) =>
        owner.Member(name).AsArray().Select(item => item ?? throw new InvalidOperationException($"'{name}' holds a null."));

    public static string Text(this JsonNode owner, string name) => owner.Member(name).GetValue<string>();

    public static double Number(this JsonNode owner, string name) => (double)owner.Member(name) is var value && double.IsFinite(value)
        ? value
        : throw new InvalidOperationException($"'{name}' is too large.");
}
