using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Sweeps;

/// <summary>Names one search of a sweep.</summary>
/// <param name="Round">1 or 2.</param>
/// <param name="Point">The point's index.</param>
/// <param name="Repeat">Which of the point's seeds, from 0.</param>
internal readonly record struct RunKey(int Round, int Point, int Repeat);

/// <summary>What one search of a sweep found.</summary>
/// <param name="Key">Which it was.</param>
/// <param name="Outcome">How it ended.</param>
/// <param name="Plan">Its best plan, feasible or not; null if it could build none.</param>
/// <param name="Value">The checker's value of the objective; null unless the plan is feasible.</param>
internal sealed record SweepRun(RunKey Key, SolveOutcome Outcome, Plan? Plan, double? Value)
{
    /// <summary>A run that was cut short is shown, but is never saved: it would pass for done.</summary>
    public bool IsFinished => Outcome.StoppedBy is not (StopReason.Interrupted or StopReason.DeviceFault);
}
