using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Proposals;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>The limits on a whole plan, as the search sees them. Where there is none, the limit is infinite.</summary>
/// <param name="Terms">The rules on lines.</param>
/// <param name="Budget">The buses of the lines that are not kept.</param>
internal sealed record RedesignLimits(ProposalTerms Terms, double Budget)
{
    private static readonly bool Off = Knobs.Of("TWINS", 0) > 0;
    private const double BudgetRounding = 1e-9;

    public double MostChanges { get; init; } = double.PositiveInfinity;

    public int FewestLines { get; init; }

    public int MostLines { get; init; } = int.MaxValue;

    public double MostStranded { get; init; } = double.PositiveInfinity;

    /// <summary>Today's perceived time, where the answer may not be worse.</summary>
    public double MostMinutes { get; init; } = double.PositiveInfinity;

    public RouteMatch Match(RunningLine[] lines) => Terms.Match(Array.ConvertAll(lines, line => line.Itinerary.Patterns));

    /// <summary>By how much a plan oversteps each limit; negative where it has room.</summary>
    public ByLimit ExcessOf(RunningLine[] lines, int changes, RedesignScore score)
    {
        double buses = -Budget;
        foreach (RunningLine line in lines)
            buses += line.Cost;
        return new ByLimit(
            buses, changes - MostChanges, Math.Max(FewestLines - lines.Length, lines.Length - (double)MostLines), score.Stranded - MostStranded,
            score.BusesShort);
    }

    public bool AreKept(ByLimit excess, RedesignScore score) =>
        excess is { Buses: <= BudgetRounding, Changes: <= 0, Lines: <= 0, Stranded: <= 0, BusesShort: <= 0 } && score.Minutes <= MostMinutes;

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
        (one.Itinerary.Hash == other.Itinerary.Hash && !one.IsUntouched && !other.IsUntouched)
        || !Off && Terms.AreNearlySame(one.Itinerary.Patterns, other.Itinerary.Patterns);
}
