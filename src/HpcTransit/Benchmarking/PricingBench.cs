using HpcTransit.Compute;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;
using HpcTransit.Passengers.DoorToDoor.Routing;

namespace HpcTransit.Benchmarking;

/// <summary>The prices of lines over all trips: what each of the first plan's would save if it ran twice as often.</summary>
internal sealed class PricingBench : IBenchKernel
{
    public string Name => "pricing";

    public string Unit => "lines";

    public IReadOnlyList<int> CpuBatchSizes => [128];

    public BenchCase Prepare(BenchCity city)
    {
        StrategyInstance instance = StrategyBench.Pack(city);
        Line[] lines = [.. city.PlanAt(0).Lines];
        var job = new StrategyJob(StrategyBench.CallsOf(lines, city), 0, instance.TileCount) { Flows = new(instance, instance.TileCount) };
        StrategyKernels.Of(instance).Simd().Score(new StrategyBatch([job]), new StrategyScore[1]);
        var catchments = new CatchmentFinder(instance.AccessByStop.Within(CatchmentFinder.ReachMinutes), instance.ZoneCount);
        LineOffer[] offers = Array.ConvertAll(lines, line => new LineOffer(catchments.Priced(StrategyBench.CallsOf([line], city)), 1));
        return BenchCase.Of(StrategyKernels.Pricing(instance), offers.Length, items =>
            new PriceBatch(0, instance.TileCount, LossWeight: 0, [.. items.Select(item => new PriceJob(job.Flows, offers[item]))]));
    }
}
