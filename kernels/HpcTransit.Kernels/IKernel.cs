namespace HpcTransit.Kernels;

/// <summary>The input of one call to a kernel: plans, subsets of a pool, or station and zone pairs.</summary>
internal interface IBatch
{
    /// <summary>How many scores the call writes.</summary>
    int Count { get; }
}

/// <summary>
/// The scalar, SIMD or GPU form of a kernel. An instance owns its scratch memory and serves one thread at a time;
/// once warm it allocates nothing.
/// </summary>
internal interface IKernel<in TBatch, TScore> : IDisposable
    where TBatch : IBatch
    where TScore : unmanaged
{
    /// <summary>How many items a call should hold to keep the hardware busy: 1 on a CPU. Any count is accepted.</summary>
    int PreferredBatchSize => 1;

    /// <summary>
    /// Sets a device to work on a batch and returns, so that the thread can prepare another for a second kernel. The next call
    /// must be <see cref="Score"/> with the same batch, unchanged. A CPU form does all its work then.
    /// </summary>
    void Start(TBatch batch)
    {
    }

    /// <summary>Writes the score of each item of the batch, in order.</summary>
    void Score(TBatch batch, Span<TScore> scores);

    // A CPU form holds only managed memory.
    void IDisposable.Dispose()
    {
    }
}
