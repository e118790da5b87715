using HpcTransit.Solving;

namespace HpcTransit.Selection;

/// <summary>A scorer for each thread, each made when its thread first has work.</summary>
internal sealed class ScorerTeam(int threads, Func<SetScorer> make) : IDisposable
{
    private readonly SetScorer?[] _scorers = new SetScorer?[threads];
    private WorkerTeam? _workers;

    public SetScorer First => _scorers[0] ??= make();

    /// <summary>Runs the same work on at most so many threads, and waits for all.</summary>
    public void Run(int most, Action<SetScorer> work)
    {
        if (Math.Min(most, threads) <= 1)
        {
            work(First);
            return;
        }

        (_workers ??= new WorkerTeam(threads)).Run(worker =>
        {
            if (worker < most)
                work(_scorers[worker] ??= make());
        });
    }

    public void ForEach(int count, Action<SetScorer, int> work)
    {
        int taken = 0;
        Run(count, scorer =>
        {
            for (int item; (item = Interlocked.Increment(ref taken) - 1) < count;)
                work(scorer, item);
        });
    }

    public void Dispose()
    {
        _workers?.Dispose();
        foreach (SetScorer? scorer in _scorers)
            scorer?.Dispose();
    }
}
