using System.Diagnostics;
using HpcTransit.Solving;

namespace HpcTransit.Alignment;

/// <summary>The time for a solve, which its stages share.</summary>
internal sealed class AlignBudget(double? seconds, Stopwatch clock, CancellationToken cancellation)
{
    public bool IsInterrupted => cancellation.IsCancellationRequested;

    /// <summary>A test that comes true once this share of the time now left has passed, or on an interruption.</summary>
    public Func<bool> Share(double share, double reserveSeconds = 0)
    {
        double now = clock.Elapsed.TotalSeconds, end = now + (share * ((seconds ?? double.PositiveInfinity) - now - reserveSeconds));
        return () => IsInterrupted || clock.Elapsed.TotalSeconds >= end;
    }

    public StopReason Or(StopReason reason) => IsInterrupted ? StopReason.Interrupted : reason;
}
