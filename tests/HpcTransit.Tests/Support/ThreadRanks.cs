using HpcTransit.Cluster;

namespace HpcTransit.Tests.Support;

/// <summary>Ranks that are threads of this process.</summary>
internal sealed class ThreadRanks(int rank, byte[][] posted, Barrier barrier) : IRanks
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public int Rank => rank;

    public int Count => posted.Length;

    public int PlaceOnNode => rank;

    /// <summary>What each rank's work gives, by rank.</summary>
    public static T[] Run<T>(int count, Func<IRanks, T> work)
    {
        using var barrier = new Barrier(count);
        var posted = new byte[count][];
        Task<T>[] ranks = [.. Enumerable.Range(0, count).Select(rank => Task.Factory.StartNew(
            () => work(new ThreadRanks(rank, posted, barrier)), default, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        return Task.WhenAll(ranks).GetAwaiter().GetResult();
    }

    public byte[][] AllGather(byte[] message, bool isPrompt = false)
    {
        posted[rank] = message;
        Meet();
        byte[][] all = [.. posted];
        Meet();
        return all;
    }

    private void Meet() => Assert.True(barrier.SignalAndWait(Patience), "A rank is lost.");
}
