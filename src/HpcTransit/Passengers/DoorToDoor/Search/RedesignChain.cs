using HpcTransit.Model;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>A plan that was scored over all trips.</summary>
/// <param name="Lines">Its lines, without the kept ones.</param>
/// <param name="Objective">Its objective.</param>
/// <param name="Breach">0 if it keeps the limits; else how far it is from that.</param>
internal sealed record FoundPlan(RunningLine[] Lines, double Objective, double Breach)
{
    public (double Breach, double Objective) Rank => (Breach, Objective);

    /// <summary>The better of two; of equals, the other.</summary>
    public FoundPlan Or(FoundPlan? other) => other is null || Rank.CompareTo(other.Rank) < 0 ? this : other;
}

/// <summary>All that a chain needs to go on.</summary>
/// <param name="Lines">Its plan.</param>
/// <param name="Prices">Its shadow prices.</param>
/// <param name="Stranded">The plan's share of stranded trips, as well as it is known.</param>
/// <param name="Steps">How many it has taken, which keys its draws.</param>
internal sealed record ChainState(RunningLine[] Lines, ByLimit Prices, double Stranded, long Steps);

/// <summary>One annealing search over lines and their buses, on threads of its own.</summary>
internal sealed class RedesignChain : IDisposable
{
    /// <summary>The price of stranding aims a little below the limit, since samples tell only roughly where a plan stands.</summary>
    private const double StrandedAim = 0.85;

    /// <summary>A price can move by a factor of e in as many steps as there are lines, and so many more.</summary>
    private const int StepsToAdapt = 10;

    private readonly RedesignProblem _problem;
    private readonly RedesignLimits _limits;
    private readonly ScratchTeam<RedesignWorker> _team;
    private readonly RedesignScorer _scorer;
    private readonly Refit _refit;

    public RedesignChain(RedesignProblem problem, RedesignLimits limits, ScratchTeam<RedesignWorker> team, RedesignScorer scorer)
    {
        (_problem, _limits, _team, _scorer) = (problem, limits, team, scorer);
        _refit = new Refit(problem, limits, scorer, new LineDrafts(problem, team));
    }

    /// <summary>The plans that its steps have weighed.</summary>
    public long Evaluations { get; private set; }

    /// <summary>A plan as a chain's first, and its figures.</summary>
    public (ChainState State, FoundPlan Found) Begin(RunningLine[] lines)
    {
        // About a quarter of a trip is waiting, which falls in proportion to the buses; and some changes together may win a few percent.
        const double WaitingShare = 0.25, ChangesShare = 0.025;
        (FoundPlan found, RedesignScore score) = Judge(lines);
        double bus = WaitingShare * score.Minutes / Math.Max(1, _limits.Budget);
        var prices = new ByLimit(
            bus, ChangesShare * score.Minutes / Math.Clamp(_limits.MostChanges, 1, int.MaxValue), Lines: bus / 4,
            RouteMinutes: bus / Units.MinutesPerHour, Stranded: score.Minutes, BusesShort: bus / 4);
        return (new ChainState(lines, prices, score.Stranded, 0), found);
    }

    /// <summary>Takes one step or more, and gives the best plan that it met.</summary>
    /// <param name="state">Where it stands.</param>
    /// <param name="seed">The chain's own.</param>
    /// <param name="schedule">How far the search has come.</param>
    /// <param name="mostEvaluations">What is left to it of the whole search's; 1 or more.</param>
    /// <param name="isOver">Ends the epoch after a step.</param>
    /// <param name="halt">Cuts a step short.</param>
    public (ChainState State, FoundPlan Found) Run(
        ChainState state, long seed, RedesignSchedule schedule, long mostEvaluations, Func<bool> isOver, CancellationToken halt)
    {
        FoundPlan? best = null;
        ByLimit excess;
        (RunningLine[] Lines, double Breach)? latest = null;
        do
        {
            TileRun tiles = schedule.TilesOf(_problem, state.Steps);
            bool isExact = tiles == _problem.AllTrips;
            var random = new SeededRandom(seed, index: state.Steps);
            var prices = new ShadowPrices(state.Prices, schedule.Widths(_limits.Budget));
            var terms = new RefitTerms(tiles, prices, schedule.IsFirm, isExact ? null : state.Stranded)
            {
                HardshipWeight = _limits.MostChanges == 0 ? 0 : _problem.Options.LossWeight,
                MostRefills = mostEvaluations,
                Halt = halt,
            };
            IReadOnlyList<Refill> tried = _refit.Try(state.Lines, terms, ref random);
            (Evaluations, mostEvaluations) = (Evaluations + tried.Count, mostEvaluations - tried.Count);
            Refill chosen = Choose(tried, terms, schedule.Temperature(state.Prices.Buses), ref random);
            foreach (Refill refill in isExact ? tried : [])
                best = new FoundPlan(refill.Plan, refill.Score.Objective, BreachOf(refill.Excess, refill.Score.Minutes)).Or(best);
            double breach = BreachOf(chosen.Excess, minutes: 0);
            latest = breach > latest?.Breach ? latest : (chosen.Plan, breach);
            excess = terms.Counted(chosen.Excess);
            ByLimit aimed = excess with { Stranded = chosen.Score.Stranded - (StrandedAim * _limits.MostStranded) };
            state = new ChainState(
                chosen.Plan, prices.Adapted(aimed, 1.0 / (chosen.Plan.Length + StepsToAdapt)), chosen.Score.Stranded, state.Steps + 1);
        }
        while (mostEvaluations > 0 && !isOver() && !halt.IsCancellationRequested);
        // Samples cannot rank plans, so the last that seemed to keep the limits is scored on all trips.
        if (best is null)
        {
            (best, RedesignScore score) = Judge(latest.Value.Lines);
            state = state with { Stranded = score.Stranded };
        }

        // However few steps the time allows, a limit that holds out for whole epochs gets dear before the end.
        bool isOverdue = best.Breach > 0 && schedule.IsUrgent;
        return (isOverdue ? state with { Prices = new ShadowPrices(state.Prices, schedule.Widths(_limits.Budget)).Raised(excess) } : state, best);
    }

    public void Dispose() => _team.Dispose();

    private (FoundPlan Found, RedesignScore Score) Judge(RunningLine[] lines)
    {
        RedesignScore score = _scorer.Score(lines, _problem.AllTrips);
        ByLimit excess = _limits.ExcessOf(lines, _limits.Match(lines).Changes, score);
        return (new FoundPlan(lines, score.Objective, BreachOf(excess, score.Minutes)), score);
    }

    private double BreachOf(ByLimit excess, double minutes) => Math.Max(0, minutes - _limits.MostMinutes)
        + ByLimit.Zip(excess, new RedesignSchedule(1).Widths(_limits.Budget), default, (over, width, _) => Math.Max(0, over / width)).Sum;

    // Adding Gumbel noise and taking the least draws each by its Boltzmann weight.
    private static Refill Choose(IReadOnlyList<Refill> tried, RefitTerms terms, double temperature, ref SeededRandom random)
    {
        (Refill chosen, double least) = (tried[0], double.PositiveInfinity);
        foreach (Refill refill in tried)
        {
            double energy = terms.EnergyOf(refill) + (temperature * Math.Log(-Math.Log(1 - random.NextDouble()) + double.Epsilon));
            if (energy < least)
                (chosen, least) = (refill, energy);
        }

        return chosen;
    }
}
