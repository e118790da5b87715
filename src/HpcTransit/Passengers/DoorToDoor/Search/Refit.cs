using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Proposals;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>Lines that could take the focus's place, with what is known of the plan that they would make.</summary>
internal sealed record Refill(RunningLine[] Lines, RunningLine[] Plan, RedesignScore Score, ByLimit Excess);

/// <summary>The terms of one step.</summary>
/// <param name="Tiles">The trips by which plans are judged.</param>
/// <param name="Prices">What the limits cost.</param>
/// <param name="IsFirm">Whether the numbers of changes and of lines may no longer be overstepped any further.</param>
/// <param name="Stranded">The plan's share of stranded trips over all trips, since a sample only tells how that would change.</param>
internal sealed record RefitTerms(TileRun Tiles, ShadowPrices Prices, bool IsFirm, double? Stranded)
{
    /// <summary>Once firm, a part of a bus too many counts as a whole one, and a part to spare as none.</summary>
    public ByLimit Counted(ByLimit excess) => IsFirm ? excess with { Buses = Math.Ceiling(excess.Buses) } : excess;
}

/// <summary>
/// One step of the search. It takes out a line or two, scores the rest once, and tries what could take their place: hundreds of
/// variants by their price, and the best of those exactly. The best so far are varied again, a few times over.
/// </summary>
internal sealed class Refit(RedesignProblem problem, RedesignLimits limits, RedesignScorer scorer, LineDrafts drafts)
{
    private static readonly int MostDrafts = (int)Knobs.Of("DRAFTS", 192), Generations = (int)Knobs.Of("GENS", 3), Shortlist = (int)Knobs.Of("SHORT", 4);

    /// <summary>
    /// A trip that is worse off, or stranded, counts as if it had lost so many minutes more. By the objective alone, trips would
    /// pile up just beyond the five minutes that they may lose, and the last of those that may be stranded would be.
    /// </summary>
    private static readonly double WorseOffMinutes = Knobs.Of("WORSE", 2), StrandedMinutes = Knobs.Of("STRAND", 30);

    /// <summary>Where a line's two directions part, its buses count so much dearer. They then part only for a good reason.</summary>
    private static readonly double ApartSurcharge = Knobs.Of("APART", 0.5);

    private readonly List<Refill> _tried = [];
    private readonly HashSet<long> _seen = [];
    private RefitFocus _focus = null!;
    private RefitTerms _terms = null!;
    private ByLimit _before;

    private bool AreChangesBarred => _terms.IsFirm || limits.MostChanges == 0;

    /// <summary>All that was scored exactly, the plan as it was first.</summary>
    public IReadOnlyList<Refill> Try(RunningLine[] plan, RefitTerms terms, ref SeededRandom random)
    {
        long lap = System.Diagnostics.Stopwatch.GetTimestamp();
        RouteMatch match = limits.Match(plan);
        (_focus, _terms) = (new RefitFocus(problem, plan, match, double.IsFinite(limits.MostChanges), ref random), terms);
        _before = limits.ExcessOf(plan, match.Changes, default);
        _tried.Clear();
        _seen.Clear();
        _seen.Add(KeyOf(_focus.Lines));
        RedesignScore without = scorer.Rebase(_focus.Rest, terms.Tiles);
        lap = Knobs.Lap("base", lap);
        if (_focus.Lines.Length == 0)
        {
            Note([], match.Changes, without);
        }
        else
        {
            ScoreExactly([(_focus.Lines, match.Changes), .. Admitted(_focus.Retimings().Where(IsUnseen))]);
            if (ChangesWith([]) is { } changes)
                Note([], changes, without);
        }

        lap = Knobs.Lap("plain", lap);
        Knobs.Add("steps");
        bool mayChange = _focus.HasChange || _before.Changes < 0 || !AreChangesBarred;
        if (mayChange && _focus.Rounds is { } rounds)
            TryVariants(plan, rounds, without, ref random);
        return _tried;
    }

    /// <summary>What a step minimises: the objective, the prices of the limits, and what a planner would hold against the plan.</summary>
    public double EnergyOf(Refill refill)
    {
        double hardship = limits.MostChanges == 0 ? 0 : (WorseOffMinutes * refill.Score.WorseOff) + (StrandedMinutes * refill.Score.Stranded);
        return refill.Score.Objective + (problem.Options.LossWeight * hardship) + CostOfShape(refill.Lines)
            + _terms.Prices.CostOf(_terms.Counted(refill.Excess));
    }

    private double CostOfShape(RunningLine[] lines)
    {
        double busesApart = 0;
        foreach (RunningLine line in lines)
            busesApart += line.Buses * line.Itinerary.ShareApart;
        return ApartSurcharge * busesApart * _terms.Prices.Prices.Buses;
    }

