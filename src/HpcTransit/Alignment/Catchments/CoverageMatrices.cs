using HpcTransit.Compute;
using HpcTransit.Geometry;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Catchments;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Alignment.Catchments;

/// <summary>Builds the catchment matrix W and the trip-coverage matrix W T Wᵀ on a back end.</summary>
internal sealed class CoverageMatrices(PackedZones zones, RunOptions run) : IDisposable
{
    /// <summary>Scores under about a millionth of a catchment are rounding noise from zones that it does not touch.</summary>
    private const int LeastScore = 512;

    // Both matrices take the CPU less time than a device needs to start, so auto never takes one.
    private readonly KernelSource<PairBatch, int> _areas =
        KernelSource.Open(CatchmentKernels.Areas(zones.Instance), run, new Workload<PairBatch>(0, _ => default));

    private KernelSource<ProductBatch, float>? _products;

    /// <summary>T: trips by origin and destination zone, with a zero diagonal; or T + Tᵀ.</summary>
    public static DenseMatrix TripsOf(Demand demand, bool bothWays)
    {
        var trips = new DenseMatrix(new float[demand.Size * demand.Size], demand.Size);
        for (int origin = 0; origin < demand.Size; origin++)
        {
            foreach (Flow flow in demand.From(origin))
            {
                float value = (float)(flow.MilliTrips / Units.MilliPerTrip);
                trips[origin][flow.To] += value;
                if (bothWays)
                    trips[flow.To][origin] += value;
            }
        }

        return trips;
    }

    /// <summary>W: the weighted share of each zone (a column) that each station (a row) covers.</summary>
    public SparseMatrix Catchments(IReadOnlyList<PlanePoint> stations)
    {
        (int Station, CatchmentPair Pair)[] near =
            [.. stations.SelectMany((point, station) => zones.PairsAt(point).Select(pair => (station, pair)))];
        CatchmentPair[] pairs = Array.ConvertAll(near, each => each.Pair);
        var scores = new int[pairs.Length];
        InBlocks(_areas, pairs.Length, 1, (kernel, first, count) =>
            kernel.Score(new PairBatch(pairs.AsMemory(first, count)), scores.AsSpan(first, count)));

        int[] kept = [.. Enumerable.Range(0, pairs.Length).Where(pair => scores[pair] >= LeastScore)];
        var starts = new int[stations.Count + 1];
        foreach (int pair in kept)
            starts[near[pair].Station + 1]++;
        for (int station = 0; station < stations.Count; station++)
            starts[station + 1] += starts[station];
        return new SparseMatrix(
            starts,
            Array.ConvertAll(kept, pair => pairs[pair].Zone),
            Array.ConvertAll(kept, pair => (float)(zones.ToSquareMetres(scores[pair]) / zones.Areas[pairs[pair].Zone])));
    }

    /// <summary>W T Wᵀ, as W (W Tᵀ)ᵀ: both products then run over the few entries of W's rows.</summary>
    public DenseMatrix TripCoverage(SparseMatrix catchments, DenseMatrix trips) => Multiply(catchments, TripsToStations(catchments, trips));

    /// <summary>T Wᵀ: the trips from each zone that end in each station's catchment.</summary>
    public DenseMatrix TripsToStations(SparseMatrix catchments, DenseMatrix trips) => Transposed(Multiply(catchments, Transposed(trips)));

    /// <summary>Adds the back end, and any fault of its device, to an outcome.</summary>
    public SolveOutcome Describe(SolveOutcome outcome)
    {
        SolveOutcome? ofProducts = _products?.Describe(outcome);
        outcome = _areas.Describe(ofProducts ?? outcome);
        DeviceWork? both = DeviceWork.Sum([outcome.Device, ofProducts?.Device]);
        const string Role = "It worked out the catchments and the trips that they cover; the search reads those on the CPU.";
        return both is null ? outcome : outcome with { Device = both with { Role = Role, Evaluations = 0 } };
    }

    public void Dispose()
    {
        _products?.Dispose();
        _areas.Dispose();
    }

    private static DenseMatrix Transposed(DenseMatrix matrix)
    {
        const int Tile = 64;
        int width = matrix.Width, height = matrix.Values.Length / width;
        var result = new float[matrix.Values.Length];
        for (int top = 0; top < height; top += Tile)
        {
            for (int column = 0; column < width; column++)
            {
                for (int row = top; row < Math.Min(height, top + Tile); row++)
                    result[(column * height) + row] = matrix.Values[(row * width) + column];
            }
        }

        return new DenseMatrix(result, height);
    }

    private DenseMatrix Multiply(SparseMatrix left, DenseMatrix right)
    {
        _products ??= KernelSource.Open(CatchmentKernels.Products, run, new Workload<ProductBatch>(0, _ => default));
        float[] product = GC.AllocateUninitializedArray<float>(left.RowCount * right.Width);
        InBlocks(_products, left.RowCount, right.Width, (kernel, first, rows) =>
            kernel.Score(new ProductBatch(left, right, first, rows), product.AsSpan(first * right.Width, rows * right.Width)));
        return new DenseMatrix(product, right.Width);
    }

    /// <summary>Deals out blocks of items to a kernel on each thread, or to one kernel on a device.</summary>
    private void InBlocks<TBatch, TScore>(
        KernelSource<TBatch, TScore> source, int items, int scoresAnItem, Action<IKernel<TBatch, TScore>, int, int> score)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        const int LeastBlock = 64;
        using var kernels = new ScratchTeam<IKernel<TBatch, TScore>>(source.IsOnDevice ? 1 : run.BusyThreads, source.Create);
        int block = Math.Max(LeastBlock, kernels.First.PreferredBatchSize / scoresAnItem);
        kernels.ForEach((items + block - 1) / block, (job, kernel) => score(kernel, job * block, Math.Min(block, items - (job * block))));
    }
}
