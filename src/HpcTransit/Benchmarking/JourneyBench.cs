using HpcTransit.Compute;

namespace HpcTransit.Benchmarking;

internal sealed class JourneyBench : IBenchKernel
{
    public string Name => "journeys";

    public string Unit => "plans";

    public BenchCase Prepare(BenchCity city) =>
        BenchCase.OfPlans(JourneyKernels.Of(city.Packed.Journeys), city, plans => city.Packed.Pack(plans));
}