    private static long KeyOf(RunningLine[] lines) => lines.Sum(line => (long)line.Itinerary.Hash * ((2 * line.Buses) + 1));

    private void TryVariants(RunningLine[] plan, RunningLine[] rounds, RedesignScore without, ref SeededRandom random)
    {
        int count = Math.Clamp(problem.City.StopCount, (int)Knobs.Of("FEW", 12), MostDrafts);
        double spare = _before.Buses - _focus.Lines.Sum(line => line.Cost);
        List<RunningLine[]> parents = [rounds];
        for (int generation = 0; generation < Generations; generation++)
        {
            long lap = System.Diagnostics.Stopwatch.GetTimestamp();
            Refill? leader = _tried.Where(refill => refill.Lines.Length > 0).MinBy(EnergyOf);
            if (leader is { Lines.Length: <= 2 } && !leader.Lines.Any(line => line.IsUntouched))
                parents.AddRange(Enumerable.Repeat(leader.Lines, parents.Count));
            RunningLine[][] variants =
                [leader?.Lines ?? [], .. drafts.Draw(parents, plan, count, (long)random.NextBits()).Concat(_focus.Revivals()).Where(IsUnseen)];
            lap = Knobs.Lap("draft", lap);
            double[] prices = PricesOf(variants);
            lap = Knobs.Lap("price", lap);
            Knobs.Add("priced", variants.Length);

            // Prices miss a part of the gain, taken to be the same for all as for the leader.
            double scale = prices[0] > 0 ? Math.Clamp((without.Objective - leader!.Score.Objective) / prices[0], 0.25, 4) : 1;
            (RunningLine[] Lines, int Changes)[] shortlist = [.. Admitted(Enumerable.Range(1, variants.Length - 1)
                .OrderBy(variant => _terms.Prices.CostOfBuses(spare + variants[variant].Sum(line => line.Cost)) + CostOfShape(variants[variant])
                    - (scale * prices[variant]))
                .Select(variant => variants[variant])).Take(Shortlist)];
            lap = Knobs.Lap("admit", lap);
            double was = _tried.Min(EnergyOf);
            ScoreExactly(shortlist);
            lap = Knobs.Lap("exact", lap);
            Knobs.Add($"gain.f{_focus.Lines.Length}.g{generation}", was - _tried.Min(EnergyOf));
            parents = [.. shortlist.Select(variant => variant.Lines).Where(lines => lines.Length <= 2 && !lines.Any(line => line.IsUntouched)).DefaultIfEmpty(rounds)];
        }
    }

    private double[] PricesOf(RunningLine[][] variants)
    {
        double[] ofLines = scorer.Price([.. variants.SelectMany(lines => lines).Select(line => line.Offer)]);
        double[] prices = new double[variants.Length];
        for (int variant = 0, next = 0; variant < prices.Length; variant++)
        {
            for (int end = next + variants[variant].Length; next < end; next++)
                prices[variant] += ofLines[next];
        }

        return prices;
    }

    private bool IsUnseen(RunningLine[] lines) => _seen.Add(KeyOf(lines));

    private IEnumerable<(RunningLine[] Lines, int Changes)> Admitted(IEnumerable<RunningLine[]> variants)
    {
        foreach (RunningLine[] lines in variants)
        {
            if (ChangesWith(lines) is { } changes)
                yield return (lines, changes);
        }
    }

    private int? ChangesWith(RunningLine[] lines)
    {
        RunningLine[] plan = [.. _focus.Rest, .. lines];
        if (limits.ChangesOf(plan, lines.Length) is not { } changes)
            return null;
        ByLimit excess = limits.ExcessOf(plan, changes, default);
        bool isBarredByChanges = excess.Changes > Math.Max(0, _before.Changes) && AreChangesBarred;
        return isBarredByChanges || (_terms.IsFirm && excess.Lines > Math.Max(0, _before.Lines)) ? null : changes;
    }

    private void ScoreExactly((RunningLine[] Lines, int Changes)[] variants)
    {
        RedesignScore[] scores = scorer.ScoreAdded(Array.ConvertAll(variants, variant => variant.Lines));
        foreach (((RunningLine[] lines, int changes), RedesignScore score) in variants.Zip(scores))
            Note(lines, changes, score);
    }

    private void Note(RunningLine[] lines, int changes, RedesignScore score)
    {
        RunningLine[] plan = [.. _focus.Rest, .. lines];
        double stranded = score.Stranded + (_terms.Stranded - (_tried.Count > 0 ? _tried[0].Score : score).Stranded ?? 0);
        _tried.Add(new Refill(lines, plan, score, limits.ExcessOf(plan, changes, score with { Stranded = stranded })));
    }
}
