using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>Two plans compared on the trips that both serve, since leaving out hard trips would flatter an average.</summary>
/// <param name="Today">The plan to compare with.</param>
/// <param name="TodayTripTime">Its average minutes over the trips that both serve; null if there are none.</param>
/// <param name="ProposedTripTime">The new plan's, over the same trips.</param>
/// <param name="ServedByBoth">Those trips, in percent of all.</param>
public sealed record PlanComparison(CheckedPlan Today, double? TodayTripTime, double? ProposedTripTime, double ServedByBoth)
{
    internal static PlanComparison Of(Scenario scenario, CheckedPlan today, CheckedPlan proposed, int penaltySeconds, int threads)
    {
        (double? before, long servedByBoth) = WhereServedBy(proposed, today);
        return new PlanComparison(
            today, before, WhereServedBy(today, proposed).Minutes, 100.0 * servedByBoth / scenario.Demand.TotalMilliTrips);

        (double? Minutes, long MilliTrips) WhereServedBy(CheckedPlan other, CheckedPlan plan)
        {
            if (other.ReachedMilliTrips == scenario.Demand.TotalMilliTrips)
                return (plan.Metrics.AverageTripTime, plan.ReachedMilliTrips);
            JourneyTotals totals = JourneyTotals.OfPlan(WhereServed(scenario, other.Plan), plan.Plan, penaltySeconds, threads);
            return (totals.AverageMinutes, totals.Reached);
        }
    }

    // Lines run both ways, so a plan serves a trip exactly if its ends lie in one connected part.
    private static Scenario WhereServed(Scenario scenario, Plan plan)
    {
        DisjointSets parts = RuleCheck.PartsOf(scenario.Network, plan);
        Flow[][] flows = [.. Enumerable.Range(0, scenario.Demand.Size).Select(origin =>
            scenario.Demand.From(origin).ToArray().Where(flow => parts.Find(origin) == parts.Find(flow.To)).ToArray())];
        return new Scenario(scenario.Network, new Demand(flows, 0));
    }
}
