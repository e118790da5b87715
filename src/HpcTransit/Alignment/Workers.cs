using System.Collections.Concurrent;
using HpcTransit.Alignment.Catchments;

namespace HpcTransit.Alignment;

/// <summary>Runs independent jobs on the threads, each with an estimator to itself, and counts the alignments that they try.</summary>
internal sealed class Workers(AlignProblem problem, int threads, Action<long, double?> report)
{
    private readonly ConcurrentBag<TripEstimator> _idle = [];
    private readonly Lock _gate = new();
    private long _evaluations;
    private double? _best;

    public long Evaluations => Interlocked.Read(ref _evaluations);

    public void Count(long evaluations) => Interlocked.Add(ref _evaluations, evaluations);

    public void ResetCount() => Interlocked.Exchange(ref _evaluations, 0);

    /// <summary>The jobs' drafts, in the jobs' order whatever the threads did. Jobs start in order too.</summary>
    public Draft[] Map(int jobs, Func<int, TripEstimator, Draft?> job)
    {
        var drafts = new Draft?[jobs];
        int taken = -1;
        Parallel.For(0, Math.Min(jobs, threads), new ParallelOptions { MaxDegreeOfParallelism = threads }, _ =>
        {
            TripEstimator estimator = _idle.TryTake(out TripEstimator? idle) ? idle : new TripEstimator(problem);
            for (int next; (next = Interlocked.Increment(ref taken)) < jobs;)
            {
                if ((drafts[next] = job(next, estimator)) is { } draft)
                    Report(draft);
            }

            _idle.Add(estimator);
        });
        return [.. drafts.OfType<Draft>()];
    }

    private void Report(Draft draft)
    {
        lock (_gate)
            report(Evaluations, _best = Math.Max(_best ?? 0, Math.Round(draft.Trips)));
    }
}
