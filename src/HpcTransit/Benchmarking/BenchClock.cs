using System.Diagnostics;
using HpcTransit.Kernels.Gpu;

namespace HpcTransit.Benchmarking;

internal static class BenchClock
{
    /// <summary>Batches a second of the workers together, each on a thread of its own for about so long.</summary>
    public static double Rate(IReadOnlyList<IBenchWorker> workers, double seconds)
    {
        using var start = new Barrier(workers.Count);
        Task<Lap>[] laps = [.. workers.Select(worker => Task.Factory.StartNew(
            () => Run(worker, start, seconds), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        Lap[] done = Task.WhenAll(laps).GetAwaiter().GetResult();
        return done.Sum(lap => lap.Batches) / Stopwatch.GetElapsedTime(done.Min(lap => lap.Start), done.Max(lap => lap.End)).TotalSeconds;
    }

    public static double TransferSeconds(IBenchWorker worker, GpuDevice device)
    {
        Stopwatch clock = device.TransferClock = new Stopwatch();
        worker.ScoreNext();
        device.TransferClock = null;
        return clock.Elapsed.TotalSeconds;
    }

    private static Lap Run(IBenchWorker worker, Barrier barrier, double seconds)
    {
        barrier.SignalAndWait();
        long start = Stopwatch.GetTimestamp(), deadline = start + (long)(seconds * Stopwatch.Frequency), batches = 0, now;
        do
        {
            worker.ScoreNext();
            batches++;
        }
        while ((now = Stopwatch.GetTimestamp()) < deadline);
        return new Lap(batches, start, now);
    }

    private readonly record struct Lap(long Batches, long Start, long End);
}
