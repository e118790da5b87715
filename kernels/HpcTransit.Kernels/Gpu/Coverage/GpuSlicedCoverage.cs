using HpcTransit.Kernels.Coverage;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Coverage;

/// <summary>The host side of coverage by fewest transfers: a bit for each line and set goes up, one score a set comes down.</summary>
internal sealed class GpuSlicedCoverage : GpuKernel<SetBatch, long>
{
    private readonly DevicePool _pool;

    public GpuSlicedCoverage(GpuDevice device, CoverageInstance instance)
        : base(device, (instance.StopCount / SlicedPrograms.SetsAWord) + 1)
    {
        _pool = device.Resident(instance, () => DevicePool.Upload(device, instance));
        device.Load(SlicedPrograms.Spread);
        device.Load(SlicedPrograms.Weigh);
        device.Load(PartSums.Program);
    }

    // Doubled, to leave half of a chunk's memory for the stops reached.
    protected override long BytesPerItem(SetBatch batch) => 2 * ((sizeof(long) * (_pool.StopCount + 1L)) + (_pool.LineCount / 8));

    protected override void Enqueue(GpuQueue queue, SetBatch batch, int first, int count, ArrayView<long> scores)
    {
        int words = ((count - 1) / SlicedPrograms.SetsAWord) + 1, cells = CoverageInstance.MostRides * _pool.StopCount * words;
        int atOnce = (int)Math.Clamp(ChunkBytes / 2 / sizeof(uint) / cells, 1, _pool.StopCount);
        batch.Slice(first, count, queue.Stage<uint>(_pool.LineCount * words), words);
        var arguments = new SliceArguments
        {
            Pool = _pool,
            Chosen = queue.Send<uint>(_pool.LineCount * words),
            Reached = queue.Scratch<uint>(atOnce * cells),
            Parts = queue.Scratch<long>(_pool.StopCount * count),
            Sets = count,
            Words = words,
        };
        for (; arguments.FirstOrigin < _pool.StopCount; arguments.FirstOrigin += atOnce)
        {
            arguments.Origins = Math.Min(atOnce, _pool.StopCount - arguments.FirstOrigin);
            queue.Launch(SlicedPrograms.Spread, GpuGrid.Covering(arguments.Origins * words, Device.MostGroupSize), arguments);
            queue.Launch(SlicedPrograms.Weigh, GpuGrid.Covering(arguments.Origins * count, Device.MostGroupSize), arguments);
        }

        PartSums.Launch(queue, arguments.Parts, _pool.StopCount, scores, Device.MostGroupSize);
    }
}
