using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>A choice of lines with the checker's verdict.</summary>
/// <param name="Journeys">The plan, how it serves the trips, and the rules that it breaks.</param>
/// <param name="Coverage">The trips, each weighted by the transfers of its quickest journey.</param>
/// <param name="CoverageShare">Coverage in percent of all trips.</param>
/// <param name="LengthKm">The lines' lengths, summed.</param>
/// <param name="LineKm">Each line's length.</param>
public sealed record CoveredPlan(
    CheckedPlan Journeys, double Coverage, double CoverageShare, double LengthKm, IReadOnlyList<double> LineKm);

/// <summary>Scores a choice of lines by coverage, on the same plain journeys as <see cref="PlanChecker"/>.</summary>
internal sealed class CoverageChecker(Scenario scenario, CoverageRules rules, int threads = 1)
{
    /// <summary>Thousandths of a trip × ten-thousandths of a weight, as trips.</summary>
    public static double ToTrips(Int128 scaled) => (double)scaled / (Units.MilliPerTrip * CoverageRules.WeightScale);

    public CoveredPlan Check(IReadOnlyList<PoolLine> lines, string title = "")
    {
        Network network = scenario.Network;
        var plan = new Plan(lines.Select(line => new Line(line.Stops) { Name = line.Name }), title);
        long[] lengths = [.. lines.Select(line => LineLength.Of(line, network, rules.SpeedKmh))];
        double km = LineLength.ToKm(lengths.Sum()), coverage = Coverage(plan), trips = scenario.Demand.TotalTrips;

        // Any pool line may be chosen whatever its shape, as a kept line may, and no stop has to be served.
        List<string> violations =
            [.. RuleCheck.OfLines(network, plan, new PlanRules { KeptLines = [.. rules.KeptLines, .. plan.Lines] })];
        if (lengths.Sum() > LineLength.FromKm(rules.BudgetKm))
            violations.Add($"The lines are {km:0.###} km long, over the budget of {rules.BudgetKm} km.");
        CheckedPlan journeys = new PlanChecker(scenario, rules.JourneyRules, threads).Check(plan) with { Violations = violations };
        return new CoveredPlan(
            journeys, coverage, trips > 0 ? 100 * coverage / trips : 0, km, Array.ConvertAll(lengths, LineLength.ToKm));
    }

    public double Coverage(Plan plan)
    {
        long[] trips = JourneyTotals.OfPlan(scenario, plan, rules.JourneyRules.PenaltySeconds, threads).ByTransfers;
        Int128 scaled = 0;
        for (int transfers = 0; transfers < trips.Length; transfers++)
            scaled += Math.BigMul(trips[transfers], (long)rules.ScaledWeight(transfers));
        return ToTrips(scaled);
    }
}
