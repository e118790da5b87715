using System.Text.Json.Nodes;
using HpcTransit.Model;

namespace HpcTransit.Formats.Results;

/// <summary>The lines of unfinished work. They stand as in <c>result.json</c>, but without the checker's figures.</summary>
internal static class SavedLines
{
    private const string Stops = "stops";

    /// <summary>An object with the stops, and with what else the line has.</summary>
    public static JsonObject ToJson(Line line, Network network)
    {
        (string Name, JsonNode? Value)[] members =
        [
            (Stops, StopsOf(line, network)), ("name", line.Name), ("route", line.Route?.Id), ("routeType", line.Route?.Type),
            ("leavesZones", line.Route?.LeavesZones), ("frequency", line.Frequency),
            ("patterns", line.Patterns.Count == 0 ? null : line.Patterns.ToJsonArray(pattern => PatternJson.Of(pattern, network))),
        ];
        return new JsonObject(
            members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Name, member.Value)));
    }

    /// <summary>The same, but only the list of stops for a line that has no more.</summary>
    public static JsonNode ToShortJson(Line line, Network network) =>
        line is { Name: null, Route: null, Frequency: null, Patterns: [] } ? StopsOf(line, network) : ToJson(line, network);

    /// <summary>Reads either form.</summary>
    /// <exception cref="InvalidOperationException">A member is missing or of the wrong kind, or a stop is not the network's.</exception>
    public static Line Read(JsonNode json, Network network)
    {
        if (json is JsonArray ids)
            return new Line(ids.Select(id => StopOf((string?)id ?? "")));
        return new Line(json.Items(Stops).Select(id => StopOf(id.GetValue<string>())))
        {
            Name = (string?)json["name"],
            Route = PatternJson.RouteOf(json),
            Frequency = (double?)json["frequency"],
            Patterns = PatternJson.OwnPatternsOf(json, StopOf),
        };

        int StopOf(string id) =>
            network.IndexOf(id) is >= 0 and var stop ? stop : throw new InvalidOperationException($"There is no stop '{id}'.");
    }

    private static JsonArray StopsOf(Line line, Network network) => line.Stops.ToJsonArray(stop => network.Stops[stop].Id);
}
