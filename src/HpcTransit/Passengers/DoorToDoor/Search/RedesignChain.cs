using HpcTransit.Model;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>What a chain may do in one epoch.</summary>
/// <param name="Seed">The chain's own.</param>
/// <param name="Schedule">How far the search has come.</param>
/// <param name="MostEvaluations">What is left to it of the whole search's; 1 or more.</param>
/// <param name="IsOver">Is told the epoch's evaluations after each step, and ends it.</param>
/// <param name="Halt">Cuts a step short.</param>
internal sealed record ChainEpoch(
    long Seed, RedesignSchedule Schedule, long MostEvaluations, Func<long, bool> IsOver, CancellationToken Halt);

/// <summary>One annealing search over lines and their buses, on threads of its own.</summary>
internal sealed class RedesignChain(RedesignProblem problem, RedesignLimits limits, ScratchTeam<RedesignWorker> team, RedesignScorer scorer)
    : IDisposable
{
    /// <summary>The price of stranding aims a little below the limit, since samples tell only roughly where a plan stands.</summary>
    private const double StrandedAim = 0.85;

    /// <summary>A price can move by a factor of e in as many steps as there are lines, and so many more.</summary>
    private const int StepsToAdapt = 10;

    private readonly Refit _refit = new(problem, limits, scorer, new LineDrafts(problem, team));
    private readonly TransferDelaySearch? _delays = problem.Transfers is null ? null : new(problem, problem.Transfers, scorer);

    /// <summary>A plan as a chain's first, with the delays at its full stops as far as they are known.</summary>
    public (ChainState State, FoundPlan Found) Begin(RunningLine[] lines, double[] delays)
    {
        // About a quarter of a trip is waiting, which falls in proportion to the buses; and some changes may win a few percent.
        const double WaitingShare = 0.25, ChangesShare = 0.025;
        (FoundPlan found, RedesignScore score) = Judge(lines, delays);
        double bus = WaitingShare * score.Minutes / Math.Max(1, limits.Budget);
        var prices = new ByLimit(
            bus, ChangesShare * score.Minutes / Math.Clamp(limits.MostChanges, 1, int.MaxValue), Lines: bus / 4,
            RouteMinutes: bus / Units.MinutesPerHour, Stranded: score.Minutes, BusesShort: bus / 4);
        return (new ChainState(lines, prices, score.Stranded, found.Delays, Steps: 0), found);
    }

    /// <summary>Takes one step or more, and gives the best plan that it met and how many it weighed.</summary>
    public (ChainState State, FoundPlan Found, long Evaluations) Run(ChainState state, ChainEpoch epoch)
    {
        (FoundPlan? best, long evaluations) = (null, 0);
        (RunningLine[] Lines, double Breach)? latest = null;
        ByLimit excess;
        do
        {
            RefitTerms terms = TermsOf(state, epoch) with { MostRefills = epoch.MostEvaluations - evaluations };
            var random = new SeededRandom(epoch.Seed, index: state.Steps);
            _delays?.Impose(state.Delays);
            IReadOnlyList<Refill> tried = _refit.Try(state.Lines, terms, ref random);
            evaluations += tried.Count;
            foreach (Refill refill in terms.Tiles == problem.AllTrips && _delays is null ? tried : [])
                best = new FoundPlan(refill.Plan, refill.Score.Objective, BreachOf(refill.Excess, refill.Score.Minutes), []).Or(best);
            Refill chosen = Choose(tried, terms, epoch.Schedule.Temperature(state.Prices.Buses), ref random);
            double breach = BreachOf(chosen.Excess, minutes: 0);
            latest = breach > latest?.Breach ? latest : (chosen.Plan, breach);
            excess = terms.Counted(chosen.Excess);
            state = After(state, chosen, terms, epoch.Schedule);
        }
        while (evaluations < epoch.MostEvaluations && !epoch.IsOver(evaluations) && !epoch.Halt.IsCancellationRequested);

        // Neither samples nor another plan's delays can rank plans, so the last that seemed to keep the limits is scored afresh.
        if (best is null)
        {
            (best, RedesignScore score) = Judge(latest.Value.Lines, state.Delays);
            state = state with { Stranded = score.Stranded };
        }

        // However few steps the time allows, a limit that holds out for whole epochs gets dear before the end.
        if (best.Breach > 0 && epoch.Schedule.IsUrgent)
            state = state with { Prices = TermsOf(state, epoch).Shadow.Raised(excess) };
        return (state, best, evaluations);
    }

    /// <summary>A plan with each whole bus that it leaves over on the line that prices it highest, if that is better.</summary>
    public FoundPlan WithSpareBuses(FoundPlan plan)
    {
        RunningLine[] lines = [.. plan.Lines];
        int spare = (int)-limits.ExcessOf(lines, changes: 0, default).Buses;
        if (spare < 1 || plan.Breach > 0)
            return plan;
        _delays?.Impose(plan.Delays);
        scorer.Rebase(lines, problem.AllTrips);
        double[] prices = scorer.Price(Array.ConvertAll(lines, line => (line with { Buses = 1 }).Offer));
        for (; spare > 0; spare--)
        {
            int[] open = [.. Enumerable.Range(0, lines.Length).Where(line => HasRoom(lines[line]))];
            if (open.Length == 0)
                break;

            // What a further bus brings falls with the square of the buses.
            int best = open.MaxBy(line => prices[line] * Math.Pow((plan.Lines[line].Buses + 1.0) / (lines[line].Buses + 1), 2));
            lines[best] = lines[best] with { Buses = lines[best].Buses + 1 };
        }

        return Judge(lines, plan.Delays).Found.Or(plan);

        bool HasRoom(RunningLine line) => !line.IsUntouched && problem.Running(line.Itinerary, line.Buses + 1)?.Buses > line.Buses;
    }

    public void Dispose() => team.Dispose();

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

    private RefitTerms TermsOf(ChainState state, ChainEpoch epoch)
    {
        TileRun tiles = epoch.Schedule.TilesOf(problem, state.Steps);
        var shadow = new ShadowPrices(state.Prices, epoch.Schedule.Widths(limits.Budget));
        return new RefitTerms(tiles, shadow, epoch.Schedule.IsFirm, tiles == problem.AllTrips ? null : state.Stranded)
        {
            HardshipWeight = limits.MostChanges == 0 ? 0 : problem.Options.LossWeight,
            Halt = epoch.Halt,
        };
    }

    private ChainState After(ChainState state, Refill chosen, RefitTerms terms, RedesignSchedule schedule)
    {
        ByLimit aimed = terms.Counted(chosen.Excess) with { Stranded = chosen.Score.Stranded - (StrandedAim * limits.MostStranded) };
        return new ChainState(
            chosen.Plan, terms.Shadow.Adapted(aimed, 1.0 / (chosen.Plan.Length + StepsToAdapt)), chosen.Score.Stranded,
            _delays?.Step(chosen.Plan, state.Delays, terms.Tiles, schedule.DelayStep) ?? [], state.Steps + 1);
    }

    private (FoundPlan Found, RedesignScore Score) Judge(RunningLine[] lines, double[] delays)
    {
        (RedesignScore score, delays) = _delays?.Settle(lines, delays) ?? (scorer.Score(lines, problem.AllTrips), []);
        ByLimit excess = limits.ExcessOf(lines, limits.Match(lines).Changes, score);
        return (new FoundPlan(lines, score.Objective, BreachOf(excess, score.Minutes), delays), score);
    }

    private double BreachOf(ByLimit excess, double minutes) => Math.Max(0, minutes - limits.MostMinutes)
        + ByLimit.Zip(excess, new RedesignSchedule(1).Widths(limits.Budget), default, (over, width, _) => Math.Max(0, over / width)).Sum;
}
