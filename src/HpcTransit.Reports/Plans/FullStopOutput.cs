using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Reports.Results;

namespace HpcTransit.Reports.Plans;

/// <summary>A plan's full stops, as every model that has transfer capacities shows them.</summary>
internal static class FullStopOutput
{
    private const int MostShown = 5;

    /// <summary>The rows of a summary; <paramref name="unit"/> is that of a saving, such as "an hour".</summary>
    public static IEnumerable<string> Figures(CheckedPlan plan, string unit) => plan.FullStops.Count == 0 ? [] : plan.FullStops
        .Select(stop => $"{stop.Id}, full at {stop.Capacity:#,0.###}: {Effect(stop, unit)}")
        .Shortened(MostShown, indent: "")
        .Prepend($"{plan.FullStops.Count:N0}. With room for one more transfer an hour at")
        .Labelled("Full stops");

    public static void AddTo(JsonObject json, CheckedPlan plan, Scenario scenario) =>
        json["fullStops"] = plan.FullStops.ToJsonArray(stop => new JsonObject
        {
            ["stop"] = stop.Id,
            ["stops"] = stop.Stops.ToJsonArray(index => scenario.Network.Stops[index].Id),
            ["capacity"] = stop.Capacity,
            ["transfers"] = stop.Transfers,
            ["saving"] = stop.Saving,
            ["moreServed"] = stop.MoreServed,
        });

    public static ResultFile Table(IReadOnlyList<CheckedPlan> plans, Scenario scenario) => PlanTable.Of(
        "full-stops.csv",
        ["stop", "capacity", "transfers", "saving", "moreServed"],
        plans,
        scenario,
        plan => plan.FullStops.Select(object?[] (stop) => [stop.Id, stop.Capacity, stop.Transfers, stop.Saving, stop.MoreServed]));

    private static string Effect(FullStop stop, string unit) =>
        (stop.Saving < 0 ? $"costs {-stop.Saving:#,0.##} more {unit}" : $"saves {stop.Saving:#,0.##} {unit}")
        + (stop.MoreServed > 0 ? $", and serves {stop.MoreServed:0.###} more {(stop.MoreServed == 1 ? "trip" : "trips")}" : "");
}
