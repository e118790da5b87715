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
    public bool IsBetterThan(FoundPlan other) => (Breach, Objective).CompareTo((other.Breach, other.Objective)) < 0;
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
    private static readonly double FirstHeat = Knobs.Of("T0", 0.1), LastHeat = Knobs.Of("T1", 0.01), SampledShare = Knobs.Of("SAMPLED", 0.85), FirmShare = Knobs.Of("FIRM", 0.6);
    private static readonly double W0 = Knobs.Of("W0", 0.25), W1 = Knobs.Of("W1", 0.03), Rate = Knobs.Of("RATE", 1), Aim = Knobs.Of("AIM", 0.85);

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

    public long Evaluations => _scorer.Evaluations;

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
    /// <param name="progress">The share of the whole search that is done.</param>
    /// <param name="isOver">Ends the epoch.</param>
    public (ChainState State, FoundPlan Found) Run(ChainState state, long seed, double progress, Func<bool> isOver)
    {
        FoundPlan? best = null;
        (RunningLine[] Lines, double Breach)? latest = null;
        do
        {
            TileRun tiles = progress < SampledShare ? _problem.Sample(state.Steps) : _problem.AllTrips;
            bool isExact = tiles == _problem.AllTrips;
            var random = new SeededRandom(seed, index: state.Steps);
            var prices = new ShadowPrices(state.Prices, WidthsAt(progress));
            var terms = new RefitTerms(tiles, prices, progress >= FirmShare, isExact ? null : state.Stranded);
            IReadOnlyList<Refill> tried = _refit.Try(state.Lines, terms, ref random);
            Refill chosen = Choose(tried, state.Prices.Buses * FirstHeat * Math.Pow(LastHeat / FirstHeat, progress), ref random);
            Knobs.Add("moved", chosen == tried[0] ? 0 : 1);
            foreach (Refill refill in isExact ? tried : [])
            {
                var found = new FoundPlan(refill.Plan, refill.Score.Objective, BreachOf(refill.Excess, refill.Score));
                best = best is null || found.IsBetterThan(best) ? found : best;
            }

            double breach = BreachOf(chosen.Excess, chosen.Score with { Minutes = 0 });
            latest = breach > latest?.Breach ? latest : (chosen.Plan, breach);
            double stranded = chosen.Score.Stranded + (isExact ? 0 : state.Stranded - tried[0].Score.Stranded);
            ByLimit aimed = terms.Counted(chosen.Excess) with { Stranded = stranded - (Aim * _limits.MostStranded) };
            state = new ChainState(chosen.Plan, prices.Adapted(aimed, Rate / (chosen.Plan.Length + 10)), stranded, state.Steps + 1);
        }
        while (!isOver());
        if (best is not null)
            return (state, best);
        (best, RedesignScore score) = Judge(latest.Value.Lines);
        return (state with { Stranded = score.Stranded }, best);
    }

    public void Dispose() => _team.Dispose();

    private (FoundPlan Found, RedesignScore Score) Judge(RunningLine[] lines)
    {
        RedesignScore score = _scorer.Score(lines, _problem.AllTrips);
        if (Knobs.Log) Console.Error.WriteLine($"  min {score.Minutes:F3} obj {score.Objective:F3} str {100 * score.Stranded:F3} ch {_limits.Match(lines).Changes}");
        return (new FoundPlan(lines, score.Objective, BreachOf(_limits.ExcessOf(lines, _limits.Match(lines).Changes, score), score)), score);
    }

    private double BreachOf(ByLimit excess, RedesignScore score) =>
        ByLimit.Zip(excess, WidthsAt(1), default, (over, width, _) => Math.Max(0, over / width)).Sum + Math.Max(0, score.Minutes - _limits.MostMinutes);

    private ByLimit WidthsAt(double progress) => new(
        Buses: Math.Max(Knobs.Of("WMIN", 3), _limits.Budget * W0 * Math.Pow(W1 / W0, progress)), Changes: 3, Lines: 2, RouteMinutes: 60, Stranded: 0.001, BusesShort: 2);

    // Adding Gumbel noise and taking the least draws each by its Boltzmann weight.
    private Refill Choose(IReadOnlyList<Refill> tried, double temperature, ref SeededRandom random)
    {
        (Refill chosen, double least) = (tried[0], double.PositiveInfinity);
        foreach (Refill refill in tried)
        {
            double energy = _refit.EnergyOf(refill) + (temperature * Math.Log(-Math.Log(1 - random.NextDouble()) + double.Epsilon));
            if (energy < least)
                (chosen, least) = (refill, energy);
        }

        return chosen;
    }
}
