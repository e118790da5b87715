using System.Diagnostics;
using HpcTransit.Design.Resuming;
using HpcTransit.Solving;

namespace HpcTransit.Design;

/// <summary>
/// What a search may still spend, and what it has found. With a number of evaluations, progress is counted and never
/// timed, so the run can be repeated. Only the coordinating thread calls it.
/// </summary>
internal sealed class SearchBudget(
    RunOptions run, double secondsSpent, IProgress<SolveProgress>? listener, CancellationToken interruption) : IDisposable
{
    private const int MostConvergencePoints = 400;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource _halt = CancellationTokenSource.CreateLinkedTokenSource(interruption);
    private readonly List<SolveProgress> _convergence = [];
    private double _deadline = double.PositiveInfinity, _searchStart, _skipped;
    private bool _isOutOfReach;

    /// <summary>Cancelled when time is up or the user interrupts.</summary>
    public CancellationToken Halt => _halt.Token;

    public long Evaluations { get; private set; }

    public double Seconds => secondsSpent + _skipped + _clock.Elapsed.TotalSeconds;

    /// <summary>The best headline figure of a feasible plan so far.</summary>
    public double? Best { get; private set; }

    public IReadOnlyList<SolveProgress> Convergence => _convergence;

    /// <summary>Whether progress is counted in evaluations rather than timed.</summary>
    public bool IsCounted => run.Evaluations is not null && !_isOutOfReach;

    public long EvaluationsLeft => (run.Evaluations ?? long.MaxValue) - Evaluations;

    /// <summary>All that there is to spend: evaluations if <see cref="IsCounted"/>, else seconds.</summary>
    public double Total => IsCounted ? run.Evaluations!.Value : TotalSeconds;

    /// <summary>The time for the whole search, which is infinite if there is no limit.</summary>
    public double TotalSeconds => _deadline - _searchStart;

    /// <summary>The share spent, from 0 to 1.</summary>
    public double Spent => Math.Min(1, (IsCounted ? Evaluations : Seconds - _searchStart) / Math.Max(Total, 1e-9));

    /// <summary>Whether the user has interrupted or the whole time limit has passed; it can be asked before the search.</summary>
    public bool IsLate => interruption.IsCancellationRequested || Seconds >= run.TimeLimitSeconds;

    public StopReason? StoppedBy =>
        interruption.IsCancellationRequested ? StopReason.Interrupted
        : Best is { } best && ReachesTarget(best) ? StopReason.Target
        : EvaluationsLeft <= 0 ? StopReason.Evaluations
        : Halt.IsCancellationRequested || Seconds >= _deadline ? StopReason.TimeLimit
        : null;

    /// <summary>Starts the search proper, leaving time for what must follow it within the limit.</summary>
    public void Begin(double reservedSeconds)
    {
        _searchStart = Seconds;
        if (run.TimeLimitSeconds is not { } limit)
            return;
        _deadline = limit - Math.Min(reservedSeconds, limit / 2);
        SetAlarm();
    }

    /// <summary>The share of the whole budget that is spent once this part of what is left before <paramref name="until"/> is.</summary>
    public double After(double part, double until) => Spent + (part * (until - Spent));

    public BudgetMark Mark()
    {
        double seconds = StoppedBy == StopReason.TimeLimit ? Math.Max(Seconds, _deadline) : Seconds;
        return new BudgetMark(Evaluations, seconds, _searchStart, _deadline, Best, _isOutOfReach);
    }

    /// <summary>Goes back to where an earlier process stood, and gives the seconds by which that moved the clock.</summary>
    public double Restore(BudgetMark mark)
    {
        double skip = mark.Seconds - Seconds;
        (Evaluations, _skipped, _searchStart, _deadline) = (mark.Evaluations, _skipped + skip, mark.SearchStart, mark.Deadline);
        Record(0, mark.Best);
        _isOutOfReach = mark.IsOutOfReach;
        if (double.IsFinite(_deadline))
            SetAlarm();
        return skip;
    }

    // The kernel's figure and the checker's may differ in the last bit.
    public bool ReachesTarget(double headline) => headline <= run.Target * (1 + 1e-12);

    public void Record(long evaluations, double? headline)
    {
        Evaluations += evaluations;
        bool isBetter = headline is not null && !(headline >= Best);
        Best = isBetter ? headline : Best;
        var progress = new SolveProgress(Seconds, Evaluations, Best);
        listener?.Report(progress);
        if (isBetter)
            AddPoint(progress);

        // Where time will run out long before the evaluations do, the search must cool by the clock, or it would end hot.
        double timeSpent = (Seconds - _searchStart) / (_deadline - _searchStart);
        _isOutOfReach |= timeSpent > 0.25 && Seconds > 2 && Spent < timeSpent / 4;
    }

    public void Dispose() => _halt.Dispose();

    private void SetAlarm() => _halt.CancelAfter((int)Math.Clamp(1000 * (_deadline - Seconds), 0, int.MaxValue));

    private void AddPoint(SolveProgress progress)
    {
        if (_convergence.Count == MostConvergencePoints)
        {
            int index = 0;
            _convergence.RemoveAll(_ => index++ % 2 == 1);
        }

        _convergence.Add(progress);
    }
}
