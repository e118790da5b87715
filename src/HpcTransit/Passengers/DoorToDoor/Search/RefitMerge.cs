using HpcTransit.Passengers.DoorToDoor.Routing;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>
/// Joins what several refits of one plan chose. Their changes are laid on one after another, the best first, and each plan on the way is
/// scored, since two changes may win the same riders or spend the same buses. The step ends with the best of those.
/// </summary>
internal static class RefitMerge
{
    public static StepOutcome Of(Refit[] refits, RedesignLimits limits, RedesignScorer scorer, RefitTerms terms)
    {
        List<Refill> tried = [.. refits.SelectMany(refit => refit.Tried)];
        Change[] changes = [.. refits.Select(refit => ChangeOf(refit, terms)).OfType<Change>().OrderBy(change => change.Loss)];
        Refill chosen = changes.FirstOrDefault()?.Refill ?? tried[0];
        Merged[] merges = [.. LaidOn(chosen.Plan, changes.Skip(1), terms.Temperature)];
        if (merges.Length == 0)
            return new StepOutcome(tried, chosen, refits.Length);

        RedesignScore[] scores = scorer.Score(Array.ConvertAll(merges, merge => merge.Plan), terms.Scoring, countsTransfers: false)();
        double least = terms.EnergyOf(chosen with { Lines = chosen.Plan });
        foreach (((RunningLine[] plan, int count, double allowance), RedesignScore score) in merges.Zip(scores))
        {
            tried.Add(new Refill(plan, plan, score, limits.ExcessOf(plan, count, score)));
            if (terms.EnergyOf(tried[^1]) - allowance is var energy && energy < least)
                (chosen, least) = (tried[^1], energy);
        }

        return new StepOutcome(tried, chosen, refits.Length);
    }

    private static Change? ChangeOf(Refit refit, RefitTerms terms)
    {
        (Refill before, Refill chosen) = (refit.Tried[0], refit.Choose());
        return ReferenceEquals(chosen, before) ? null : new Change(refit, chosen, terms.EnergyOf(chosen) - terms.EnergyOf(before));
    }

    /// <summary>A change is passed over if one before it has taken its lines, or if the plan would then break a rule.</summary>
    private static IEnumerable<Merged> LaidOn(RunningLine[] plan, IEnumerable<Change> changes, double temperature)
    {
        double allowance = 0;
        foreach ((Refit refit, Refill refill, double loss) in changes)
        {
            RunningLine[] taken = refit.Focus.Lines, rest = Array.FindAll(plan, line => !taken.Contains(line));
            if (rest.Length + taken.Length != plan.Length || refit.ChangesWith(rest, refill.Lines) is not { } count)
                continue;
            (plan, allowance) = ([.. rest, .. refill.Lines], allowance + Math.Max(0, loss) + temperature);
            yield return new Merged(plan, count, allowance);
        }
    }

    /// <summary>What a refit chose, and how much energy that would add by itself.</summary>
    private sealed record Change(Refit Refit, Refill Refill, double Loss);

    /// <param name="Plan">With some changes laid on.</param>
    /// <param name="Changes">Against today.</param>
    /// <param name="Allowance">The losses that their refits have taken already, which must not be held against them again.</param>
    private sealed record Merged(RunningLine[] Plan, int Changes, double Allowance);
}
