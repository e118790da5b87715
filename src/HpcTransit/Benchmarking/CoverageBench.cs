using HpcTransit.Checking;
using HpcTransit.Kernels.Coverage;
using HpcTransit.Model;
using HpcTransit.Selection;
using HpcTransit.Selection.Problem;

namespace HpcTransit.Benchmarking;

/// <summary>
/// Coverage by fewest transfers, of sets that hold about half of the city's pool, or else of its first plan's lines.
/// </summary>
internal sealed class CoverageBench : IBenchKernel
{
    private const int Sets = 512;

    public string Name => "coverage";

    public string Unit => "sets";

    // A call costs the same for one set as for a vector of them.
    public IReadOnlyList<int> CpuBatchSizes => [Sets];

    public BenchCase Prepare(BenchCity city) => CountingBy(Counting.FewestTransfers, city);

    internal static BenchCase CountingBy(Counting counting, BenchCity city)
    {
        Scenario scenario = city.BetweenStops.Pool.Count > 0
            ? city.Scenario
            : city.Scenario with
            {
                Pool = [.. city.PlanAt(0).Lines.Select((line, index) =>
                new PoolLine($"{index + 1}", line.Stops))]
            };
        var options = new SelectOptions(new CoverageRules(Limits.LinkKm));
        List<long> lengths = new Candidates(scenario, options).Lengths;
        Require.That(lengths.Count > 0, "The city has no lines.");
        var rules = new CoverageRules(LineLength.ToKm(lengths.Sum() / 2));
        var problem = new SelectionProblem(scenario, rules, new Candidates(scenario, options with { Rules = rules }));
        SetBatch sets = CoverageKernels.Sample(problem, Sets);
        return BenchCase.Of(CoverageKernels.Family(problem.Instance), Sets, Pack, set => string.Join(' ', sets[set].ToArray().Order()));

        SetBatch Pack(IEnumerable<int> items)
        {
            var batch = new SetBatch { Counting = counting };
            foreach (int item in items)
                batch.Add(sets[item]);
            return batch;
        }
    }
}

/// <summary>The same sets, with the transfers counted on the quickest journeys.</summary>
internal sealed class QuickestCoverageBench : IBenchKernel
{
    public string Name => "coverage-quickest";

    public string Unit => "sets";

    public BenchCase Prepare(BenchCity city) => CoverageBench.CountingBy(Counting.LeastTime, city);
}
