using HpcTransit.Solving;

namespace HpcTransit.Sweeps;

/// <summary>Does long jobs side by side, in order, each lane taking the next when it is free.</summary>
internal static class Lanes
{
    /// <summary>Calls the job with each index and its share of the threads. Once one throws, no more are begun.</summary>
    public static void Run(int jobs, int threads, Action<int, int> job)
    {
        int lanes = Math.Clamp(jobs, 1, threads), next = -1;
        using var team = new WorkerTeam(lanes);
        team.Run(_ =>
        {
            try
            {
                for (int index; (index = Interlocked.Increment(ref next)) < jobs;)
                    job(index, threads / lanes);
            }
            finally
            {
                Volatile.Write(ref next, jobs);
            }
        });
    }
}
