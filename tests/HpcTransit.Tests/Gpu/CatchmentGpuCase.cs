using HpcTransit.Alignment.Catchments;
using HpcTransit.Checking;
using HpcTransit.Kernels.Catchments;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Tests.Kernels;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

internal sealed class CatchmentGpuCase : IGpuCase
{
    public void Run(GpuDevice device)
    {
        var random = new Random(1);
        foreach (WalkMetric metric in Enum.GetValues<WalkMetric>())
        {
            var zones = new PackedZones(
                ZoneCities.Jagged(random, 2, 20).Zones, new AlignmentRules { Rings = new() { Metres = [400, 900], Metric = metric } });
            CatchmentPair[] pairs = [.. ZoneCities.Places(random, 2, 2).SelectMany(zones.PairsAt)];
            Assert.NotEmpty(pairs);
            CatchmentKernels.Areas(zones.Instance).AssertDeviceAgrees(device, new PairBatch(pairs));
        }

        CatchmentKernels.Products.AssertDeviceAgrees(device, CatchmentKernelTests.RandomProduct(random, 5, 7));
    }
}
