using HpcTransit.Alignment.Candidates;
using HpcTransit.Alignment.Catchments;
using HpcTransit.Checking;
using HpcTransit.Kernels.Catchments;

namespace HpcTransit.Benchmarking;

internal sealed class CatchmentBench : IBenchKernel
{
    private const int Stations = 1000;

    public string Name => "catchment";

    public string Unit => "station-zone pairs";

    public BenchCase Prepare(BenchCity city)
    {
        var rules = new AlignmentRules();
        var zones = new PackedZones(AlignmentChecker.ZonesOf(city.Scenario), rules);
        CatchmentPair[] pairs = [.. new Lattice(zones, rules).Points(Stations, (_, _) => true).SelectMany(zones.PairsAt)];
        Require.That(pairs.Length > 0, "The zones are too small to hold a station.");
        return BenchCase.Of(CatchmentKernels.Areas(zones.Instance), pairs.Length, items =>
            new PairBatch(items.Select(item => pairs[item]).ToArray()));
    }
}
