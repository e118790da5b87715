namespace HpcTransit.Benchmarking;

/// <summary>What to time. Every combination is one row.</summary>
internal sealed record BenchOptions(
    IReadOnlyList<IBenchKernel> Kernels, IReadOnlyList<BenchTarget> Targets, IReadOnlyList<int> Threads)
{
    /// <summary>Null takes 1, 32 and, on a device, the size that fills it.</summary>
    public IReadOnlyList<int>? BatchSizes { get; init; }

    public double RowSeconds { get; init; } = 0.1;

    /// <summary>Each runs on the most of the <see cref="Threads"/>.</summary>
    public IReadOnlyList<BenchSearch> Searches { get; init; } = [];

    /// <summary>About how long the SIMD run takes that sets a search's goal.</summary>
    public double SearchSeconds { get; init; }
}

/// <summary>One measurement.</summary>
/// <param name="Kernel">What was timed.</param>
/// <param name="Stops">The size of the city.</param>
/// <param name="Target">Where it ran.</param>
/// <param name="Threads">Host threads, each with a kernel of its own.</param>
/// <param name="BatchSize">Items a call.</param>
/// <param name="PerSecond">Items a second over all threads, with transfers and without compiling.</param>
internal sealed record BenchRow(IBenchKernel Kernel, int Stops, BenchTarget Target, int Threads, int BatchSize, double PerSecond)
{
    /// <summary>How many different items were scored while the clock ran.</summary>
    public int DistinctItems { get; init; }

    /// <summary>For the kernel's programs, once a run; null on the CPU.</summary>
    public double? CompileSeconds { get; init; }

    /// <summary>For one batch, up and down, when nothing overlaps it; null on the CPU.</summary>
    public double? TransferSeconds { get; init; }

    /// <summary>Against the best that the scalar kernel did on one thread with the same kernel and city.</summary>
    public double SpeedUpAmong(IEnumerable<BenchRow> rows) => PerSecond / rows
        .Where(row => (row.Kernel, row.Stops, row.Target, row.Threads) == (Kernel, Stops, BenchTarget.Scalar, 1))
        .Max(row => row.PerSecond);
}
