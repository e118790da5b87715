using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Proposals;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>
/// One step of the search. It takes out a line or two, scores the rest once, and tries what could take their place: hundreds of
/// variants by their price, and the best of those exactly. The best so far are varied again, a few times over.
/// </summary>
internal sealed class Refit(RedesignProblem problem, RedesignLimits limits, RedesignScorer scorer, LineDrafts drafts)
{
    /// <summary>A generation draws a variant for each stop of the city, within these bounds, and scores a shortlist of them.</summary>
    private const int FewestDrafts = 12, MostDrafts = 144, Generations = 3, Shortlist = 4;

    // The bounds on how far prices are trusted to be in proportion to gains.
    private const double LeastScale = 0.25, MostScale = 4;

    private readonly CourseLooks _looks = new(problem.Terms.Ways);
    private readonly List<Refill> _tried = [];
    private readonly HashSet<ulong> _seen = [];
    private RefitFocus _focus = null!;
    private RefitTerms _terms = null!;
    private ByLimit _before;
    private double _strandedError;

    private int Room => (int)Math.Min(int.MaxValue, _terms.MostRefills - _tried.Count);

    private bool AreChangesBarred => _terms.IsFirm || limits.MostChanges == 0;

    /// <summary>All that was scored exactly, the plan as it was first.</summary>
    public IReadOnlyList<Refill> Try(RunningLine[] plan, RefitTerms terms, ref SeededRandom random)
    {
        RouteMatch match = limits.Match(plan);
        (_focus, _terms) = (new RefitFocus(problem, plan, match, double.IsFinite(limits.MostChanges), ref random), terms);
        _before = limits.ExcessOf(plan, match.Changes, default);
        _tried.Clear();
        _seen.Clear();
        _seen.Add(KeyOf(_focus.Lines));
        RedesignScore without = scorer.Rebase(_focus.Rest, terms.Tiles);
        if (_focus.Lines.Length == 0)
        {
            Note([], match.Changes, without);
        }
        else
        {
            ScoreExactly([(_focus.Lines, match.Changes), .. Admitted(_focus.Retimings().Where(IsUnseen)).Take(Room - 1)]);
            if (Room > 0 && ChangesWith([]) is { } changes)
                Note([], changes, without);
        }

        bool mustRevive = _focus.Lines.Length == 0 && _before.Changes > 0;
        bool mayChange = _focus.HasChange || _before.Changes < 0 || !AreChangesBarred || mustRevive;
        if (mayChange && _focus.Rounds is { } rounds)
            TryVariants(plan, rounds, without, ref random);
        return _tried;
    }

    private static ulong KeyOf(RunningLine[] lines) =>
        lines.Aggregate(0UL, (sum, line) => unchecked(sum + (line.Itinerary.Key * ((2UL * (uint)line.Buses) + 1))));

    private static bool CanBeVaried(RunningLine[] lines) => lines.Length <= 2 && !lines.Any(line => line.IsUntouched);

    private void TryVariants(RunningLine[] plan, RunningLine[] rounds, RedesignScore without, ref SeededRandom random)
    {
        int count = Math.Clamp(problem.City.StopCount, FewestDrafts, MostDrafts);
        ByLimit excessOfRest = limits.ExcessOf(_focus.Rest, changes: 0, default) with { Changes = _before.Changes };
        Predicate<RunningLine> isPresentable = PresentableBeside(rounds);
        List<RunningLine[]> parents = [rounds];
        for (int generation = 0; generation < Generations && Room > 0 && !_terms.Halt.IsCancellationRequested; generation++)
        {
            Refill? leader = _tried.Where(refill => refill.Lines.Length > 0).MinBy(_terms.EnergyOf);
            if (leader is not null && CanBeVaried(leader.Lines))
                parents.AddRange(Enumerable.Repeat(leader.Lines, parents.Count));
            IEnumerable<RunningLine[]> drawn = drafts.Draw(parents, plan, count, (long)random.NextBits()).Concat(_focus.Revivals());
            RunningLine[][] variants = [leader?.Lines ?? [], .. drawn.Where(IsUnseen)];
            double[] prices = PricesOf(variants);

            // Prices miss a part of the gain, taken to be the same for all as for the leader.
            double gain = without.Objective - leader?.Score.Objective ?? 0;
            double scale = prices[0] > 0 ? Math.Clamp(gain / prices[0], LeastScale, MostScale) : 1;
            (RunningLine[] Lines, int Changes)[] shortlist = [.. Admitted(Enumerable.Range(1, variants.Length - 1)
                .OrderBy(variant => CostOf(variants[variant], excessOfRest) - (scale * prices[variant]))
                .Select(variant => variants[variant])
                .Where(lines => Array.TrueForAll(lines, isPresentable))).Take(Math.Min(Shortlist, Room))];
            ScoreExactly(shortlist);
            parents = [.. shortlist.Select(variant => variant.Lines).Where(CanBeVaried).DefaultIfEmpty(rounds)];
        }
    }

    /// <summary>Where none was taken out, a route that comes back undoes a change, and any other line makes one.</summary>
    private double CostOf(RunningLine[] lines, ByLimit excessOfRest)
    {
        int changes = _focus.Lines.Length > 0 ? 0 : Array.TrueForAll(lines, line => line.Itinerary.IsToday) ? -1 : 1;
        return _terms.CostOf(lines, excessOfRest with { Changes = excessOfRest.Changes + changes });
    }

    /// <summary>A variant must look tidy, or no worse than the one round of its kind that it replaces. So no loop grows.</summary>
    private Predicate<RunningLine> PresentableBeside(RunningLine[] rounds)
    {
        int[][]? parent = rounds is [var only] ? only.Itinerary.Patterns : null;
        CourseLook inherited = parent is null ? CourseLook.Tidy : CourseLook.Tidy.Or(_looks.Of(parent));
        return line => line.Itinerary.IsToday || rounds.Any(round => round.Itinerary == line.Itinerary)
            || _looks.Of(line.Itinerary.Patterns).IsWithin(line.Itinerary.Patterns.Length == parent?.Length ? inherited : CourseLook.Tidy);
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
        if (_tried.Count == 0)
            _strandedError = score.Stranded - _terms.Stranded ?? 0;
        score = score with { Stranded = score.Stranded - _strandedError };
        _tried.Add(new Refill(lines, plan, score, limits.ExcessOf(plan, changes, score)));
    }
}
