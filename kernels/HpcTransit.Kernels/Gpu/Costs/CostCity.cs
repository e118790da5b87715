using ILGPU;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>A pair of stops in one number, whose order is that of the cells of a plan's tables.</summary>
internal readonly record struct PairEnds(int Bits)
{
    private const int StopBits = 16;

    public int From => Bits & ((1 << StopBits) - 1);

    public int To => Bits >> StopBits;

    public static PairEnds Of(int from, int to) => new((to << StopBits) | from);
}

/// <summary>Pairs that have trips, on the device.</summary>
internal struct DevicePairs
{
    public ArrayView<PairEnds> Ends;
    public ArrayView<long> Trips;

    public static DevicePairs Upload(GpuDevice device, CostInstance instance, PairEnds[] pairs) => new()
    {
        Ends = device.Upload<PairEnds>(pairs),
        Trips = device.Upload<long>(Array.ConvertAll(pairs, pair => instance.Trips[(pair.From * instance.StopCount) + pair.To])),
    };
}

/// <summary>
/// A <see cref="CostInstance"/> on the device. Its pairs are served in stages, each of which starts from the best changes at the
/// stops that are still open. If no stop can fill, all pairs are one stage.
/// </summary>
internal struct CostCity
{
    /// <summary>A row of narrow keys starts on a sector of the device's memory.</summary>
    private const int RowAlignment = 8;

    /// <summary>More would save fewer searches for single pairs than finding all changes again costs.</summary>
    private const int MostStages = 4;
    private const int LeastStagePairs = 1024;

    /// <summary>In serving order. There are none if no stop can fill.</summary>
    public DevicePairs InTurn;

    /// <summary>Stage by stage, and within each in the order of their cells.</summary>
    public DevicePairs ByCell;
    public ArrayView<long> Capacities;
    public ArrayView<int> LengthStarts;
    public ArrayView<SectionLength> Lengths;
    public ServiceRule Rule;
    public int PairCount;
    public int PairsPerStage;
    public int StopCount;
    public int RowCells;
    public int PenaltyTicks;

    public static CostCity Upload(GpuDevice device, CostInstance instance)
    {
        PairEnds[] inTurn = instance.CanFill ? Array.ConvertAll(instance.ServingOrder.Value, pair => PairEnds.Of(pair.From, pair.To)) : [];
        int perStage = instance.CanFill ? Math.Max(instance.Trips.Length / MostStages, LeastStagePairs) : instance.Trips.Length;
        PairEnds[] byCell = instance.CanFill
            ? [.. inTurn.Chunk(perStage).SelectMany(stage => stage.OrderBy(pair => pair.Bits))]
            : PairsByCell(instance);
        return new CostCity
        {
            InTurn = DevicePairs.Upload(device, instance, inTurn),
            ByCell = DevicePairs.Upload(device, instance, byCell),
            Capacities = device.Upload<long>(instance.Capacities),
            LengthStarts = device.Upload<int>(instance.LengthStarts),
            Lengths = device.Upload<SectionLength>(instance.Lengths),
            Rule = instance.Rule,
            PairCount = byCell.Length,
            PairsPerStage = perStage,
            StopCount = instance.StopCount,
            RowCells = (instance.StopCount + RowAlignment - 1) / RowAlignment * RowAlignment,
            PenaltyTicks = instance.PenaltyTicks,
        };
    }

    private static PairEnds[] PairsByCell(CostInstance instance)
    {
        List<PairEnds> pairs = [];
        for (int to = 0; to < instance.StopCount; to++)
        {
            for (int from = 0; from < instance.StopCount; from++)
            {
                if (instance.Trips[(from * instance.StopCount) + to] > 0)
                    pairs.Add(PairEnds.Of(from, to));
            }
        }

        return [.. pairs];
    }
}
