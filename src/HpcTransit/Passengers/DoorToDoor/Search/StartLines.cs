using HpcTransit.Model;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Proposals;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>Turns a plan into lines of the search.</summary>
internal static class StartLines
{
    /// <summary>Today's routes as they are, or a start's lines with the nearest buses allowed. Those that break a rule go.</summary>
    public static RunningLine[] Of(Plan? start, RedesignProblem problem, RedesignLimits limits)
    {
        if (start is null)
            return [.. problem.Untouched.Select(route => new RunningLine(route, 0))];
        (ProposalTerms terms, ItineraryPacker packer) = (problem.Terms, problem.NewPacker());
        PlanRoles roles = terms.RolesOf(start);
        RunningLine[] lines = [];
        foreach (int index in Enumerable.Range(0, start.Lines.Count).Where(index => roles.KeptOfLine[index] == PlanRoles.None))
        {
            RunningLine[] own = roles.SameRouteOfLine[index] is not PlanRoles.None and var route
                ? [new RunningLine(problem.Untouched[route], 0)]
                : RoundsOf(start.Lines[index], roles.Stops[index]);
            if (limits.ChangesOf([.. lines, .. own], own.Length) is not null)
                lines = [.. lines, .. own];
        }

        return lines;

        RunningLine[] RoundsOf(Line line, int[][] patterns)
        {
            Itinerary[] rounds = [.. (patterns.Length > 2 ? TodayRounds.Of(patterns, terms.Ways) : [patterns])
                .Where(round => terms.ShapeFault(round) is null && double.IsFinite(terms.RoundMinutes(round))).Select(packer.Round)];
            double frequency = line.Patterns.Count > 0 ? line.Patterns.Average(pattern => pattern.Frequency) : line.Frequency!.Value;
            return problem.Running(rounds, frequency * rounds.Sum(round => round.BusHours)) ?? [];
        }
    }
}
