using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>The plain scorer that every reported figure comes from. It shares no code with the kernels.</summary>
public sealed class PlanChecker
{
    private readonly Scenario _scenario;
    private readonly PlanRules _rules;
    private readonly int _threads;
    private readonly Lazy<double?> _lowerBound;

    /// <summary>Prepares to check plans for a scenario, on all cores unless a number of threads is given.</summary>
    /// <exception cref="InputException">A rule is out of range.</exception>
    public PlanChecker(Scenario scenario, PlanRules? rules = null, int? threads = null)
    {
        _scenario = scenario;
        _rules = rules ?? new PlanRules();
        _rules.Validate();
        _rules.Cost?.ValidateStops(scenario.Network);
        Require.AtLeast(threads, 1, "--threads");
        _threads = threads ?? Environment.ProcessorCount;
        _lowerBound = new Lazy<double?>(() => JourneyTotals.OfNetwork(scenario, _threads).AverageMinutes);
    }

    /// <summary>Scores a plan and lists the rules it breaks. No trip rides across a gap where a line has no link.</summary>
    /// <exception cref="InputException">A line holds an index that is not a stop's.</exception>
    public CheckedPlan Check(Plan plan)
    {
        Network network = _scenario.Network;
        RequireKnownStops(network, plan.Lines);
        (JourneyTotals totals, RideLoads loads) = JourneyTotals.WithLoads(_scenario, plan, _rules.PenaltySeconds, _threads);
        long all = _scenario.Demand.TotalMilliTrips;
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
        CostCheck? priced = _rules.Cost is { } cost ? new CostCheck(_scenario, plan, _rules, cost) : null;
        string[] violations = [.. RuleCheck.OfLines(network, plan, _rules), .. priced?.Violations() ?? RuleCheck.OfCoverage(network, plan)];
        return new CheckedPlan(plan, metrics, violations)
        {
            LineMinutes = [.. roundTrips.Select(OneWayMinutes)],
            Service = priced?.Service ?? loads.ToService(plan, _rules.Service),
            Cost = priced?.Cost,
            UnservedMilliTripsFrom = priced?.Assignment.UnservedFrom ?? totals.UnservedFrom,
        };

        double Percent(long milliTrips) => all == 0 ? 0 : 100.0 * milliTrips / all;
    }

    internal static void RequireKnownStops(Network network, IEnumerable<Line> lines)
    {
        foreach (int stop in lines.SelectMany(line => line.Stops).Where(stop => (uint)stop >= network.StopCount))
            throw new InputException($"A line holds stop index {stop}, but there are {network.StopCount} stops.");
    }

    private static double OneWayMinutes(long roundTripSeconds) => roundTripSeconds / (2 * Units.SecondsPerMinute);
}
