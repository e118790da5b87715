using System.Runtime.CompilerServices;
using HpcTransit.Kernels.Coverage;
using HpcTransit.Kernels.Gpu.Journeys;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Coverage;

/// <summary>
/// Coverage by least time, read from the low bits of the GPU journeys kernel's labels. Plans are in <see cref="JourneyKeys"/>.
/// </summary>
internal sealed class GpuJourneyCoverage : GpuKernel<PlanBatch, long>
{
    private readonly CoverageInstance _instance;
    private readonly JourneyTiles _city;
    private readonly int _tileSize;

    public GpuJourneyCoverage(GpuDevice device, CoverageInstance instance) : base(device, instance.StopCount)
    {
        (_instance, _tileSize) = (instance, Math.Min(JourneyPrograms.LargestTile, device.MostGroupSize));
        _city = device.Resident(instance, () => JourneyTiles.Upload(device, instance.Keys.Journeys, _tileSize));
    }

    // Doubled, to leave half of a chunk's memory for labels.
    protected override long BytesPerItem(PlanBatch batch) =>
        2 * (((long)batch.Stops.Length * Unsafe.SizeOf<LineStop>() / batch.Count) + ((_city.TileCount + 1) * sizeof(long)));

    protected override void Enqueue(GpuQueue queue, PlanBatch batch, int first, int count, ArrayView<long> scores)
    {
        int groups = count * _city.TileCount, cells = _city.StopCount * _tileSize;
        int atOnce = (int)Math.Clamp(ChunkBytes / 2 / sizeof(int) / cells, 1, Math.Max(groups, 1));
        var arguments = new KeyArguments
        {
            City = _city,
            Stops = GpuJourneyKernel.SendStops(queue, batch, first, count),
            PlanStarts = GpuJourneyKernel.SendPlanStarts(queue, batch, first, count),
            Labels = queue.Scratch<int>(atOnce * cells),
            Parts = queue.Scratch<long>(groups),
            Worth = new RideWorth(_instance.Worth[0], _instance.Worth[1], _instance.Worth[2]),
            Plans = count,
            Ceiling = (int)_instance.Keys.Ceiling,
            RideBits = _instance.Keys.Scale - 1,
        };
        queue.Launch(KeyPrograms.Sweep, new GpuGrid(groups, _tileSize) { MostAtOnce = atOnce }, arguments);
        PartSums.Launch(queue, arguments.Parts, _city.TileCount, scores, _tileSize);
    }
}
