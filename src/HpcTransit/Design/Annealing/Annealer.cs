using HpcTransit.Compute;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Design.Resuming;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>
/// Simulated annealing on several chains. They run apart for an epoch; between epochs one thread keeps the best plan,
/// sets the temperature, and lets the chains learn from each other.
/// </summary>
internal sealed class Annealer(DesignProblem problem, RunOptions run, SearchBudget budget) : IDisposable
{
    private const int EpochsPerStage = 200, SelectEvery = 15, MostPlans = 256;
    private const double QuenchShare = 0.02, QuenchPriceFactor = 1e3, LongestEpochSeconds = 0.5;
    private const int MostEpochMoves = 1 << 16;

    private readonly ParallelChains _chains = new(problem, run, budget);
    private long _nextMove;
    private int _stagesBegun;
    private bool _hasDeviceFailed;

    public Chain[] Chains => _chains.Chains;

    /// <summary>Must be told of all that one epoch hands to the next, or a resumed search takes another path.</summary>
    public SearchJournal? Journal { get; init; }

    public PlanExchange? Exchange { get; init; }

    /// <summary>Whether the budget is spent, or a device has failed.</summary>
    public bool IsOver => _hasDeviceFailed || budget.StoppedBy is not null || problem.FreeLineCount == 0;

    /// <summary>The best plan of a stage, which is never worse than its start.</summary>
    public SearchPlan Run(Stage stage, SearchPlan start)
    {
        if (BeginStage() is { } replayed)
            return replayed;
        if ((IsOver && budget.Best is not null) || TryScore(stage.Objective, start) is not { } best)
            return start;
        try
        {
            Cool(stage, ref best);
        }
        catch (DeviceFaultException)
        {
            _hasDeviceFailed = true;
        }

        Journal?.EndStage(best.Plan, _nextMove);
        return best.Plan;
    }

    /// <summary>Passes over a stage but keeps its place, since checkpoints and ranks know stages by their number.</summary>
    public void Skip(SearchPlan plan)
    {
        if (BeginStage() is null && !IsOver)
            Journal?.EndStage(plan, _nextMove);
    }

    /// <summary>Null once a device has failed.</summary>
    public ScoredPlan? TryScore(Objective objective, SearchPlan plan)
    {
        try
        {
            return objective.Score(plan);
        }
        catch (DeviceFaultException)
        {
            _hasDeviceFailed = true;
            return null;
        }
    }

    public void Dispose() => _chains.Dispose();

    /// <summary>The stage's plan, if a checkpoint has it already.</summary>
    private SearchPlan? BeginStage()
    {
        _stagesBegun++;
        Milestone? replayed = Journal?.ReplayStage();
        _nextMove = replayed?.NextMove ?? _nextMove;
        return replayed?.Plans[0];
    }

    private void Cool(Stage stage, ref ScoredPlan best)
    {
        Objective objective = stage.Estimate ?? stage.Objective;
        budget.Record(0, Headline(best));

        // The best plan, as the chains see it.
        ScoredPlan lead = Rescore(objective, best);
        IThermostat thermostat = stage.Steering?.Invoke(best)
            ?? new Thermostat(best.Fitness.Value, problem.LineCount, stage.FeasibleShare, stage.Acceptance);
        double from = budget.Spent, span = stage.Until - from;
        ScoredPlan[] plans = [.. Enumerable.Repeat(lead, PopulationSize(stage))];
        long moves = stage.LeastEpochMoves;
        int number = 1;
        if (Journal?.TakeUp() is { Latest: { } latest, Cooling: { } cooling })
        {
            ScoredPlan[] saved = [.. latest.Plans.Select(plan => objective.Score(plan))];
            (lead, plans, _nextMove, span) = (saved[0], saved[1..], latest.NextMove, stage.Until - cooling.From);
            best = Rescore(stage.Objective, lead);
            (number, moves, from, thermostat.Temperature, thermostat.ViolationPrice) = cooling;
        }

        for (; !IsOver && budget.Spent < stage.Until && !IsGoal(best); number++)
        {
            bool isFresh = stage.NextEstimate is null || number % SelectEvery == 1 || objective == stage.Objective;
            if (isFresh)
            {
                Journal?.Note(
                    [best.Plan, .. plans.Select(plan => plan.Plan)],
                    _nextMove,
                    new Cooling(number, moves, from, thermostat.Temperature, thermostat.ViolationPrice));
            }

            double progress = (budget.Spent - from) / span, began = budget.Seconds;
            if (isFresh && stage.NextEstimate is { } renew)
            {
                objective = renew(_nextMove, progress);
                (lead, plans) = (objective.Score(best.Plan), Array.ConvertAll(plans, plan => objective.Score(plan.Plan)));
            }

            var epoch = new Epoch(objective, thermostat.Temperature, thermostat.ViolationPrice, moves)
            {
                IsGoal = objective.IsEstimate ? null : IsGoal,
            };
            if (progress >= 1 - QuenchShare)
            {
                // At the very end all descend from the best plan, and keep to the limits.
                Array.Fill(plans, lead);
                epoch = epoch with { Temperature = 0, ViolationPrice = QuenchPriceFactor * epoch.ViolationPrice };
            }

            var tally = new EpochTally(plans, lead);
            try
            {
                _chains.Run(epoch, _nextMove, tally);
            }
            finally
            {
                (plans, _nextMove) = (tally.Plans, _nextMove + (moves * plans.Length / Chains.Length));
                if (tally.Best != lead && Rescore(stage.Objective, tally.Best) is var judged && judged.Fitness.IsBetterThan(best.Fitness))
                    (best, lead) = (judged, tally.Best);
                budget.Record(tally.Moves, Headline(best));
            }

            thermostat.Observe(tally, progress);
            if (number % SelectEvery == 0)
            {
                Exchange?.Mix(plans, _stagesBegun, epoch, problem, budget);
                plans = Select(plans, epoch);
            }

            moves = Math.Max(stage.LeastEpochMoves, NextEpochMoves(moves, span, plans.Length, tally.Moves / (budget.Seconds - began)));
        }

        bool IsGoal(ScoredPlan plan) => stage.IsGoal?.Invoke(plan) == true || (Headline(plan) is { } value && budget.ReachesTarget(value));

        double? Headline(ScoredPlan plan) => plan.Fitness.IsFeasible ? stage.Objective.Headline(plan.Fitness, plan.Totals) : null;

        ScoredPlan Rescore(Objective by, ScoredPlan plan) => objective == stage.Objective ? plan : by.Score(plan.Plan);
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
        double moves = budget.Spent > 0 ? budget.Evaluations / budget.Spent * (stage.Until - budget.Spent) : 0;
        return Chains.Length * (int)Math.Max(1, Math.Min(moves / stage.EnoughMoves, MostPlans) / Chains.Length);
    }

    // Epochs start short and grow, so that the temperature is found early.
    private long NextEpochMoves(long moves, double span, int plans, double movesPerSecond)
    {
        double share = span * budget.Total / EpochsPerStage;
        double wanted = budget.IsCounted
            ? Math.Min(share, MostEpochMoves * Chains.Length)
            : Math.Min(share, LongestEpochSeconds) * movesPerSecond;
        return (long)Math.Min(wanted / plans, 2 * moves);
    }
}
