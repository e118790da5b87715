using HpcTransit.Compute;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Resuming;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>
/// Simulated annealing on several chains. They run apart for an epoch; between epochs one thread keeps the best plan,
/// sets the temperature, and lets the chains learn from each other.
/// </summary>
internal sealed class Annealer : IDisposable
{
    private const int EpochsPerStage = 200, SelectEvery = 15, MostPlans = 256;
    private const double QuenchShare = 0.02, LongestEpochSeconds = 0.5;
    private const int LeastEpochMoves = 64, MostEpochMoves = 1 << 16;

    private readonly DesignProblem _problem;
    private readonly SearchBudget _budget;
    private readonly Crews _crews;
    private long _nextMove;
    private int _stagesBegun;

    public Annealer(DesignProblem problem, RunOptions run, SearchBudget budget)
    {
        (_problem, _budget) = (problem, budget);
        _crews = new Crews(problem, run, budget);
    }

    public Chain[] Chains => _crews.Chains;

    /// <summary>Must be told of all that one epoch hands to the next, or a resumed search takes another path.</summary>
    public SearchJournal? Journal { get; init; }

    public PlanExchange? Exchange { get; init; }

    /// <summary>Whether the budget is spent, or a device has failed.</summary>
    public bool IsOver => HasDeviceFailed || _budget.StoppedBy is not null || _problem.FreeLineCount == 0;

    public bool HasDeviceFailed { get; private set; }

    /// <summary>The best plan of a stage, which is never worse than its start.</summary>
    public LineStop[][] Run(Stage stage, LineStop[][] start)
    {
        _stagesBegun++;
        if (Journal?.ReplayStage() is { } replayed)
        {
            _nextMove = replayed.NextMove;
            return replayed.Plans[0];
        }

        if ((IsOver && _budget.Best is not null) || TryScore(stage.Objective, start) is not { } best)
            return start;
        try
        {
            Cool(stage, ref best);
        }
        catch (DeviceFaultException)
        {
            HasDeviceFailed = true;
        }

        Journal?.EndStage(best.Lines, _nextMove);
        return best.Lines;
    }

    /// <summary>Null once a device has failed.</summary>
    public ScoredPlan? TryScore(Objective objective, LineStop[][] plan)
    {
        try
        {
            return objective.Score(plan, _problem.City.StopCount);
        }
        catch (DeviceFaultException)
        {
            HasDeviceFailed = true;
            return null;
        }
    }

    public void Dispose() => _crews.Dispose();

    private void Cool(Stage stage, ref ScoredPlan best)
    {
        Objective objective = stage.Estimate ?? stage.Objective;
        _budget.Record(0, Headline(best));

        // The best plan, as the chains see it.
        ScoredPlan lead = Rescore(objective, best);
        var thermostat = new Thermostat(best.Fitness.Value, _problem.LineCount, stage.FeasibleShare);
        double from = _budget.Spent, span = stage.Until - from;
        ScoredPlan[] plans = [.. Enumerable.Repeat(lead, PopulationSize(stage))];
        long moves = LeastEpochMoves;
        int number = 1;
        if (Journal?.TakeUp() is { Latest: { } latest, Cooling: { } cooling })
        {
            ScoredPlan[] saved = [.. latest.Plans.Select(plan => objective.Score(plan, _problem.City.StopCount))];
            (lead, plans, _nextMove, span) = (saved[0], saved[1..], latest.NextMove, stage.Until - cooling.From);
            best = Rescore(stage.Objective, lead);
            (number, moves, from, thermostat.Temperature, thermostat.ViolationPrice) = cooling;
        }

        for (; !IsOver && _budget.Spent < stage.Until && !IsGoal(best); number++)
        {
            Journal?.Note(
                [best.Lines, .. plans.Select(plan => plan.Lines)],
                _nextMove,
                new Cooling(number, moves, from, thermostat.Temperature, thermostat.ViolationPrice));
            double progress = (_budget.Spent - from) / span, began = _budget.Seconds;
            var epoch = new Epoch(objective, thermostat.Temperature, thermostat.ViolationPrice, moves)
            {
                IsGoal = objective.IsEstimate ? null : IsGoal,
            };
            if (progress >= 1 - QuenchShare)
            {
                // At the very end all descend from the best plan, and keep to the limits.
                Array.Fill(plans, lead);
                epoch = epoch with { Temperature = 0, ViolationPrice = 1e3 * epoch.ViolationPrice };
            }

            var tally = new EpochTally(plans, lead);
            try
            {
                _crews.Run(epoch, _nextMove, tally);
            }
            finally
            {
                (plans, _nextMove) = (tally.Plans, _nextMove + (moves * plans.Length / Chains.Length));
                if (tally.Best != lead && Rescore(stage.Objective, tally.Best) is var judged && judged.Fitness.IsBetterThan(best.Fitness))
                    (best, lead) = (judged, tally.Best);
                _budget.Record(tally.Moves, Headline(best));
            }

            long made = tally.Moves;
            thermostat.Observe(made, tally.LossesTaken, tally.FeasibleMoves, stage.Heat.At(progress));
            if (number % SelectEvery == 0)
            {
                Exchange?.Mix(plans, _stagesBegun, epoch, _problem, _budget);
                plans = Select(plans, epoch);
            }

            moves = NextEpochMoves(moves, span, plans.Length, made / (_budget.Seconds - began));
        }

        bool IsGoal(ScoredPlan plan) => stage.IsGoal?.Invoke(plan) == true || (Headline(plan) is { } value && _budget.ReachesTarget(value));

        double? Headline(ScoredPlan plan) => plan.Fitness.IsFeasible ? stage.Objective.Headline(plan.Fitness, plan.Outline) : null;

        ScoredPlan Rescore(Objective by, ScoredPlan plan) => stage.Estimate is null ? plan : by.Score(plan.Lines, _problem.City.StopCount);
    }

    // The worse half of the population gives way to copies of the better half.
    private static ScoredPlan[] Select(ScoredPlan[] plans, Epoch epoch)
    {
        ScoredPlan[] ranked = [.. plans.OrderBy(plan => epoch.EnergyOf(plan.Fitness))];
        return [.. ranked.Select((_, rank) => ranked[rank / 2])];
    }

    // The moves to come are judged by those made so far.
    private int PopulationSize(Stage stage)
    {
        double moves = _budget.Spent > 0 ? _budget.Evaluations / _budget.Spent * (stage.Until - _budget.Spent) : 0;
        return Chains.Length * (int)Math.Max(1, Math.Min(moves / stage.EnoughMoves, MostPlans) / Chains.Length);
    }

    // Epochs start short and grow, so that the temperature is found early.
    private long NextEpochMoves(long moves, double span, int plans, double movesPerSecond)
    {
        double share = span * _budget.Total / EpochsPerStage;
        double wanted = _budget.IsCounted
            ? Math.Min(share, MostEpochMoves * Chains.Length)
            : Math.Min(share, LongestEpochSeconds) * movesPerSecond;
        return (long)Math.Clamp(wanted / plans, LeastEpochMoves, 2 * moves);
    }
}
