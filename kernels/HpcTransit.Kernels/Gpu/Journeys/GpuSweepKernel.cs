using System.Runtime.CompilerServices;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Journeys;

/// <summary>
/// The host side of a kernel that weighs the labels of journeys: plans go up, one score a plan comes down. A score is some 64-bit
/// sums over the tiles.
/// </summary>
internal abstract class GpuSweepKernel<TScore> : GpuKernel<PlanBatch, TScore>
    where TScore : unmanaged
{
    private static readonly LineStop Spare = new(0, TileLabels.NoPath, TileLabels.NoPath);
    private readonly JourneyTiles _city;

    protected GpuSweepKernel(GpuDevice device, JourneyInstance instance)
        : this(device, device.Resident(instance, () => JourneyTiles.Upload(device, instance)))
    {
    }

    private GpuSweepKernel(GpuDevice device, JourneyTiles city) : base(device, city.TileCount * device.MostGroupSize)
    {
        _city = city;
        AreLabelsShared = JourneyTiles.FitsShared(device, city.LabelCount);
        device.Load(PartSums.Program);
    }

    protected bool AreLabelsShared { get; }

    // Doubled, to leave half of a chunk's memory for labels.
    protected sealed override long BytesPerItem(PlanBatch batch) =>
        2 * (((long)batch.Stops.Length * Unsafe.SizeOf<LineStop>() / batch.Count) + ((_city.TileCount + 1) * Unsafe.SizeOf<TScore>()));

    protected sealed override void Enqueue(GpuQueue queue, PlanBatch batch, int first, int count, ArrayView<TScore> scores)
    {
        var grid = new GpuGrid(count * _city.TileCount, Device.MostGroupSize);
        int labelBytes = _city.LabelCount * sizeof(int);
        int atOnce = AreLabelsShared ? 0 : (int)Math.Clamp(ChunkBytes / 2 / labelBytes, 1, Math.Max(grid.Groups, 1));
        ArrayView<long> sums = scores.Cast<long>();
        var work = new SweepArguments
        {
            City = _city,
            Stops = SendStops(queue, batch, first, count),
            PlanStarts = SendPlanStarts(queue, batch, first, count),
            Labels = queue.Scratch<int>(atOnce * _city.LabelCount),
            Parts = queue.Scratch<long>(_city.TileCount * sums.IntLength),
            Plans = count,
        };
        Sweep(queue, AreLabelsShared ? grid with { DynamicSharedBytes = labelBytes } : grid with { MostAtOnce = atOnce }, work);
        PartSums.Launch(queue, work.Parts, _city.TileCount, sums, Device.MostGroupSize);
    }

    /// <summary>Launches the program that writes <see cref="SweepArguments.Parts"/>.</summary>
    protected abstract void Sweep(GpuQueue queue, GpuGrid grid, SweepArguments work);

    private static ArrayView<LineStop> SendStops(GpuQueue queue, PlanBatch batch, int first, int count)
    {
        ReadOnlySpan<int> lineStarts = batch.LineStarts[batch.PlanStarts[first]..(batch.PlanStarts[first + count] + 1)];
        Span<LineStop> stops = queue.Stage<LineStop>(lineStarts[^1] - lineStarts[0] + 2);
        stops[0] = stops[^1] = Spare;
        batch.Stops[lineStarts[0]..lineStarts[^1]].CopyTo(stops[1..]);
        foreach (int start in lineStarts)
        {
            ref LineStop stop = ref stops[1 + start - lineStarts[0]];
            stop = Spare with { Stop = stop.Stop };
        }

        return queue.Send<LineStop>(stops.Length);
    }

    private static ArrayView<int> SendPlanStarts(GpuQueue queue, PlanBatch batch, int first, int count)
    {
        Span<int> starts = queue.Stage<int>(count + 1);
        for (int plan = 0; plan <= count; plan++)
            starts[plan] = 1 + batch.LineStarts[batch.PlanStarts[first + plan]] - batch.LineStarts[batch.PlanStarts[first]];
        return queue.Send<int>(starts.Length);
    }
}
