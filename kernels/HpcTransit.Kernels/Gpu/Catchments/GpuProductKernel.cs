using HpcTransit.Kernels.Catchments;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Catchments;

/// <summary>The host side of the product kernel: each matrix goes up once, and the product comes down in chunks.</summary>
internal sealed class GpuProductKernel : GpuKernel<ProductBatch, float>
{
    public GpuProductKernel(GpuDevice device) : base(device, 1) => device.Load(CatchmentPrograms.Products);

    protected override long BytesPerItem(ProductBatch batch) => sizeof(float);

    protected override void Enqueue(GpuQueue queue, ProductBatch batch, int first, int count, ArrayView<float> scores)
    {
        var arguments = new ProductArguments
        {
            RowStarts = Device.Shared(batch.Left.RowStarts),
            Columns = Device.Shared(batch.Left.Columns),
            Values = Device.Shared(batch.Left.Values),
            Right = Device.Shared(batch.Right.Values),
            Scores = scores,
            Width = batch.Right.Width,
            First = (batch.FirstRow * batch.Right.Width) + first,
            Count = count,
        };
        queue.Launch(CatchmentPrograms.Products, GpuGrid.Covering(count, Device.MostGroupSize), arguments);
    }
}
