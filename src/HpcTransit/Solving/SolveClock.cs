using System.Diagnostics;

namespace HpcTransit.Solving;

/// <summary>
/// What a solve has spent of its limits, and why it stops. Any thread may count, ask and stop; only the one that
/// coordinates the solve may move the clock or its deadline, while the others wait.
/// </summary>
/// <param name="limits">The time limit in force, if any, and the most evaluations.</param>
/// <param name="listener">Hears the reports.</param>
/// <param name="interruption">The caller's wish to stop.</param>
/// <param name="secondsSpent">What the solve had taken before this clock began.</param>
internal sealed class SolveClock(
    RunOptions limits, IProgress<SolveProgress>? listener, CancellationToken interruption, double secondsSpent = 0) : IDisposable
{
    private const double LeastSecondsWarnedOf = 1;

    private readonly List<string> _warnings = [];
    private readonly Stopwatch _watch = Stopwatch.StartNew();
    private CancellationTokenSource _halt = CancellationTokenSource.CreateLinkedTokenSource(interruption);
    private double _secondsBefore = secondsSpent;
    private long _evaluations;
    private StopReason _stoppedBy = StopReason.Completed;

    public RunOptions Limits => limits;

    public IReadOnlyList<string> Warnings => _warnings;

    public double Seconds => _secondsBefore + _watch.Elapsed.TotalSeconds;

    public long Evaluations => Volatile.Read(ref _evaluations);

    public long EvaluationsLeft => (limits.Evaluations ?? long.MaxValue) - Evaluations;

    /// <summary>The reading of <see cref="Seconds"/> at which time is up: the limit, until <see cref="HaltAt"/> moves it.</summary>
    public double Deadline { get; private set; } = limits.TimeLimitSeconds ?? double.PositiveInfinity;

    /// <summary>Cancelled on an interruption, and at a deadline that <see cref="HaltAt"/> set.</summary>
    public CancellationToken Halt => _halt.Token;

    /// <summary>The caller's wish to stop, for a part that has a clock of its own.</summary>
    public CancellationToken Interruption => interruption;

    public bool IsInterrupted => interruption.IsCancellationRequested;

    /// <summary>Why to stop now, if at all: an interruption, what <see cref="Stop"/> was told, the evaluations, the time.</summary>
    public StopReason? ReasonToStop =>
        IsInterrupted ? StopReason.Interrupted
        : _stoppedBy != StopReason.Completed ? _stoppedBy
        : EvaluationsLeft <= 0 ? StopReason.Evaluations
        : _halt.IsCancellationRequested || Seconds >= Deadline ? StopReason.TimeLimit
        : null;

    /// <summary>The first reason that <see cref="Stop"/> was told or <see cref="IsOver"/> found; else that the solve completed.</summary>
    public StopReason StoppedBy => _stoppedBy;

    public void Count(long evaluations = 1) => Interlocked.Add(ref _evaluations, evaluations);

    /// <summary>Ask only with work left to do: a true answer is kept as the reason why the solve stopped.</summary>
    public bool IsOver()
    {
        if (ReasonToStop is not { } reason)
            return false;
        Stop(reason);
        return true;
    }

    /// <summary>Ends the solve for a reason that only the solver can see, such as its target or a device's fault.</summary>
    public void Stop(StopReason reason) => Interlocked.CompareExchange(ref _stoppedBy, reason, StopReason.Completed);

    /// <summary>Moves the deadline either way. If the last one has passed, <see cref="Halt"/> becomes a new token.</summary>
    public void HaltAt(double deadline)
    {
        Deadline = deadline;
        if (_halt.IsCancellationRequested && Seconds < deadline)
        {
            _halt.Dispose();
            _halt = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        }

        _halt.CancelAfter(double.IsFinite(deadline) ? (int)Math.Clamp(1000 * (deadline - Seconds), 0, int.MaxValue) : Timeout.Infinite);
    }

    /// <summary>Sets both readings, as from a checkpoint. Follow it with <see cref="HaltAt"/> where <see cref="Halt"/> is used.</summary>
    public void SetTo(double seconds, long evaluations) =>
        (_secondsBefore, _evaluations) = (seconds - _watch.Elapsed.TotalSeconds, evaluations);

    /// <summary>A test that comes true once this share of the time now left, less a reserve, has passed, or on an interruption.</summary>
    public Func<bool> Share(double share, double reserveSeconds = 0)
    {
        double now = Seconds, end = now + (share * (Deadline - now - reserveSeconds));
        return () => IsInterrupted || Seconds >= end;
    }

    /// <summary>Tells the listener how things stand, and returns what it was told.</summary>
    public SolveProgress Report(double? best, string? note = null)
    {
        var progress = new SolveProgress(Seconds, Evaluations, best) { Note = note };
        listener?.Report(progress);
        return progress;
    }

    /// <summary>Warns if the time limit leaves no room for a search beside the work that must still be done.</summary>
    public void WarnIfTooShortFor(double secondsOfWork)
    {
        double needed = Seconds + secondsOfWork;
        if (needed < LeastSecondsWarnedOf || !(needed > limits.TimeLimitSeconds) || IsInterrupted)
            return;
        Warn($"Preparing and checking this city take about {Math.Ceiling(needed)} s, so the time limit cannot be kept and leaves the "
            + "search next to nothing. Raise --time-limit well above that.");
    }

    /// <summary>Tells the listener now, and keeps the warning for the outcome.</summary>
    public void Warn(string warning)
    {
        _warnings.Add(warning);
        listener?.Report(new SolveProgress(Seconds, Evaluations, null) { Warning = warning });
    }

    public SolveOutcome Outcome(SolveStatus status) => new(status, StoppedBy) { Evaluations = Evaluations, Seconds = Seconds };

    public void Dispose() => _halt.Dispose();
}
