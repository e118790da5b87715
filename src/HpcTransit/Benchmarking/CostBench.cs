using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Passengers.Costs;

namespace HpcTransit.Benchmarking;

/// <summary>The cost kernel with no limit on transfers.</summary>
internal sealed class CostBench : IBenchKernel
{
    public string Name => "cost";

    public string Unit => "plans";

    public BenchCase Prepare(BenchCity city) => WithCapacity(city, double.PositiveInfinity);

    internal static BenchCase WithCapacity(BenchCity city, double capacity)
    {
        var costs = new PackedCosts(city.Packed, new PlanRules(), new CostOptions { TransferCapacity = capacity });
        return BenchCase.OfPlans(CostKernels.Of(costs.Instance), city, plans => city.Packed.Pack(plans));
    }
}

/// <summary>The cost kernel under capacities that bind: all stops together have room for a quarter of the trips.</summary>
internal sealed class BoundCostBench : IBenchKernel
{
    public string Name => "cost-bound";

    public string Unit => "plans";

    public BenchCase Prepare(BenchCity city) =>
        CostBench.WithCapacity(city, city.Scenario.Demand.TotalTrips / 4 / city.Scenario.Network.StopCount);
}
