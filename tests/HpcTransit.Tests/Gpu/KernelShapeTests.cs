using HpcTransit.Alignment.Candidates;
using HpcTransit.Alignment.Catchments;
using HpcTransit.Benchmarking;
using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Examples;
using HpcTransit.Kernels.Catchments;
using HpcTransit.Kernels.Coverage;
using HpcTransit.Model;
using HpcTransit.Passengers.Costs;
using HpcTransit.Selection;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

/// <summary>The stand-in's counts of what decides a card's speed, on generated cities with plans of quickest paths.</summary>
public sealed class KernelShapeTests
{
    private const int Plans = 2;
    private static readonly Lazy<BenchCity> City = new(() => new BenchCity(CityGenerator.Create(250)));

    [Fact]
    public void TheCostProgramsSuitACard()
    {
        DeviceCounts counts = CountCosts(double.PositiveInfinity);

        counts.Kernel("FindChanges").AssertSuitsACard(mostSectors: 3);
        counts.Kernel("LoadPairs").AssertSuitsACard(mostSectors: 12);
        counts.Kernel("FindRides").AssertSuitsACard(mostSectors: 8);
        counts.Kernel("ClearScratch").AssertSuitsACard(mostSectors: 9);
    }

    [Fact]
    public void TheCostProgramsSuitACardWhereStopsFill()
    {
        DeviceCounts counts = CountCosts(City.Value.Scenario.Demand.TotalTrips / 4 / City.Value.Scenario.Network.StopCount);

        counts.Kernel("ShareRoom").AssertSuitsACard(mostSectors: 8);
        counts.Kernel("FindChanges").AssertSuitsACard(mostSectors: 3);
        counts.Kernel("LoadPairs").AssertSuitsACard(mostSectors: 12);
    }

    [Theory]
    [InlineData(250, "SweepShared")]
    [InlineData(400, "SweepShared")]
    [InlineData(1030, "SweepGlobal")]
    public void TheJourneysProgramsSuitACard(int stops, string program)
    {
        var city = new BenchCity(CityGenerator.Create(stops));

        DeviceCounts counts = CudaStandIn.Count(JourneyKernels.Of(city.Packed.Journeys), city.Packed.Pack([city.PlanAt(0)]));

        counts.Kernel(program).AssertSuitsACard(mostSectors: 3);
    }

    [Theory]
    [InlineData(true, 2048, "SpreadSets", "WeighPairs")]
    [InlineData(false, Plans, "CoverShared")]
    public void TheCoverageProgramsSuitACard(bool byFewestTransfers, int sets, params string[] programs)
    {
        var city = new BenchCity(CityGenerator.Create(120));
        PoolLine[] pool = [.. city.PlanAt(0).Lines.Concat(city.PlanAt(1).Lines).Select((line, at) => new PoolLine($"{at}", line.Stops))];
        CoverageInstance instance = PoolCases.Problem(city.Scenario with { Pool = pool }, new CoverageRules(Limits.LinkKm)).Instance;
        var random = new Random(1);
        IEnumerable<int[]> halves =
            Enumerable.Range(0, sets).Select(_ => Enumerable.Range(0, pool.Length).Where(_ => random.Next(2) == 0).ToArray());

        DeviceCounts counts = CudaStandIn.Count(
            CoverageKernels.Family(instance), PoolCases.Batch(halves, byFewestTransfers ? Counting.FewestTransfers : Counting.LeastTime));

        Assert.All(programs, program => counts.Kernel(program).AssertSuitsACard(mostSectors: 4));
    }

    [Fact]
    public void TheCatchmentProgramSuitsACard()
    {
        var rules = new AlignmentRules();
        var zones = new PackedZones(AlignmentChecker.ZonesOf(City.Value.Scenario), rules);
        CatchmentPair[] pairs = [.. new Lattice(zones, rules).Points(300, (_, _) => true).SelectMany(zones.PairsAt)];

        DeviceCounts counts = CudaStandIn.Count(CatchmentKernels.Areas(zones.Instance), new PairBatch(pairs));

        counts.Kernel("AreaOfPair").AssertSuitsACard(mostSectors: 16);
    }

    private static DeviceCounts CountCosts(double capacity)
    {
        BenchCity city = City.Value;
        var costs = new PackedCosts(city.Packed, new PlanRules(), new CostOptions { TransferCapacity = capacity });
        DeviceCounts counts =
            CudaStandIn.Count(CostKernels.Of(costs.Instance), city.Packed.Pack(Enumerable.Range(0, Plans).Select(city.PlanAt)));
        Assert.Equal(1, counts["syncs"]);
        return counts;
    }
}
