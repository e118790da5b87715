using System.Runtime.CompilerServices;
using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>Scores plans of two-way lines by their quickest journeys, and lists the rules on lines that they break.</summary>
internal sealed class JourneyChecker(Scenario scenario, PlanRules rules, int threads)
{
    // A city has one lower bound, however many rules its plans are checked under.
    private static readonly ConditionalWeakTable<Scenario, Lazy<double?>> LowerBounds = [];

    private readonly Lazy<double?> _lowerBound =
        LowerBounds.GetOrAdd(scenario, city => new Lazy<double?>(() => JourneyTotals.OfNetwork(city, threads).AverageMinutes));

    public CheckedPlan Check(Plan plan)
    {
        Network network = scenario.Network;
        RuleCheck.RequireKnownStops(network, plan.Lines);
        (JourneyTotals totals, RideLoads loads) = JourneyTotals.WithLoads(scenario, plan, rules.PenaltySeconds, threads);
        long all = scenario.Demand.TotalMilliTrips;
        long[] roundTrips = [.. plan.Lines.Select(line => RuleCheck.RoundTripSeconds(network, line))];
        var metrics = new JourneyMetrics
        {
            AverageTripTime = totals.AverageMinutes,
            RouteTime = OneWayMinutes(roundTrips.Sum()),
            D0 = Percent(totals.ByTransfers[0]),
            D1 = Percent(totals.ByTransfers[1]),
            D2 = Percent(totals.ByTransfers[2]),
            DUn = Percent(totals.ByTransfers[3] + all - totals.Reached),
            Unreachable = Percent(all - totals.Reached),
            LowerBound = _lowerBound.Value,
        };
        return new CheckedPlan(plan, metrics, [.. RuleCheck.OfLines(network, plan, rules)])
        {
            LineMinutes = [.. roundTrips.Select(OneWayMinutes)],
            Service = loads.ToService(plan, rules.Service),
            UnservedMilliTripsFrom = totals.UnservedFrom,
            MilliTripsByTransfers = totals.ByTransfers,
        };

        double Percent(long milliTrips) => all == 0 ? 0 : 100.0 * milliTrips / all;
    }

    private static double OneWayMinutes(long roundTripSeconds) => roundTripSeconds / (2 * Units.SecondsPerMinute);
}
