using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>Today's scores, each worked out when first asked for, and shared by the checkers of one scenario while it lives.</summary>
internal sealed class TodayScores(Scenario scenario, Plan today, TripScorer scorer)
{
    // A full score holds the minutes of all pairs, and a sweep over the weights asks for one after another.
    private static readonly SharedScores<ScoredTrips> FullScores = new(most: 2);
    private static readonly SharedScores<double?> Times = new(most: 64);

    private readonly Lazy<ScoredTrips> _full =
        FullScores.Of(scenario, (today, scorer.Perceived, scorer.Clock, scorer.Limits), () => scorer.Score(today, null));

    public ScoredTrips AsItRuns => _full.Value;

    /// <summary>The perceived time of today as it runs, or with its open routes at the mean times, whichever is less.</summary>
    public double? BetterTime(ProposalTerms terms) => Better(AsItRuns.Loads.PerceivedTime, terms, () =>
        Time(terms, terms.Open, (scorer.Perceived, scorer.Limits), plan => scorer.PerceivedTime(plan, AsItRuns.Rationing?.Delays)));

    /// <summary>The same under any weights, as if transfers had no limits.</summary>
    public double? BetterTime(ProposalTerms terms, TripWeights weights)
    {
        return Better(TimeWith([]), terms, () => TimeWith(terms.Open));

        double? TimeWith(IEnumerable<Line> open) => Time(terms, open, (weights, null), plan => scorer.PerceivedTime(plan, weights));
    }

    private double? Better(double? asItRuns, ProposalTerms terms, Func<double?> timeAtMeans) =>
        scenario.Today is not null && terms.Open.Count > 0 && timeAtMeans() is var atMeans && atMeans < asItRuns ? atMeans : asItRuns;

    private double? Time(ProposalTerms terms, IEnumerable<Line> open, (TripWeights, TransferLimits?) under, Func<Plan, double?> score)
    {
        HashSet<Line> atMeans = [.. open];
        string which = string.Concat(today.Lines.Select(route => atMeans.Contains(route) ? '1' : '0'));
        return Times.Of(scenario, (today, under, which), () =>
            score(new Plan(today.Lines.Select(route => atMeans.Contains(route) ? terms.AtMeanTimes(route) : route)))).Value;
    }
}
