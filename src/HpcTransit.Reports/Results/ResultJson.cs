using System.Text.Json.Nodes;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Reports.Results;

/// <summary>What a result records of how it was asked for.</summary>
/// <param name="Command">The command's name.</param>
/// <param name="Options">The options in force, by the names of their flags.</param>
internal sealed record Invocation(string Command, JsonObject Options)
{
    /// <summary>Where the scenario was read from.</summary>
    public string? Source { get; init; }

    /// <summary>What was warned of beside the outcome's own warnings.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double ReadSeconds { get; init; }

    /// <summary>The size of the MPI job, if there was one.</summary>
    public int? Ranks { get; init; }
}

/// <summary>Assembles <c>result.json</c>. Its names are a contract with users' scripts.</summary>
internal static class ResultJson
{
    public static JsonObject Of(CommandResult result, Invocation invocation)
    {
        SolveOutcome outcome = result.Outcome;
        var json = new JsonObject
        {
            ["schema"] = ResultDocument.Schema,
            ["version"] = ResultDocument.Version,
            ["command"] = invocation.Command,
            ["options"] = invocation.Options.DeepClone(),
            ["status"] = ResultDocument.NameOf(outcome.Status),
            ["stoppedBy"] = ResultDocument.NameOf(outcome.StoppedBy),
            ["backend"] = outcome.Backend is { } backend ? ResultDocument.NameOf(backend) : null,
            ["evaluations"] = outcome.Evaluations,
            ["seconds"] = new JsonObject { ["read"] = invocation.ReadSeconds, ["solve"] = outcome.Seconds },
            ["warnings"] = invocation.Warnings.Union(outcome.Warnings).ToJsonArray(warning => warning),
        }.WithDeviceOf(outcome);
        if (outcome.Reason is not null)
            json["reason"] = outcome.Reason;
        foreach ((string name, JsonNode? value) in result.Extras)
            json[name] = value?.DeepClone();
        if (invocation.Ranks is { } ranks)
            json["ranks"] = ranks;
        if (result.Scenario is not null)
            json["scenario"] = Of(result.Scenario, invocation.Source);
        if (result.Scenario?.Study is { } study)
            json["study"] = Of(study, result.Scenario.Feeds);
        json["plans"] = result.Plans.ToJsonArray(plan => plan.DeepClone());
        if (result.Scenario is not null && result.Plans.Any(plan => plan["lines"] is JsonArray))
            json[NetworkJson.Member] = result.Streets is { } streets
                ? NetworkJson.Under(result.Plans, streets)
                : NetworkJson.Of(result.Scenario.Network);
        return json;
    }

    private static JsonObject Of(Scenario scenario, string? source)
    {
        var json = new JsonObject
        {
            ["source"] = source,
            ["stops"] = scenario.Network.StopCount,
            ["links"] = scenario.Network.JoinedPairCount,
            ["trips"] = scenario.TotalTrips,
            ["tripsWithinStops"] = scenario.Trips.TripsWithinStops,
        };
        if (scenario.Study is not null || scenario.TripsAreEstimated)
            json[ResultDocument.TripsEstimated] = scenario.TripsAreEstimated;
        if (scenario.Study is not null)
            (json["zones"], json["people"], json["jobs"]) = (scenario.TripEnds.Count, Sum(zone => zone.Population), Sum(zone => zone.Jobs));
        return json;

        double? Sum(Func<Zone, double?> figure) =>
            scenario.TripEnds.Any(zone => figure(zone) is not null) ? scenario.TripEnds.Sum(figure) : null;
    }

    private static JsonObject Of(Study study, IReadOnlyList<FeedOrigin> feeds) => new()
    {
        ["date"] = $"{study.Date:yyyy-MM-dd}",
        ["dateAssumed"] = study.IsDateAssumed,
        ["period"] = study.Period,
        ["periodAssumed"] = study.IsPeriodAssumed,
        ["walksFollowStreets"] = study.WalksFollowStreets,
        ["stopsOffStreets"] = study.StopsOffStreets,
        ["zonesOffStreets"] = study.ZonesOffStreets,
        ["routesLeavingZones"] = study.RoutesLeavingZones,
        ["cutToZones"] = study.IsCutToZones,
        ["feeds"] = feeds.ToJsonArray(feed => new JsonObject { ["path"] = feed.Path, ["digest"] = feed.Digest }),
    };
}
