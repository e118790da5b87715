using System.Runtime.CompilerServices;
using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>Today's scores, each worked out when first asked for, and shared by the checkers of one scenario while it lives.</summary>
internal sealed class TodayScores(Scenario scenario, Plan today, TripScorer scorer)
{
    // A full score holds the minutes of all pairs, and a sweep over the weights asks for one after another.
    private const int FullScoresHeld = 2, TimesHeld = 64;

    private static readonly ConditionalWeakTable<Scenario, List<(object Key, Lazy<ScoredTrips> Score)>> FullScores = [];
    private static readonly ConditionalWeakTable<Scenario, List<(object Key, Lazy<double?> Score)>> Times = [];

    private readonly Lazy<ScoredTrips> _full = Shared(
        FullScores.GetOrCreateValue(scenario), FullScoresHeld, (today, scorer.Perceived, scorer.Clock), () => scorer.Score(today, null));

    public ScoredTrips AsItRuns => _full.Value;

    /// <summary>The perceived time of today as it runs, or with its open routes at the mean times, whichever is less.</summary>
    public double? BetterTime(ProposalTerms terms, TripWeights weights)
    {
        double? asItRuns = weights == scorer.Perceived ? AsItRuns.Loads.PerceivedTime : Time([], weights);
        return scenario.Today is not null && terms.Open.Count > 0 && Time(terms.Open, weights) is var atMeans && atMeans < asItRuns
            ? atMeans
            : asItRuns;

        double? Time(IEnumerable<Line> open, TripWeights weights)
        {
            HashSet<Line> atMeans = [.. open];
            string which = string.Concat(today.Lines.Select(route => atMeans.Contains(route) ? '1' : '0'));
            return Shared(Times.GetOrCreateValue(scenario), TimesHeld, (today, weights, which), () => scorer.PerceivedTime(
                new Plan(today.Lines.Select(route => atMeans.Contains(route) ? terms.AtMeanTimes(route) : route)), weights)).Value;
        }
    }

    private static Lazy<T> Shared<T>(List<(object Key, Lazy<T> Score)> held, int most, object key, Func<T> score)
    {
        lock (held)
        {
            if (held.Find(entry => entry.Key.Equals(key)).Score is { } known)
                return known;
            if (held.Count == most)
                held.RemoveAt(0);
            held.Add((key, new Lazy<T>(score)));
            return held[^1].Score;
        }
    }
}
