using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Proposals;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>The limits on a whole plan, as the search sees them. Where there is none, the limit is infinite.</summary>
/// <param name="Terms">The rules on lines.</param>
/// <param name="Budget">The buses of the lines that are not kept.</param>
internal sealed record RedesignLimits(ProposalTerms Terms, double Budget)
{
    private const double BudgetRounding = 1e-9;

    /// <summary>The kernels round otherwise than the checker, so the search keeps a little short of a limit on trips.</summary>
    private const double StrandedMargin = 0.98;

    public double MostChanges { get; private init; }

    public double FewestLines { get; private init; }

    public double MostLines { get; private init; }

    public double MostRouteMinutes { get; private init; }

    public double MostStranded { get; private init; }

    /// <summary>Today's perceived time, where the answer may not be worse.</summary>
    public double MostMinutes { get; private init; }

    public static RedesignLimits Of(DesignOptions options, ProposalTerms terms, DoorToDoorFigures? today)
    {
        const double None = double.PositiveInfinity;
        PlanRules rules = options.Rules;
        double keptMinutes = Pattern.RouteMinutes(terms.CountedKept.SelectMany(line => line.Patterns));
        return new RedesignLimits(terms, terms.Budget!.Value)
        {
            MostChanges = rules.DoorToDoor!.MaxChanges ?? None,
            FewestLines = (rules.LineCount - terms.CountedKept.Count) ?? (terms.Kept.Count == 0 ? 1 : -None),
            MostLines = ((options.MaxLineCount ?? rules.LineCount) - terms.CountedKept.Count) ?? None,
            MostRouteMinutes = (rules.MaxRouteMinutes - keptMinutes) ?? None,
            MostStranded = terms.HasTodaysBudget ? StrandedMargin * LimitCheck.MostNewlyUnserved / 100 : None,
            MostMinutes = terms.HasTodaysBudget ? today!.PerceivedTime!.Value : None,
        };
    }

    /// <summary>A route that is left as it is stands for itself, as for the checker, even if another has the same patterns.</summary>
    public RouteMatch Match(RunningLine[] lines) => Terms.Match(
        Array.ConvertAll(lines, line => line.Itinerary.Patterns),
        Array.ConvertAll(lines, line => new RouteClaim(line.Itinerary.UntouchedRoute ?? RouteMatch.NoRoute, line.IsUntouched)));

    /// <summary>By how much a plan oversteps each limit; negative where it has room.</summary>
    public ByLimit ExcessOf(RunningLine[] lines, int changes, RedesignScore score)
    {
        (double buses, double routeMinutes) = (0, 0);
        foreach (RunningLine line in lines)
            (buses, routeMinutes) = (buses + line.Cost, routeMinutes + line.Itinerary.RouteMinutes);
        return new ByLimit(
            buses - Budget - BudgetRounding, changes - MostChanges, Math.Max(FewestLines - lines.Length, lines.Length - MostLines),
            routeMinutes - MostRouteMinutes, score.Stranded - MostStranded, score.BusesShort);
    }

    /// <summary>The plan's changes, or null if one of its last lines may not stand beside another.</summary>
    public int? ChangesOf(RunningLine[] lines, int newCount)
    {
        for (int line = lines.Length - newCount; line < lines.Length; line++)
        {
            for (int other = 0; other < line; other++)
            {
                if (AreTwins(lines[line], lines[other]))
                    return null;
            }
        }

        if (Terms.Open.Count == 0)
            return lines.Length;

        // A route with a second line is not left as it is, and would have to pay for whole buses.
        RouteMatch match = Match(lines);
        for (int line = 0; line < lines.Length; line++)
        {
            if (lines[line].IsUntouched && match.RouteOfLine.AsSpan().Count(match.RouteOfLine[line]) > 1)
                return null;
        }

        return match.Changes;
    }

    private bool AreTwins(RunningLine one, RunningLine other) =>
        (one.Itinerary.Key == other.Itinerary.Key && !one.IsUntouched && !other.IsUntouched)
        || Terms.AreNearlySame(one.Itinerary.Patterns, other.Itinerary.Patterns);
}
