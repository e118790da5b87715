using BenchmarkDotNet.Attributes;
using HpcTransit.Alignment;
using HpcTransit.Alignment.Candidates;
using HpcTransit.Alignment.Catchments;
using HpcTransit.Checking;
using HpcTransit.Formats;
using HpcTransit.Geometry;
using HpcTransit.Kernels.Catchments;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarks;

/// <summary>
/// The catchment and trip-coverage matrices of 5,000 candidates, from zones in memory, on all cores: on São Paulo where
/// HPCTRANSIT_DATA is set, else on the example city. The baseline clips with NetTopologySuite, and multiplies as SIMD does.
/// </summary>
public class CatchmentBenchmarks
{
    private readonly AlignmentRules _rules = new();
    private ZoneSystem _zones = null!;
    private PackedZones _packed = null!;
    private PlanePoint[] _stations = [];

    /// <summary>Also proves that the two ways agree, on a sample of the stations.</summary>
    [GlobalSetup]
    public void Read()
    {
        string? data = Environment.GetEnvironmentVariable("HPCTRANSIT_DATA");
        _zones = ScenarioReader.Read(string.IsNullOrEmpty(data) ? "example:city" : Path.Combine(data, "zones", "sao-paulo")).Zones!;
        _packed = new PackedZones(_zones, _rules);
        _stations = [.. new Lattice(_packed, _rules).Points(AlignOptions.LatticeCandidates, (_, _) => true)];

        PlanePoint[] sample = [.. _stations.Where((_, index) => index % 100 == 0)];
        using var matrices = new CoverageMatrices(_packed, new RunOptions());
        float[] areas = Array.ConvertAll(_packed.Areas, area => (float)area);
        (SparseMatrix computed, SparseMatrix clipped) = (matrices.Catchments(sample), Clip(sample));
        if (Enumerable.Range(0, sample.Length)
            .Any(row => Math.Abs(computed.Dot(row, areas) - clipped.Dot(row, areas)) > 1e-3 * clipped.Dot(row, areas)))
            throw new InvalidOperationException("The kernel and NetTopologySuite disagree.");
    }

    [Benchmark(Baseline = true)]
    public float[] NetTopologySuite()
    {
        using var matrices = new CoverageMatrices(_packed, new RunOptions { Backend = Backend.Simd });
        return matrices.TripCoverage(Clip(_stations), CoverageMatrices.TripsOf(_zones.Demand, bothWays: false)).Values;
    }

    [Benchmark]
    public float[] Scalar() => ByKernels(Backend.Scalar);

    [Benchmark]
    public float[] Simd() => ByKernels(Backend.Simd);

    private float[] ByKernels(Backend backend)
    {
        using var matrices = new CoverageMatrices(new PackedZones(_zones, _rules), new RunOptions { Backend = backend });
        return matrices.TripCoverage(matrices.Catchments(_stations), CoverageMatrices.TripsOf(_zones.Demand, bothWays: false)).Values;
    }

    private SparseMatrix Clip(PlanePoint[] stations)
    {
        var clipper = new CatchmentClipper(_zones.Zones, _packed.Projection, _rules);
        var rows = new (int Zone, float Share)[stations.Length][];
        Parallel.For(0, rows.Length, row =>
            rows[row] = Array.ConvertAll(clipper.Around(stations[row]), piece => (piece.Zone, (float)piece.Share)));
        int entries = 0;
        return new SparseMatrix(
            [0, .. rows.Select(row => entries += row.Length)],
            [.. rows.SelectMany(row => row).Select(entry => entry.Zone)],
            [.. rows.SelectMany(row => row).Select(entry => entry.Share)]);
    }
}
