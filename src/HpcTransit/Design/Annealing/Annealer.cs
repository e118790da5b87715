using HpcTransit.Compute;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>One cooling of a search.</summary>
/// <param name="Objective">What it minimises.</param>
/// <param name="Until">The share of the whole budget that is spent when it ends.</param>
internal sealed record Stage(Objective Objective, double Until)
{
    public Heat Heat { get; init; } = new(Tune.Get("A0", 0.03), Tune.Get("A1", 0.001));

    /// <summary>The least share of their moves that chains should spend within the objective's limits.</summary>
    public double FeasibleShare { get; init; } = 0.2;

    /// <summary>Ends the stage as soon as a plan passes this test.</summary>
    public Func<ScoredPlan, bool>? IsGoal { get; init; }
}

/// <summary>
/// Simulated annealing on several chains. They run apart for an epoch; between epochs one thread keeps the best plan,
/// sets the temperature, and lets the chains learn from each other. Nothing depends on which thread ran which chain.
/// </summary>
internal sealed class Annealer : IDisposable
{
    private static readonly int EpochsPerStage = (int)Tune.Get("EPOCHS", 200), SelectEvery = (int)Tune.Get("SELECT", 10);
    private static readonly bool Trace = Tune.Get("TRACE", 0) > 0;
    private const double QuenchShare = 0.02, LongestEpochSeconds = 0.5;
    private const int LeastEpochMoves = 64, MostEpochMoves = 1 << 16;

    private readonly DesignProblem _problem;
    private readonly SearchBudget _budget;
    private readonly WorkerTeam _team;
    private readonly ChainDriver?[] _drivers;
    private readonly int[] _freeLines;
    private long _nextMove;

    public Annealer(DesignProblem problem, RunOptions run, SearchBudget budget)
    {
        (_problem, _budget) = (problem, budget);
        Chains = [.. Enumerable.Range(0, run.Chains!.Value).Select(index => new Chain(problem, run.Seed, index))];
        _team = new WorkerTeam(Math.Min(run.Threads, Chains.Length));
        _drivers = new ChainDriver[_team.Size];
        _freeLines = [.. Enumerable.Range(problem.Kept.Length, problem.FreeLineCount)];
    }

    public Chain[] Chains { get; }

    /// <summary>Whether the budget is spent, or a device has failed.</summary>
    public bool IsOver => HasDeviceFailed || _budget.StoppedBy is not null || _freeLines.Length == 0;

    public bool HasDeviceFailed { get; private set; }

    /// <summary>The best plan of a stage, which is never worse than its start.</summary>
    public LineStop[][] Run(Stage stage, LineStop[][] start)
    {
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

    public void Dispose() => _team.Dispose();

    private void Cool(Stage stage, ref ScoredPlan best)
    {
        Objective objective = stage.Objective;
        Func<ScoredPlan, bool> isGoal = plan => stage.IsGoal?.Invoke(plan) == true || (Headline(plan) is { } value && _budget.ReachesTarget(value));
        _budget.Record(0, Headline(best));
        var thermostat = new Thermostat(best.Fitness.Value, _problem.LineCount, stage.FeasibleShare);
        ScoredPlan[] plans = [.. Enumerable.Repeat(best, Chains.Length)];
        double from = _budget.Spent, span = stage.Until - from;
        long moves = LeastEpochMoves;
        for (int number = 1; !IsOver && _budget.Spent < stage.Until && !isGoal(best); number++)
        {
            double progress = (_budget.Spent - from) / span, began = _budget.Seconds;
            bool isQuench = progress >= 1 - QuenchShare;
            if (isQuench)
                Array.Fill(plans, best);
            var epoch = new Epoch(objective, isQuench ? 0 : thermostat.Temperature, thermostat.ViolationPrice * (isQuench ? 1e3 : 1), moves) { IsGoal = isGoal };
            try
            {
                RunEpoch(epoch, plans, best);
            }
            finally
            {
                foreach (Chain chain in Chains)
                    best = chain.Best.Fitness.IsBetterThan(best.Fitness) ? chain.Best : best;
                _budget.Record(Chains.Sum(chain => chain.MovesMade), Headline(best));
            }

            long made = Chains.Sum(chain => chain.MovesMade);
            thermostat.Observe(made, Chains.Sum(chain => chain.LossesTaken), Chains.Sum(chain => chain.FeasibleMoves), stage.Heat.At(progress));
            plans = [.. Chains.Select(chain => chain.Current())];
            if (Trace && number % 10 == 0)
                Console.Error.WriteLine($"{_budget.Seconds:0.00} p={progress:0.00} T={epoch.Temperature:0.000000} acc={Chains.Sum(chain => chain.LossesTaken) / (made + 1.0):0.0000} cur={string.Join(' ', plans.Select(p => $"{p.Fitness.Value:0.0000}"))} best={best.Fitness.Value:0.0000} price={epoch.ViolationPrice:0.00}");
            if (number % SelectEvery == 0)
                plans = Select(plans, epoch);
            moves = NextEpochMoves(moves, span, made, _budget.Seconds - began);
        }

        double? Headline(ScoredPlan plan) => plan.Fitness.IsFeasible ? objective.Headline(plan.Fitness, plan.Outline) : null;
    }

    // The worse half of the chains take up the plans of the better half.
    private static ScoredPlan[] Select(ScoredPlan[] plans, Epoch epoch)
    {
        ScoredPlan[] ranked = [.. plans.OrderBy(plan => epoch.EnergyOf(plan.Fitness))];
        return [.. ranked.Select((_, rank) => ranked[rank / 2])];
    }

    // Epochs start short and grow, so that the temperature is found early.
    private long NextEpochMoves(long moves, double span, long made, double seconds)
    {
        double share = span * _budget.Total / EpochsPerStage;
        double wanted = _budget.IsCounted ? Math.Min(share / Chains.Length, MostEpochMoves) : Math.Min(share, LongestEpochSeconds) * made / seconds / Chains.Length;
        return (long)Math.Clamp(wanted, LeastEpochMoves, 2 * moves);
    }

    private void RunEpoch(Epoch epoch, ScoredPlan[] plans, ScoredPlan best)
    {
        long left = _budget.EvaluationsLeft;
        for (int index = 0; index < Chains.Length; index++)
        {
            long moves = Math.Min(epoch.Moves, (left / Chains.Length) + (index < left % Chains.Length ? 1 : 0));
            Chains[index].Begin(epoch with { Moves = moves }, _nextMove, plans[index], best, _freeLines, plans[(index + 1) % plans.Length].Lines);
        }

        _nextMove += epoch.Moves;
        var stop = new StopFlag(_budget.Halt);
        bool endsWithFirst = !_budget.IsCounted && Chains.Length == _team.Size;
        _team.Run(worker =>
        {
            ChainDriver driver = _drivers[worker] ??= new ChainDriver();
            IPlanScorer? scorer = epoch.Objective.ScorerFor(worker);
            Chain[] own = [.. Chains.Where((_, index) => index % _team.Size == worker)];
            if (scorer?.PreferredBatchSize > 1)
                driver.RunInBatches(own, scorer, stop);
            foreach (Chain chain in own)
                driver.RunInTurn(chain, epoch.Objective, scorer, stop);

            // A timed search need not repeat, so no core waits for a slower one.
            if (endsWithFirst)
                stop.Raise();
        });
    }
}
