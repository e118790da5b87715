using HpcTransit.Checking;
using HpcTransit.Model;

namespace HpcTransit.Selection;

/// <summary>Scores a choice of lines by coverage, on the same plain journeys as <see cref="PlanChecker"/>.</summary>
internal sealed class CoverageChecker(Scenario scenario, CoverageRules rules, int threads = 1)
{
    public CoveredPlan Check(IReadOnlyList<PoolLine> lines, string title = "")
    {
        Network network = scenario.Network;
        var plan = new Plan(lines.Select(line => new Line(line.Stops) { Name = line.Name }), title);
        long[] lengths = [.. lines.Select(line => LineLength.Of(line, network, rules.SpeedKmh))];
        double km = LineLength.ToKm(lengths.Sum()), trips = scenario.Demand.TotalTrips;

        // Any pool line may be chosen whatever its shape, as a kept line may, and no stop has to be served.
        List<string> violations =
            [.. RuleCheck.OfLines(network, plan, new PlanRules { KeptLines = [.. rules.KeptLines, .. plan.Lines] })];
        if (lengths.Sum() > LineLength.FromKm(rules.BudgetKm))
            violations.Add($"The lines are {km:0.###} km long, over the budget of {rules.BudgetKm} km.");
        CheckedPlan journeys = new PlanChecker(scenario, rules.JourneyRules, threads).Check(plan) with { Violations = violations };
        double coverage = Coverage(journeys.MilliTripsByTransfers);
        return new CoveredPlan(
            journeys, coverage, trips > 0 ? 100 * coverage / trips : 0, km, Array.ConvertAll(lengths, LineLength.ToKm));
    }

    /// <summary>Of thousandths of trips with 0, 1, 2 and more transfers.</summary>
    public double Coverage(long[] trips)
    {
        Int128 scaled = 0;
        for (int transfers = 0; transfers < trips.Length; transfers++)
            scaled += Math.BigMul(trips[transfers], (long)rules.ScaledWeight(transfers));
        return CoverageRules.ToTrips(scaled);
    }
}
