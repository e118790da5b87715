using System.Diagnostics;
using HpcTransit.Solving;

namespace HpcTransit.Corridors;

/// <summary>Counts candidates, reports progress, and tells the stages of a solve when to stop.</summary>
internal sealed class SearchClock(double seconds, IProgress<SolveProgress>? progress, CancellationToken cancellation)
{
    private readonly Stopwatch _watch = Stopwatch.StartNew();
    private long _evaluations;

    public StopReason StoppedBy { get; private set; }

    /// <summary>Ask only with work left to do: a true answer is recorded as the reason for stopping.</summary>
    public bool IsUp
    {
        get
        {
            if (cancellation.IsCancellationRequested)
                StoppedBy = StopReason.Interrupted;
            else if (_watch.Elapsed.TotalSeconds > seconds)
                StoppedBy = StopReason.TimeLimit;
            return StoppedBy != StopReason.Completed;
        }
    }

    public void Count() => _evaluations++;

    public void Report(double? best, string stage) =>
        progress?.Report(new SolveProgress(_watch.Elapsed.TotalSeconds, _evaluations, best) { Note = stage });

    public SolveOutcome Outcome(SolveStatus status) =>
        new(status, StoppedBy) { Evaluations = _evaluations, Seconds = _watch.Elapsed.TotalSeconds };
}
