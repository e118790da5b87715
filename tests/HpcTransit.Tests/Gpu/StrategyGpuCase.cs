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
    public void Run(GpuDevice device)
    {
        (Scenario city, PlanRules rules) = WalkingCities.Random(new Random(2), 5, 6, hasTies: false);
        StrategyInstance instance = PackedStrategies.Of(city, rules);
        (StrategyJob expected, StrategyJob actual) = (StrategyKernelTests.Job(instance, city), StrategyKernelTests.Job(instance, city));
        using IKernel<StrategyBatch, StrategyScore> kernel = StrategyKernels.Of(instance).Gpu(device);

        StrategyScore score = StrategyKernels.Of(instance).Score(KernelForm.Scalar, new StrategyBatch([expected]))[0];

        StrategyKernelTests.AssertClose(score.TripMinutes, kernel.ScoresOf(new StrategyBatch([actual]))[0].TripMinutes);
        Assert.Contains(expected.Onward, trips => trips > 0);
        Assert.All(
            StrategyKernelTests.TablesOf(expected).Zip(StrategyKernelTests.TablesOf(actual)),
            cell => StrategyKernelTests.AssertClose(cell.First, cell.Second));
        PriceBatch offers = PriceKernelTests.Offers(instance, expected.Flows, [.. city.Today.Lines.SelectMany(line => line.Patterns)]);
        Assert.Contains(StrategyKernels.Pricing(instance).Score(KernelForm.Scalar, offers), price => price > 0);
        StrategyKernels.Pricing(instance).AssertDeviceAgrees(device, offers);
    }
}
