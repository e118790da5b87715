using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Tests.Kernels;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

internal sealed class StrategyGpuCase : IGpuCase
{
    public void Run(GpuDevice device) => Compare(device, WalkingCities.Random(new Random(2), 5, 6, hasTies: false), bases: 2);

    /// <summary>Takes a device and the scalar kernels through a step: bases on a shelf, then warm starts and prices.</summary>
    internal static void Compare(GpuDevice device, (Scenario City, PlanRules Rules) town, int bases)
    {
        StrategyInstance instance = PackedStrategies.Of(town.City, town.Rules);
        using FlowShelf onHost = new(instance, instance.TileCount, bases), onDevice = new(instance, instance.TileCount, bases);

        float[] expected = Step(StrategyKernels.Of(instance).Scalar(), StrategyKernels.Pricing(instance).Scalar(), onHost, town.City);
        using IKernel<StrategyBatch, StrategyScore> strategies = StrategyKernels.Of(instance).Gpu(device);
        using IKernel<PriceBatch, float> pricing = StrategyKernels.Pricing(instance).Gpu(device);

        Assert.All(
            expected.Zip(Step(strategies, pricing, onDevice, town.City)), cell => StrategyKernelTests.AssertClose(cell.First, cell.Second));
    }

    // Each base runs at another share of today's frequencies, and lacks as many lines as its slot's number.
    private static float[] Step(
        IKernel<StrategyBatch, StrategyScore> strategies, IKernel<PriceBatch, float> pricing, FlowShelf shelf, Scenario city)
    {
        StrategyJob whole = StrategyKernelTests.Job(shelf.City, city) with
        {
            TransferDelays = [.. Enumerable.Range(0, shelf.City.StopCount).Select(stop => stop % 3 * 0.7f)],
        };
        StrategyJob[] bases = [.. Enumerable.Range(0, shelf.SlotCount).Select(BaseIn)];
        StrategyJob[] warm = [.. bases.Select(start => whole with { Start = start.Flows, Flows = null, Onward = null, Transfers = null })];
        Pattern[] patterns = [.. city.Today.Lines.SelectMany(line => line.Patterns)];
        PriceBatch[] offers = [.. bases.Select(start => PriceKernelTests.Offers(shelf.City, start.Flows, patterns))];

        StrategyScore[] scores = [.. strategies.ScoresOf(new StrategyBatch(bases)), .. strategies.ScoresOf(new StrategyBatch(warm))];
        float[] prices = pricing.ScoresOf(offers[0] with { Jobs = [.. offers.SelectMany(batch => batch.Jobs)] });

        Assert.True(scores[^1].TripMinutes < scores[0].TripMinutes && prices.Max() > 0 && bases[0].Onward.Max() > 0);
        return [.. scores.Select(score => (float)score.TripMinutes), .. prices, .. bases.SelectMany(StrategyKernelTests.TablesOf)];

        StrategyJob BaseIn(int slot)
        {
            PackedCall[] calls = [.. PackedStrategies.Calls(new Plan(city.Today.Lines.Skip(slot)), city)
                .Select(call => call with { Frequency = call.Frequency * 0.8f / (1 + slot) })];
            return whole with
            {
                Calls = calls,
                Flows = new StrategyFlows(shelf, slot),
                Onward = new float[calls.Length],
                Transfers = new float[shelf.City.StopCount],
            };
        }
    }
}
