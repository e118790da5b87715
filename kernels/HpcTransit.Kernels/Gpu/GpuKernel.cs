using ILGPU;

namespace HpcTransit.Kernels.Gpu;

/// <summary>
/// The host side that all GPU kernels share. It cuts a batch into chunks that fit the device's memory, and queues them all before it
/// waits, so that the host packs one while the device runs another. Only a batch whose copies do not fit takes several round trips.
/// </summary>
internal abstract class GpuKernel<TBatch, TScore> : IKernel<TBatch, TScore>
    where TBatch : IBatch
    where TScore : unmanaged
{
    /// <summary>A batch that fills the device so many times is cut even if it fits, so that the device starts sooner.</summary>
    private const int FillsWorthCutting = 2;

    private readonly GpuQueue _queue;
    private readonly int _itemsToFill;
    private int _queued;

    /// <param name="device">Outlives the kernel.</param>
    /// <param name="threadsPerItem">How many device threads one item of a batch keeps busy.</param>
    protected GpuKernel(GpuDevice device, int threadsPerItem)
    {
        Device = device;
        _itemsToFill = ((device.ThreadsToFill - 1) / Math.Max(threadsPerItem, 1)) + 1;
        _queue = new GpuQueue(device);
    }

    public int PreferredBatchSize => FillsWorthCutting * _itemsToFill;

    protected GpuDevice Device { get; }

    /// <summary>The device memory that one chunk may take.</summary>
    protected long ChunkBytes => Device.ScratchBytesOfKernel;

    public void Start(TBatch batch) => QueueRoundTrip(batch);

    public virtual void Score(TBatch batch, Span<TScore> scores)
    {
        for (int collected = 0; collected < batch.Count; collected = _queued)
        {
            if (_queued == collected)
                QueueRoundTrip(batch);
            _queue.Collect(scores[collected.._queued]);
        }

        _queued = 0;
    }

    public void Dispose() => _queue.Dispose();

    /// <summary>About how much device memory <see cref="Enqueue"/> takes for each item of this batch.</summary>
    protected abstract long BytesPerItem(TBatch batch);

    /// <summary>
    /// Queues the uploads and launches that write every one of <paramref name="scores"/>, for so many items from the first.
    /// </summary>
    protected abstract void Enqueue(GpuQueue queue, TBatch batch, int first, int count, ArrayView<TScore> scores);

    private void QueueRoundTrip(TBatch batch)
    {
        if (batch.Count == 0)
            return;
        long fitting = Math.Max(1, ChunkBytes / Math.Max(BytesPerItem(batch), 1));
        long chunks = Math.Max(((batch.Count - 1) / fitting) + 1, Math.Min(batch.Count / _itemsToFill, FillsWorthCutting));
        int size = (int)((batch.Count - 1) / chunks) + 1;
        do
        {
            int count = Math.Min(size, batch.Count - _queued);
            Enqueue(_queue, batch, _queued, count, _queue.Begin<TScore>(count));
            _queue.End<TScore>(count);
            _queued += count;
        }
        while (_queued < batch.Count && _queue.CopiedBytes < ChunkBytes / 2);
    }
}
