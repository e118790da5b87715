using HpcTransit.Alignment.Candidates;
using HpcTransit.Alignment.Catchments;
using HpcTransit.Checking;
using HpcTransit.Geometry;
using HpcTransit.Kernels.Catchments;

namespace HpcTransit.Benchmarking;

internal sealed class CatchmentBench : IBenchKernel
{
    private const int Stations = 1000;

    public string Name => "catchment";

    public string Unit => "station-zone pairs";

    public static (PackedZones Zones, PlanePoint[] Stations) StationsOf(BenchCity city)
    {
        var rules = new AlignmentRules();
        var zones = new PackedZones(AlignmentChecker.ZonesOf(city.Scenario), rules);
        PlanePoint[] stations = [.. new Lattice(zones, rules).Points(Stations, (_, _) => true)];
        Require.That(stations.SelectMany(zones.PairsAt).Any(), "The zones are too small to hold a station.");
        return (zones, stations);
    }

    public BenchCase Prepare(BenchCity city)
    {
        (PackedZones zones, PlanePoint[] stations) = StationsOf(city);
        CatchmentPair[] pairs = [.. stations.SelectMany(zones.PairsAt)];
        return BenchCase.Of(CatchmentKernels.Areas(zones.Instance), pairs.Length, items =>
            new PairBatch(items.Select(item => pairs[item]).ToArray()));
    }
}
