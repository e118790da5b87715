using System.Runtime.CompilerServices;
using HpcTransit.Kernels.Catchments;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Catchments;

/// <summary>The host side of the catchment kernel: the zones stay on the device, pairs go up, and areas come down.</summary>
internal sealed class GpuCatchmentKernel : GpuKernel<PairBatch, int>
{
    private readonly AreaArguments _city;

    public GpuCatchmentKernel(GpuDevice device, CatchmentInstance instance) : base(device, 1)
    {
        _city = device.Resident(instance, () => new AreaArguments
        {
            X = device.Upload<float>(instance.Outlines.X),
            Y = device.Upload<float>(instance.Outlines.Y),
            Boxes = device.Upload<RunBox>(instance.Outlines.Boxes),
            RunStarts = device.Upload<int>(instance.Outlines.RunStarts),
            Discs = device.Upload<WeightedDisc>(instance.Discs),
            DiscCount = instance.Discs.Length,
            IsManhattan = instance.IsManhattan ? 1 : 0,
        });
        device.Load(CatchmentPrograms.Areas);
    }

    protected override long BytesPerItem(PairBatch batch) => Unsafe.SizeOf<CatchmentPair>() + sizeof(int);

    protected override void Enqueue(GpuQueue queue, PairBatch batch, int first, int count, ArrayView<int> scores) => queue.Launch(
        CatchmentPrograms.Areas,
        GpuGrid.Covering(count, Math.Min(64, Device.MostGroupSize)),
        _city with { Pairs = queue.Upload(batch.Pairs.Span.Slice(first, count)), Scores = scores, Count = count });
}
