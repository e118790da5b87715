using ILGPU;

namespace HpcTransit.Kernels.Gpu;

/// <summary>
/// The host side that all GPU kernels share. It cuts a batch into chunks that fill the device and fit its memory, and
/// feeds them through two queues in turn, so that the host packs and sends one while the device runs the other.
/// </summary>
internal abstract class GpuKernel<TBatch, TScore> : IKernel<TBatch, TScore>
    where TBatch : IBatch
    where TScore : unmanaged
{
    private const int QueueCount = 2;
    private readonly GpuQueue[] _queues;
    private readonly int _itemsToFill;

    /// <param name="device">Outlives the kernel.</param>
    /// <param name="threadsPerItem">How many device threads one item of a batch keeps busy.</param>
    protected GpuKernel(GpuDevice device, int threadsPerItem)
    {
        Device = device;
        _itemsToFill = ((device.ThreadsToFill - 1) / Math.Max(threadsPerItem, 1)) + 1;
        _queues = [new GpuQueue(device), new GpuQueue(device)];
    }

    public int PreferredBatchSize => QueueCount * _itemsToFill;

    protected GpuDevice Device { get; }

    /// <summary>The device memory that one chunk may take.</summary>
    protected long ChunkBytes => Device.ScratchBytes / QueueCount;

    public virtual void Score(TBatch batch, Span<TScore> scores)
    {
        if (batch.Count == 0)
            return;
        int size = (int)Math.Clamp(ChunkBytes / Math.Max(BytesPerItem(batch), 1), 1, _itemsToFill);
        int chunks = ((batch.Count - 1) / size) + 1;
        for (int chunk = 0; chunk < chunks + QueueCount; chunk++)
        {
            GpuQueue queue = _queues[chunk % QueueCount];
            int running = chunk - QueueCount;
            if (running >= 0)
                queue.Collect(scores.Slice(running * size, CountOf(running)));
            if (chunk >= chunks)
                continue;
            Enqueue(queue, batch, chunk * size, CountOf(chunk), queue.Begin<TScore>(CountOf(chunk)));
            queue.End<TScore>(CountOf(chunk));
        }

        int CountOf(int chunk) => Math.Min(size, batch.Count - (chunk * size));
    }

    public void Dispose() => Array.ForEach(_queues, queue => queue.Dispose());

    /// <summary>About how much device memory <see cref="Enqueue"/> takes for each item of this batch.</summary>
    protected abstract long BytesPerItem(TBatch batch);

    /// <summary>
    /// Queues the uploads and launches that write every one of <paramref name="scores"/>, for so many items from the first.
    /// </summary>
    protected abstract void Enqueue(GpuQueue queue, TBatch batch, int first, int count, ArrayView<TScore> scores);
}
