using HpcTransit.Kernels.Gpu.Journeys;
using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;

namespace HpcTransit.Kernels.Gpu.Coverage;

/// <summary>The lines and plans are laid out as in <see cref="SweepArguments"/>.</summary>
internal struct KeyArguments
{
    public JourneyTiles City;
    public ArrayView<LineStop> Stops;
    public ArrayView<int> PlanStarts;
    public ArrayView<int> Labels;

    /// <summary>For each tile, each plan's score from it.</summary>
    public ArrayView<long> Parts;
    public RideWorth Worth;
    public int Plans;
    public int Ceiling;
    public int RideBits;
}

/// <summary>Device code for coverage by least time. A group is a (tile, plan) pair and a thread is an origin.</summary>
internal static class KeyPrograms
{
    public static readonly GpuProgram<KeyArguments> Sweep = new(SweepKeys);

    private static void SweepKeys(int firstGroup, KeyArguments arguments)
    {
        JourneyTiles city = arguments.City;
        var labels = new WideLabels(arguments.Labels, JourneyPrograms.FirstCell(city));
        int group = firstGroup + Grid.IdxX, tile = group / arguments.Plans, plan = group % arguments.Plans;
        for (int stop = 0; stop < city.StopCount; stop++)
            labels.Write(stop, labels.NoPath);
        labels.Write(city.Origins[(tile * Group.DimX) + Group.IdxX], 0);
        JourneyPrograms.Settle(
            labels, arguments.Stops, arguments.PlanStarts[plan], arguments.PlanStarts[plan + 1], city.PenaltyTicks);

        long score = 0;
        for (int row = city.TileStarts[tile], end = city.TileStarts[tile + 1]; row < end; row++)
        {
            int rides = IntrinsicMath.Min(labels.Read(city.Destinations[row]), arguments.Ceiling) & arguments.RideBits;
            int worth = (rides == 1 ? arguments.Worth.One : 0) + (rides == 2 ? arguments.Worth.Two : 0)
                + (rides == 3 ? arguments.Worth.Three : 0);
            score += (long)city.Weights[(row * Group.DimX) + Group.IdxX] * worth;
        }

        score = GroupExtensions.AllReduce<long, AddInt64>(score);
        if (Group.IdxX == 0)
            arguments.Parts[group] = score;
    }
}
