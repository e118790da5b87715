using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Formats.Results;
using HpcTransit.Model;

namespace HpcTransit.Reports.Plans;

/// <summary>What <c>result.json</c> says of a door-to-door plan against today.</summary>
internal static class ComparisonJson
{
    public static JsonObject Of(TodayComparison compared, Scenario scenario)
    {
        IReadOnlyList<Zone> zones = scenario.TripEnds;
        return new JsonObject
        {
            ["today"] = PlanOutput.MetricsOf(compared.Today),
            ["gainCountsFrom"] = compared.Figures.TodayPerceivedTime,
            ["gainAtEqualWeights"] = compared.Proposed.GainAtEqualWeights,
            ["statuses"] = new JsonObject(compared.Statuses.Select(count => KeyValuePair.Create(count.Status, (JsonNode?)count.Lines))),
            ["losingZones"] = compared.LosingZones.ToJsonArray(zone => zones[zone].Id),
        };
    }

    /// <summary>The routes that go, as they run today.</summary>
    public static IEnumerable<JsonObject> Dropped(TodayComparison compared) => compared.Link.Dropped.Select(index =>
    {
        (Line route, DoorToDoorFigures today) = (compared.Today.Plan.Lines[index], compared.Today.DoorToDoor!);
        return new JsonObject
        {
            ["todayLine"] = index + 1,
            ["name"] = route.Name,
            ["route"] = route.Route?.Id,
            ["headway"] = TodayComparison.HeadwayOf(route),
            ["busHours"] = today.Lines[index].BusHours,
            ["boardings"] = today.HasZones ? today.Lines[index].Boardings : null,
        };
    });

    public static void AddTo(JsonObject line, TodayComparison compared, int index)
    {
        LineFigures figures = compared.Figures.Lines[index];
        line["status"] = figures.Status is { } status ? ResultDocument.NameOf(status) : null;
        line["kept"] = figures.IsKept;
        line["todayLine"] = compared.Link.LineOf[index] + 1;
        line["todayHeadway"] = compared.TodayHeadwayOf(index);
        line["todayBuses"] = compared.Link.LineOf[index] is { } place ? compared.Today.DoorToDoor!.Lines[place].Buses : null;
    }
}
