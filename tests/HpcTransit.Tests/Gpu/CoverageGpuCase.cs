using HpcTransit.Checking;
using HpcTransit.Kernels.Coverage;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Model;
using HpcTransit.Selection;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

internal sealed class CoverageGpuCase : IGpuCase
{
    public void Run(GpuDevice device)
    {
        var random = new Random(1);
        Scenario scenario = RandomCities.Scenario(random, 9).WithPool(random, 5);
        var family = CoverageKernels.Family(PoolCases.Problem(scenario, new CoverageRules(100)).Instance);
        family.AssertDeviceAgrees(device, PoolCases.Batch(PoolCases.RandomSets(random, 5, 35), Counting.FewestTransfers));
        family.AssertDeviceAgrees(device, PoolCases.Batch(PoolCases.RandomSets(random, 5, 3), Counting.LeastTime));

        scenario = JourneyGpuCase.TooLargeForSharedMemory(device) with { Pool = [new PoolLine("p", [0, 1, 2]) { LengthKm = 1 }] };
        family = CoverageKernels.Family(PoolCases.Problem(scenario, new CoverageRules(100)).Instance);
        family.AssertDeviceAgrees(device, PoolCases.Batch([[0]], Counting.LeastTime));
    }
}
