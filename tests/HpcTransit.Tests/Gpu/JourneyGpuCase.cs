using HpcTransit.Compute;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Kernels.Gpu.Journeys;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

internal sealed class JourneyGpuCase : IGpuCase
{
    public void Run(GpuDevice device)
    {
        var random = new Random(1);
        Check(RandomCities.Scenario(random, 9, symmetric: false));
        Check(TooLargeForSharedMemory(device));

        void Check(Scenario scenario)
        {
            var packed = new PackedScenario(scenario, 300);
            Plan[] plans =
                [.. Enumerable.Range(0, 3).Select(_ => RandomCities.Plan(random, scenario.Network, 4, 6)), new([new Line([0, 1])])];
            JourneyKernels.Of(packed.Journeys).AssertDeviceAgrees(device, packed.Pack(plans));
        }
    }

    /// <summary>A row of stops with few trips.</summary>
    internal static Scenario TooLargeForSharedMemory(GpuDevice device)
    {
        int stops = (TileLabels.MostSharedBytes / sizeof(int) / Math.Min(device.MostGroupSize / 2, 8)) + 1;
        var demand = new DemandBuilder(stops);
        demand.Add(0, 1, 3);
        demand.Add(1, 0, 2);
        demand.Add(1, stops - 1, 1);
        IEnumerable<Link> links = Enumerable.Range(1, stops - 1).Select(stop => new Link(stop - 1, stop, 2));
        return new Scenario(new Network(Enumerable.Range(1, stops).Select(id => new Stop($"{id}")), links), demand.Build());
    }
}
