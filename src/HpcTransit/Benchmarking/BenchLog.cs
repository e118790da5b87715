using System.Collections.Concurrent;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>All that a comparison has found. It may be read while the work goes on, so a run cut short loses nothing.</summary>
/// <param name="onSubject">Hears of each kernel or search as its turn comes.</param>
internal sealed class BenchLog(Action<string> onSubject)
{
    private readonly ConcurrentQueue<string> _warnings = [], _faults = [];
    private readonly HashSet<BenchTarget> _lost = [];

    public ConcurrentQueue<BenchRow> Rows { get; } = [];

    public ConcurrentQueue<SearchRow> Searches { get; } = [];

    public void Begin(string subject, BenchCity city) => onSubject($"{subject} on {city.Stops:N0} stops");

    public void LeaveOut(string what, string why) => _warnings.Enqueue($"{what} is left out: {why}");

    public void Fail(string what, string why) => _faults.Enqueue($"{what} failed: {why.TrimEnd().TrimEnd('.')}.");

    /// <summary>A failure after which the device is of no more use.</summary>
    public void Lose(BenchTarget target, string what, string why)
    {
        _lost.Add(target);
        Fail(what, $"{why.TrimEnd().TrimEnd('.')}. {target.Choice} is lost, and its other rows are left out");
    }

    public bool IsLost(BenchTarget target) => _lost.Contains(target);

    /// <summary>Its warnings say what was left out, and its reason which back ends failed or disagreed.</summary>
    public SolveOutcome Outcome(StopReason stoppedBy) =>
        new(SolveStatus.Feasible, _faults.IsEmpty || stoppedBy == StopReason.Interrupted ? stoppedBy : StopReason.DeviceFault)
        {
            Reason = _faults.IsEmpty ? null : string.Join('\n', _faults),
            Warnings = stoppedBy == StopReason.Completed ? [.. _warnings] : [.. _warnings, "Not every row was measured."],
        };
}
