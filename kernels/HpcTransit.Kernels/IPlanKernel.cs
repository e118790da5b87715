namespace HpcTransit.Kernels;

/// <summary>
/// Scores whole plans. An instance owns its scratch memory and serves one thread; once warm it allocates nothing.
/// Every form of a kernel gives the same bits.
/// </summary>
internal interface IPlanKernel<TScore> : IDisposable
    where TScore : unmanaged
{
    /// <summary>How many plans a call should hold to keep the hardware busy: 1 on a CPU.</summary>
    int PreferredBatchSize { get; }

    /// <summary>Writes the score of each plan of the batch, in order.</summary>
    void Score(PlanBatch batch, Span<TScore> scores);
}
