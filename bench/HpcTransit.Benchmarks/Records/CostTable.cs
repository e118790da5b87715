using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Plans;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarks.Records;

/// <summary>The records of the system cost: cold designs at several transfer capacities, and how far their seeds lie apart.</summary>
internal static class CostTable
{
    private const double NoLimit = double.PositiveInfinity;

    private static readonly PlanRules MandlRules = new()
    {
        LineCount = 6,
        MaxStops = 15,
        MaxLineMinutes = 35,
        Cost = new CostOptions { CapacityAt = new Dictionary<string, double> { ["8"] = NoLimit } },
    };

    private static readonly PlanRules UsualRules = new() { Cost = new CostOptions() };

    private static readonly CostCase[] Cases =
    [
        .. At("Mandl", MandlRules, seconds: 10, seeds: 5, NoLimit, 1000, 400, 100, 0),
        .. At("Chicago-Sketch", UsualRules, seconds: 60, seeds: 3, NoLimit, 5000, 1000),
        .. At("Berlin-Center", UsualRules, seconds: 180, seeds: 3, NoLimit, 500),
    ];

    public static void Update(string data, SavedRuns saved)
    {
        (CostCase Row, RecordRun[] Runs)[] rows = [.. Cases
            .Select(row => (Row: row, Runs: saved.Of(row.Id, row.Seeds, (seed, path) => Make(row, seed, data, path + ".txt"))))
            .Where(row => row.Runs.Length > 0)];
        if (rows.Length == 0)
            return;
        DocsTable.Replace("costs", [
            "| Instance | Transfer capacity | Limit, s | Seeds | Least cost | Greatest | Apart, % | Moves a second |",
            "|---|---|---|---|---|---|---|---|",
            .. rows.Select(row => Describe(row.Row, row.Runs)),
            "",
            Machine.Caption(rows.SelectMany(row => row.Runs).Select(run => run.Hardware)),
        ]);
    }

    private static IEnumerable<CostCase> At(string name, PlanRules rules, int seconds, int seeds, params double[] capacities) =>
        capacities.Select(capacity =>
            new CostCase(RecordInstance.All.Single(instance => instance.Name == name), rules, capacity, seconds, seeds));

    private static RecordRun Make(CostCase row, int seed, string data, string planFile)
    {
        Scenario scenario = ScenarioReader.Read(Path.Combine(data, row.Instance.Folder), row.Instance.Reading);
        DesignResult result = Designer.Solve(scenario, new DesignOptions
        {
            Objective = DesignObjective.Cost,
            Rules = row.Rules with { Cost = row.Rules.Cost! with { TransferCapacity = row.Capacity } },
            Run = new RunOptions { TimeLimitSeconds = row.Seconds, Seed = seed },
        });
        if (result.Plans is not [{ IsFeasible: true } best])
            throw new InvalidOperationException($"{row.Id}, seed {seed}, gave no feasible plan. {result.Outcome.Reason}");
        OutputFile.WriteText(planFile, output => RouteSetWriter.Write(output, [best.Plan], scenario.Network));
        return new RecordRun(best.Cost!.Total, result.Outcome.Evaluations, result.Outcome.Seconds, Machine.Describe());
    }

    private static string Describe(CostCase row, RecordRun[] runs)
    {
        (double least, double greatest) = (runs.Min(run => run.Value), runs.Max(run => run.Value));
        return $"| {row.Instance.Name} | {row.CapacityName} | {row.Seconds} | {runs.Length} | {least:N0} | {greatest:N0} "
            + $"| {100 * ((greatest / least) - 1):0.0} | {runs.Sum(run => run.Evaluations) / runs.Sum(run => run.Seconds):N0} |";
    }

    private sealed record CostCase(RecordInstance Instance, PlanRules Rules, double Capacity, int Seconds, int Seeds)
    {
        public string CapacityName => double.IsFinite(Capacity) ? $"{Capacity}" : "none";

        public string Id => $"cost-{Seconds}s-{Instance.Name}-{CapacityName}".ToLowerInvariant();
    }
}
