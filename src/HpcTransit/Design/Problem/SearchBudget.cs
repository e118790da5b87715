using HpcTransit.Solving;

namespace HpcTransit.Design.Problem;

/// <summary>What a <see cref="SearchBudget"/> had spent and found at some moment.</summary>
internal sealed record BudgetMark(long Evaluations, double Seconds, double SearchStart, double Deadline, double? Best, bool IsOutOfReach);

/// <summary>
/// A solve's clock as a search sees it, in shares, and what the search has found. With a number of evaluations, progress is
/// counted and never timed, so the run can be repeated. Only the coordinating thread calls it.
/// </summary>
internal sealed class SearchBudget
{
    private const int MostConvergencePoints = 400;

    // The evaluations are out of reach if, after so much of the time, their share spent is so many times less.
    private const double TrialShare = 0.25, TrialSeconds = 2, HopelessLag = 4;

    // A short limit gives the search half of itself whatever is reserved, as the estimate is then mostly margin.
    private const double SureSeconds = 1;

    // The kernel's figure and the checker's may differ in the last bit.
    private const double TargetTolerance = 1e-12, LeastTotal = 1e-9;

    private readonly SolveClock _clock;
    private readonly List<SolveProgress> _convergence = [];
    private double _searchStart;
    private bool _isOutOfReach;

    /// <summary>Starts the search proper, leaving time for what must follow it within the limit.</summary>
    public SearchBudget(SolveClock clock, double reservedSeconds)
    {
        (_clock, _searchStart) = (clock, clock.Seconds);
        if (clock.Limits.TimeLimitSeconds is { } limit)
            clock.HaltAt(Math.Max(limit - reservedSeconds, Math.Min(limit / 2, SureSeconds)));
    }

    /// <summary>Cancelled when time is up or the user interrupts.</summary>
    public CancellationToken Halt => _clock.Halt;

    public long Evaluations => _clock.Evaluations;

    public double Seconds => _clock.Seconds;

    /// <summary>The best headline figure of a feasible plan so far.</summary>
    public double? Best { get; private set; }

    public IReadOnlyList<SolveProgress> Convergence => _convergence;

    /// <summary>Whether progress is counted in evaluations rather than timed.</summary>
    public bool IsCounted => _clock.Limits.Evaluations is not null && !_isOutOfReach;

    public long EvaluationsLeft => _clock.EvaluationsLeft;

    /// <summary>All that there is to spend: evaluations if <see cref="IsCounted"/>, else seconds.</summary>
    public double Total => IsCounted ? _clock.Limits.Evaluations!.Value : TotalSeconds;

    /// <summary>The time for the whole search, which is infinite if there is no limit.</summary>
    public double TotalSeconds => _clock.Deadline - _searchStart;

    /// <summary>The share spent, from 0 to 1.</summary>
    public double Spent => Math.Min(1, (IsCounted ? Evaluations : Seconds - _searchStart) / Math.Max(Total, LeastTotal));

    public StopReason? StoppedBy => _clock.ReasonToStop;

    /// <summary>The share of the whole budget that is spent once this part of what is left before <paramref name="until"/> is.</summary>
    public double After(double part, double until) => Spent + (part * (until - Spent));

    public BudgetMark Mark()
    {
        double seconds = StoppedBy == StopReason.TimeLimit ? Math.Max(Seconds, _clock.Deadline) : Seconds;
        return new BudgetMark(Evaluations, seconds, _searchStart, _clock.Deadline, Best, _isOutOfReach);
    }

    /// <summary>Goes back to where an earlier process stood, and gives the seconds by which that moved the clock.</summary>
    public double Restore(BudgetMark mark)
    {
        double skip = mark.Seconds - Seconds;
        _clock.SetTo(mark.Seconds, mark.Evaluations);
        _clock.HaltAt(mark.Deadline);
        _searchStart = mark.SearchStart;
        Record(0, mark.Best);
        _isOutOfReach = mark.IsOutOfReach;
        return skip;
    }

    public bool ReachesTarget(double headline) => headline <= _clock.Limits.Target * (1 + TargetTolerance);

    public void Record(long evaluations, double? headline)
    {
        _clock.Count(evaluations);
        bool isBetter = headline is not null && !(headline >= Best);
        Best = isBetter ? headline : Best;
        SolveProgress progress = _clock.Report(Best);
        if (isBetter)
            AddPoint(progress);
        if (Best is { } best && ReachesTarget(best))
            _clock.Stop(StopReason.Target);

        // Where time will run out long before the evaluations do, the search must cool by the clock, or it would end hot.
        double timeSpent = (Seconds - _searchStart) / TotalSeconds;
        _isOutOfReach |= timeSpent > TrialShare && Seconds > TrialSeconds && Spent < timeSpent / HopelessLag;
    }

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
