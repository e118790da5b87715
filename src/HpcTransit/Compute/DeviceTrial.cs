using System.Diagnostics;
using HpcTransit.Kernels;

namespace HpcTransit.Compute;

/// <summary>Times a device against the CPU on the problem at hand, which no table of cards could foretell.</summary>
internal static class DeviceTrial
{
    private const double SecondsEach = 0.25;

    /// <summary>A device must win clearly: the host still has to make its batches.</summary>
    private const double Margin = 1.25;

    public static bool IsFaster<TBatch, TScore>(
        KernelFamily<TBatch, TScore> family, DeviceSession session, Workload<TBatch> workload, int threads)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        using var gpu = new GuardedKernel<TBatch, TScore>(family, session);
        if (session.HasFailed)
            return false;
        TBatch sample = workload.Sample(gpu.PreferredBatchSize);
        double gpuSeconds = BestSeconds(gpu, sample) / workload.UsefulShare(sample.Count);
        if (session.HasFailed)
            return false;
        using IKernel<TBatch, TScore> cpu = family.Simd();
        int cores = Math.Min(threads, Environment.ProcessorCount);
        return gpuSeconds * Margin < BestSeconds(cpu, sample) / cores / workload.CpuAdvantage;
    }

    // At least two calls, as the first pays for compiling and checking.
    private static double BestSeconds<TBatch, TScore>(IKernel<TBatch, TScore> kernel, TBatch batch)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        var scores = new TScore[batch.Count];
        double best = double.PositiveInfinity;
        var clock = Stopwatch.StartNew();
        for (int call = 0; call < 2 || clock.Elapsed.TotalSeconds < SecondsEach; call++)
        {
            long start = Stopwatch.GetTimestamp();
            kernel.Score(batch, scores);
            best = Math.Min(best, (double)Math.Max(1, Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return best;
    }
}
