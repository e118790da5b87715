using System.Diagnostics;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

internal static class BenchClock
{
    /// <summary>Batches a second of the workers together, each on a thread of its own for about so long, and what they scored.</summary>
    public static (double BatchesPerSecond, int[] Items) Rate(IReadOnlyList<IBenchWorker> workers, double seconds)
    {
        using var team = new WorkerTeam(workers.Count);
        var done = new Lap[workers.Count];
        team.Run(worker => done[worker] = Run(workers[worker], seconds));
        TimeSpan elapsed = Stopwatch.GetElapsedTime(done.Min(lap => lap.Start), done.Max(lap => lap.End));
        return (done.Sum(lap => lap.Batches) / elapsed.TotalSeconds,
            [.. workers.SelectMany((worker, index) => worker.ItemsOfLast(done[index].Batches))]);
    }

    /// <summary>The least time that a batch's copies took, over the batches of about so long.</summary>
    public static double TransferSeconds(IBenchWorker worker, GpuDevice device, double seconds)
    {
        double least = double.PositiveInfinity;
        long start = Stopwatch.GetTimestamp();
        do
        {
            device.TransferClock = new Stopwatch();
            worker.ScoreNext();
            least = Math.Min(least, device.TransferClock.Elapsed.TotalSeconds);
        }
        while (Stopwatch.GetElapsedTime(start).TotalSeconds < seconds);
        device.TransferClock = null;
        return least;
    }

    private static Lap Run(IBenchWorker worker, double seconds)
    {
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
