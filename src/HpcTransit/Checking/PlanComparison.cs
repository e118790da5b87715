using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>Two plans compared on the trips that both serve, since leaving out hard trips would flatter an average.</summary>
/// <param name="Today">The plan to compare with.</param>
/// <param name="TodayTripTime">Its average minutes over the trips that both serve; null if there are none.</param>
/// <param name="ProposedTripTime">The new plan's, over the same trips.</param>
/// <param name="ServedByBoth">Those trips, in percent of all.</param>
public sealed record PlanComparison(CheckedPlan Today, double? TodayTripTime, double? ProposedTripTime, double ServedByBoth)
{
    internal static PlanComparison Of(Scenario scenario, CheckedPlan today, Plan proposed, int penaltySeconds, int threads)
    {
        JourneyTotals before = JourneyTotals.OfPlan(WhereServed(scenario, proposed), today.Plan, penaltySeconds, threads);
        JourneyTotals after = JourneyTotals.OfPlan(WhereServed(scenario, today.Plan), proposed, penaltySeconds, threads);
        return new PlanComparison(
            today, before.AverageMinutes, after.AverageMinutes, 100.0 * before.Reached / scenario.Demand.TotalMilliTrips);
    }

    // Lines run both ways, so a plan serves a trip exactly if its ends lie in one connected part.
    private static Scenario WhereServed(Scenario scenario, Plan plan)
    {
        DisjointSets parts = RuleCheck.PartsOf(scenario.Network, plan);
        if (parts.Count == 1)
            return scenario;
        Flow[][] flows = [.. Enumerable.Range(0, scenario.Demand.Size).Select(origin =>
            scenario.Demand.From(origin).ToArray().Where(flow => parts.Find(origin) == parts.Find(flow.To)).ToArray())];
        return new Scenario(scenario.Network, new Demand(flows, 0));
    }
}
