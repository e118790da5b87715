using HpcTransit.Alignment.Catchments;
using HpcTransit.Checking;
using HpcTransit.Geometry;
using HpcTransit.Kernels.Catchments;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>Rows of the trip-coverage matrix of a lattice of stations: the larger of the two products that give it.</summary>
internal sealed class TripCoverageBench : IBenchKernel
{
    public string Name => "trip-coverage";

    public string Unit => "matrix rows";

    public BenchCase Prepare(BenchCity city)
    {
        (PackedZones zones, PlanePoint[] stations) = CatchmentBench.StationsOf(city);
        using var matrices = new CoverageMatrices(zones, new RunOptions { Backend = Backend.Simd });
        SparseMatrix catchments = matrices.Catchments(stations);
        DenseMatrix trips = matrices.TripsToStations(
            catchments, CoverageMatrices.TripsOf(AlignmentChecker.ZonesOf(city.Scenario).Demand, bothWays: false));
        return BenchCase.Of(CatchmentKernels.Products, stations.Length, items => Rows([.. items]));

        ProductBatch Rows(int[] rows)
        {
            int entries = 0;
            var left = new SparseMatrix(
                [0, .. rows.Select(row => entries += catchments.ColumnsOf(row).Length)],
                [.. rows.SelectMany(row => catchments.ColumnsOf(row).ToArray())],
                [.. rows.SelectMany(row => catchments.ValuesOf(row).ToArray())]);
            return new ProductBatch(left, trips, 0, rows.Length);
        }
    }
}
