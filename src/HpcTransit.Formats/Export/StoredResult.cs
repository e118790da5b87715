using System.Text.Json;
using System.Text.Json.Nodes;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;
using HpcTransit.Model;

namespace HpcTransit.Formats.Export;

/// <summary>A line as a result holds it.</summary>
/// <param name="Name">Its name, where it has one. A line that several fleets run stands once for each.</param>
/// <param name="Stops">Indices into the result's network.</param>
/// <param name="IsOneWay">Whether it runs only as listed.</param>
/// <param name="Frequency">Vehicles an hour, or for <c>lineplan</c> a period; null where the result has none.</param>
internal sealed record StoredLine(string? Name, IReadOnlyList<int> Stops, bool IsOneWay, double? Frequency)
{
    /// <summary>How it runs, where that is not simply over its stops.</summary>
    public IReadOnlyList<Pattern> Patterns { get; init; } = [];

    /// <summary>The route of a feed that it runs as, if any.</summary>
    public string? RouteId { get; init; }

    public int? RouteType { get; init; }

    /// <summary>Whether the result marks it as other than today's.</summary>
    public bool IsAltered { get; init; }

    public IEnumerable<int> StopsServed => Stops.Concat(Patterns.SelectMany(pattern => pattern.Stops)).Distinct();
}

/// <summary>One plan of a <c>result.json</c>, with all that an export needs.</summary>
/// <param name="Json">The whole result, for what is not typed here.</param>
/// <param name="Plan">The chosen entry of its <c>plans</c>.</param>
/// <param name="Network">What the lines run on.</param>
/// <param name="Lines">The plan's lines.</param>
/// <param name="Pool">The lines that they were chosen from, where the result lists them.</param>
internal sealed record StoredResult(
    JsonNode Json, JsonNode Plan, Network Network, IReadOnlyList<StoredLine> Lines, IReadOnlyList<StoredLine> Pool)
{
    /// <summary>The command that made it.</summary>
    public string Command => Json.Text("command");

    /// <summary>Whether the result's plans are alternatives for a single line, as opposed to whole networks.</summary>
    public bool IsOneLine => Command is "align" or "corridor";

    /// <summary>
    /// Reads a plan, counted from 1, from a <c>result.json</c>, and uses it.
    /// Damage is refused as bad input even where it shows only in use.
    /// </summary>
    public static T Use<T>(string path, int planNumber, ReadContext context, Func<StoredResult, T> use)
    {
        InputFile file = InputFile.At(path);
        string text = TextFile.Read(file, context);
        try
        {
            return use(From(JsonNode.Parse(text) ?? new JsonObject(), planNumber, file));
        }
        catch (JsonException error)
        {
            throw file.Error((int?)error.LineNumber + 1, "this is not valid JSON. Give the result.json that --out saved.");
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or ArgumentException)
        {
            throw file.Error(null, $"this is not a result as hpctransit saves it. {error.Message}");
        }
    }

    /// <summary>One of a result's plans, on the network that its lines name, unless it brings its own.</summary>
    public static StoredResult Of(JsonNode json, JsonNode plan, Network network)
    {
        if (plan["stations"] is not null)
        {
            Network own = StationLine.NetworkOf(plan);
            return new StoredResult(json, plan, own,
                [new((string?)plan["title"], [.. Enumerable.Range(0, own.StopCount)], false, null)], []);
        }

        if (plan[NetworkJson.Member] is { } varied)
            network = NetworkJson.Read(varied);
        return new StoredResult(json, plan, network, Lines(plan, "lines"), json["pool"] is JsonArray ? Lines(json, "pool") : []);

        StoredLine[] Lines(JsonNode owner, string name) => [.. owner.Items(name).Select(line => LineOf(line, network))];
    }

    public void RequireGeographic(string format) => Require.That(
        Network.Coordinates == CoordinateKind.Geographic,
        $"{format} needs geographic coordinates, but the scenario of this result has "
        + (Network.Coordinates == CoordinateKind.Planar
            ? "only x and y on a plane. Run it again with --crs, or"
            : "none. Run it again")
        + " with lat and lon for its stops.");

    /// <summary>For a format that would write a line's first pattern as if it ran both ways, and lose the others.</summary>
    public void RequireNoPatterns(string format) => Require.That(
        Lines.All(line => line.Patterns.Count == 0),
        $"This plan's lines run in patterns of their own, as a feed's do, and cannot be exported as {format}. "
        + "--format gtfs and geojson can.");

    private static StoredResult From(JsonNode json, int planNumber, InputFile file)
    {
        if (json.Number("schema") > ResultDocument.Schema)
            throw file.Error(null, $"it has schema {json["schema"]}, which needs a later release of this program.");
        JsonNode[] plans = [.. json.Items("plans")];
        if (plans.Length == 0)
            throw file.Error(null, "it holds no plan to export.");
        Require.Between(planNumber, 1, plans.Length, "--plan");
        JsonNode plan = plans[planNumber - 1];
        if ((string?)plan["reason"] is { } reason)
            throw file.Error(null, $"plan {planNumber} has no lines; choose another with --plan. {reason}");
        if (json[NetworkJson.Member] is null && plan["stations"] is null)
            throw file.Error(null, "it holds no lines on a network to export.");
        return Of(json, plan, json[NetworkJson.Member] is { } network ? NetworkJson.Read(network) : new Network([], []));
    }

    private static StoredLine LineOf(JsonNode line, Network network)
    {
        int[] stops = [.. line.Items("stops").Select(id => StopOf((string)id!))];
        Pattern[] patterns = PatternJson.OwnPatternsOf(line, StopOf);
        foreach (Pattern pattern in patterns)
            pattern.Validate(network.StopCount, "A pattern in the result");

        // A result that is still in memory holds trains as whole numbers, which do not cast to double.
        double? frequency = line["frequency"] is JsonValue value && value.TryGetValue(out int trains)
            ? trains
            : (double?)line["frequency"];
        Require.Between(frequency, 0, Limits.Frequency, "A frequency in the result");
        return new StoredLine((string?)line["name"], stops, (bool?)line["oneWay"] ?? false, frequency)
        {
            Patterns = patterns,
            RouteId = (string?)line["route"],
            RouteType = (int?)line["routeType"],
            IsAltered = (string?)line["status"] is not (null or "same"),
        };

        int StopOf(string id) =>
            network.IndexOf(id) is >= 0 and var stop ? stop : throw new FormatException($"Its network has no stop '{id}'.");
    }
}
