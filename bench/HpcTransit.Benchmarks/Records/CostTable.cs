using HpcTransit.Checking;
using HpcTransit.Design;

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

    public static void Update(string data, SavedRuns saved) => SavedRuns.Tabulate(
        "costs",
        ["Instance", "Transfer capacity", "Limit, s", "Seeds", "Least cost", "Greatest", "Apart, %", "Moves a second"],
        Cases,
        row => saved.Of(row.Id, row.Seeds, (seed, path) => RecordRun.Make(row.Design, seed, data, path + ".txt")),
        Describe);

    private static IEnumerable<CostCase> At(string name, PlanRules rules, int seconds, int seeds, params double[] capacities) =>
        capacities.Select(capacity =>
            new CostCase(RecordInstance.All.Single(instance => instance.Name == name), rules, capacity, seconds, seeds));

    private static string Describe(CostCase row, RecordRun[] runs)
    {
        (double least, double greatest) = (runs.Min(run => run.Value), runs.Max(run => run.Value));
        return $"| {row.Instance.Name} | {row.CapacityName} | {row.Seconds} | {runs.Length} | {least:N0} | {greatest:N0} "
            + $"| {100 * ((greatest / least) - 1):0.0} | {runs.Sum(run => run.Evaluations) / runs.Sum(run => run.Seconds):N0} |";
    }

    private sealed record CostCase(RecordInstance Instance, PlanRules Rules, double Capacity, int Seconds, int Seeds)
    {
        public RecordCase Design => new(
            Instance with { Rules = Rules with { Cost = Rules.Cost! with { TransferCapacity = Capacity } } },
            DesignObjective.Cost, Seconds, Seeds);

        public string CapacityName => double.IsFinite(Capacity) ? $"{Capacity}" : "none";

        public string Id => $"cost-{Seconds}s-{Instance.Name}-{CapacityName}".ToLowerInvariant();
    }
}
