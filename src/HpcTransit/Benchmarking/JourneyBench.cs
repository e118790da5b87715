using HpcTransit.Compute;

namespace HpcTransit.Benchmarking;

internal sealed class JourneyBench : IBenchKernel
{
    public string Name => "journeys";

    public string Unit => "plans";

    public BenchCase Prepare(BenchCity city) =>
        BenchCase.Of(JourneyKernels.Of(city.Packed.Journeys), city.PlanCount, plans => city.Packed.Pack(plans.Select(city.PlanAt)));
}
