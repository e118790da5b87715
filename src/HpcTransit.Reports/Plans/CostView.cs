using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Passengers.Costs;
using HpcTransit.Passengers.Journeys;
using HpcTransit.Reports.Results;

namespace HpcTransit.Reports.Plans;

/// <summary>A priced plan. Dropping trips saves money, so a cost is never shown without the share unserved.</summary>
internal sealed class CostView : JourneyView
{
    private const int MostStopsShown = 6, MostPairsShown = 4;

    public override IReadOnlyList<(Metric Metric, int Width)> Columns { get; } =
    [
        (CostModel.Cost with { Format = "N2" }, 18), (CostModel.Unserved with { Format = "0.0000" }, 10),
        (JourneyModel.Fleet with { Format = "0" }, 7), (CostModel.ServedTripTime, 10), (CostModel.DirectShare, 13),
    ];

    public override IEnumerable<string> Figures(CheckedPlan plan, Scenario scenario)
    {
        SystemCost cost = plan.Cost!;
        yield return $"  Cost               {cost.Total:N2} an hour, with {cost.UnservedPercent:0.00##} % of trips unserved";
        yield return $"                     waiting {cost.Waiting:N0}, riding {cost.Riding:N0}, distance {cost.Distance:N0}, "
            + $"vehicles {cost.Vehicles:N0}{(cost.Unserved > 0 ? $", unserved {cost.Unserved:N0}" : "")}";
        yield return $"  Fleet              {plan.Service.Fleet:N0} buses";
        yield return $"  Trips              {cost.DirectTrips:#,0.#} direct ({cost.DirectPercent:0.00} %), "
            + $"{cost.TransferTrips:#,0.#} with a transfer, {cost.UnservedTrips:#,0.#} unserved";
        if (cost.ServedTripMinutes is { } minutes)
            yield return $"  Served trip time   {minutes:0.0000} min, with transfer penalties and without waiting";
        if (cost.TransferTrips > 0)
        {
            yield return "  Most transfers     " + string.Join("; ", plan.Service.Transfers.Index()
                .Where(stop => stop.Item > 0)
                .OrderByDescending(stop => stop.Item)
                .Take(MostStopsShown)
                .Select(stop => $"stop {Id(scenario, stop.Index)}: {stop.Item:#,0.#}{cost.Capacities[stop.Index]:' of '#,0.#}"));
        }

        if (cost.UnservedTrips > 0)
        {
            yield return "  Most unserved      " + string.Join("; ", cost.LargestUnserved
                .Take(MostPairsShown)
                .Select(pair => $"{Id(scenario, pair.From)} to {Id(scenario, pair.To)}: {pair.Trips:#,0.###}"));
        }

        foreach (string row in FullStopOutput.Figures(plan, "an hour"))
            yield return row;
    }

    public override IEnumerable<ComparedRow> AgainstToday(PlanComparison comparison, CheckedPlan proposed) =>
    [
        new("Cost an hour", $"{comparison.Today.Cost!.Total:N0}", $"{proposed.Cost!.Total:N0}"),
        new("Trips unserved, %", $"{comparison.Today.Cost.UnservedPercent:0.00}", $"{proposed.Cost.UnservedPercent:0.00}"),
        new("Served trip time, min", $"{comparison.Today.Cost.ServedTripMinutes:0.00}", $"{proposed.Cost.ServedTripMinutes:0.00}"),
        new("Trips with no transfer, %", $"{comparison.Today.Cost.DirectPercent:0.00}", $"{proposed.Cost.DirectPercent:0.00}"),
        new("Buses", $"{comparison.Today.Service.Fleet:N0}", $"{proposed.Service.Fleet:N0}"),
    ];

    public override void AddTo(JsonObject json, CheckedPlan plan, Scenario scenario)
    {
        base.AddTo(json, plan, scenario);
        json["indicative"] = false;
        json["capacities"] = ByStop(plan.Cost!.Capacities, scenario);
        FullStopOutput.AddTo(json, plan, scenario);
        json["unservedLimitBinds"] = plan.Cost.UnservedLimitBinds;
        json["unservedPairs"] = plan.Cost.LargestUnserved.ToJsonArray(
            pair => new JsonObject { ["from"] = Id(scenario, pair.From), ["to"] = Id(scenario, pair.To), ["trips"] = pair.Trips });
    }

    public override IEnumerable<ResultFile> Files(IReadOnlyList<CheckedPlan> plans, Scenario scenario) =>
    [
        .. base.Files(plans, scenario),
        PlanTable.Of("unserved.csv", ["from", "to", "trips"], plans, plan =>
            (plan.Cost?.LargestUnserved ?? []).Select(object?[] (pair) => [Id(scenario, pair.From), Id(scenario, pair.To), pair.Trips])),
        FullStopOutput.Table(plans, scenario),
    ];

    public override IEnumerable<string> Warnings(IReadOnlyList<CheckedPlan> plans, Scenario scenario)
    {
        SystemCost[] bound = [.. plans.Select(plan => plan.Cost).OfType<SystemCost>().Where(cost => cost.UnservedLimitBinds)];
        string who = plans.Count == 1 ? "The plan leaves" : $"Of the {plans.Count} plans, {bound.Length} leave up to";
        return bound.Length == 0 ? base.Warnings(plans, scenario) : base.Warnings(plans, scenario).Append(
            $"{who} {bound.Max(cost => cost.UnservedPercent):0.00} % of trips unserved, at or close to --max-unserved. "
            + "Dropping trips saves money, so that limit binds: lower it, or set --unserved-cost, to serve more.");
    }

    protected override double? CapacityAt(CheckedPlan plan, int stop) => plan.Cost?.Capacities[stop];

    private static string Id(Scenario scenario, int stop) => scenario.Network.Stops[stop].Id;
}
