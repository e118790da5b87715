using HpcTransit.Checking;
using HpcTransit.Kernels.Coverage;
using HpcTransit.Model;
using HpcTransit.Selection;
using HpcTransit.Selection.Problem;

namespace HpcTransit.Tests.Support;

/// <summary>Seeded pools, and answers by brute force on the checker.</summary>
internal static class PoolCases
{
    /// <summary>Adds random walks as a pool, all different, each 1 to 9 km long.</summary>
    public static Scenario WithPool(this Scenario scenario, Random random, int lines, int mostStops = 6)
    {
        var walks = new List<Line>();
        for (int tries = 0; walks.Count < lines && tries < 100 * lines; tries++)
        {
            Line walk = RandomCities.Line(random, scenario.Network, mostStops);
            if (!walks.Exists(walk.SameRouteAs))
                walks.Add(walk);
        }

        return scenario with
        {
            Pool = [.. walks.Select((walk, index) =>
            new PoolLine($"p{index}", walk.Stops) { LengthKm = random.Next(10, 91) / 10.0 })]
        };
    }

    public static SelectionProblem Problem(Scenario scenario, CoverageRules rules) =>
        new(scenario, rules, new Candidates(scenario, new SelectOptions(rules)));

    public static double Coverage(Scenario scenario, CoverageRules rules, IEnumerable<int> lines) =>
        new CoverageChecker(scenario, rules).Coverage(JourneyTotals.OfPlan(
            scenario, new Plan(lines.Select(line => new Line(scenario.Pool[line].Stops))), rules.JourneyRules.PenaltySeconds).ByTransfers);

    /// <summary>Every subset of the pool within a budget, as rising indices.</summary>
    public static List<int[]> Subsets(Scenario scenario, double budgetKm)
    {
        List<int[]> sets = [[]];
        for (int line = 0; line < scenario.Pool.Count; line++)
            sets.AddRange(sets.ConvertAll(set => (int[])[.. set, line]).FindAll(set => Km(scenario, set) <= (decimal)budgetKm));
        return sets;
    }

    public static decimal Km(Scenario scenario, IEnumerable<int> lines) =>
        lines.Sum(line => (decimal)scenario.Pool[line].LengthKm.Value);

    public static SetBatch Batch(IEnumerable<int[]> sets, Counting counting)
    {
        var batch = new SetBatch { Counting = counting };
        foreach (int[] set in sets)
            batch.Add(set);
        return batch;
    }

    public static int[][] RandomSets(Random random, int lines, int count) =>
        [.. Enumerable.Range(0, count).Select(_ =>
            random.GetItems<int>([.. Enumerable.Range(0, lines)], random.Next(lines + 1)).Distinct().ToArray())];
}
