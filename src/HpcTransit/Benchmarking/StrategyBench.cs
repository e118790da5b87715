using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;
using HpcTransit.Packing;

namespace HpcTransit.Benchmarking;

/// <summary>The trip times of whole plans from door to door. A line with no frequency of its own runs every ten minutes.</summary>
internal sealed class StrategyBench : IBenchKernel
{
    private const double UsualFrequency = 6;

    public string Name => "strategies";

    public string Unit => "plans";

    public IReadOnlyList<int> CpuBatchSizes => [1];

    public static StrategyInstance Pack(BenchCity city)
    {
        StrategyInstance instance = PackedStrategies.Of(city.Scenario, new PlanRules { TransferPenaltyMinutes = city.PenaltyMinutes });
        Require.That(instance.TileCount > 0, "The scenario has no trips.");
        return instance;
    }

    public static PackedCall[] CallsOf(IEnumerable<Line> lines, BenchCity city) =>
        PackedStrategies.Calls(new Plan(lines.Select(WithFrequency)), city.Scenario);

    public BenchCase Prepare(BenchCity city)
    {
        StrategyInstance instance = Pack(city);
        return BenchCase.OfPlans(StrategyKernels.Of(instance), city, plans => new StrategyBatch([.. plans.Select(Job)]));

        StrategyJob Job(Plan plan) => new(CallsOf(plan.Lines, city), 0, instance.TileCount);
    }

    private static Line WithFrequency(Line line) =>
        line is { Frequency: null, Patterns.Count: 0 } ? new Line(line.Stops) { Frequency = UsualFrequency } : line;
}
