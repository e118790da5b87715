using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>The rules that make a proposal's gain real, as far as its lines show them: kept routes, rounds, times and shapes.</summary>
internal sealed class ProposalCheck(Network network, ProposalTerms terms, Plan plan, PlanRoles roles, LineRole[] lines)
{
    // A feed gives times to the second.
    private const double RoundingMinutes = 0.02;
    private const int MostNamed = 8;

    public IEnumerable<Violation> Violations() =>
        OfKeptRoutes().Concat(OfRounds()).Concat(roles.IsTodayAsItRuns ? [] : OfTimes().Concat(OfTwins()))
            .Select(sentence => new Violation(sentence));

    /// <summary>The stretch of a pattern on which it gains the most on the links' times.</summary>
    private static (int From, int To, double Minutes) MostBorrowed(IReadOnlyList<double> own, double[] links)
    {
        (int From, int To, double Minutes) most = (0, 0, 0);
        for (int from = 0, to = 1; to < links.Length; to++)
        {
            double minutes = links[to] - links[from] - (own[to] - own[from]);
            if (minutes <= 0)
                from = to;
            else if (minutes > most.Minutes)
                most = (from, to, minutes);
        }

        return most;
    }

    private string Name(int stop) => $"'{network.Stops[stop].Id}'";

    private IEnumerable<string> OfKeptRoutes()
    {
        foreach ((int kept, Line route) in terms.Kept.Index())
        {
            int line = Array.IndexOf(roles.KeptOfLine, kept);
            if (line >= 0 && !roles.IsAltered[line])
                continue;
            string reason = terms.KeptReasons[kept] switch
            {
                KeptReason.Rail => "no bus runs it",
                KeptReason.LeavesZones => "it leaves the zones",
                _ => "--keep names it",
            };
            string state = line < 0 ? "missing" : "altered";
            yield return $"The kept line {terms.NameOf(route)} is {state}. It must stay as it is, since {reason}.";
        }
    }

    private IEnumerable<string> OfRounds()
    {
        foreach ((int index, LineRole role) in lines.Index())
        {
            Line line = plan.Lines[index];
            string? fault = line.Patterns.Count == 0 ? RuleCheck.PathFaults(network, line).FirstOrDefault() : null;
            if ((fault ?? (role.IsDesigned ? FaultOfRound(role, roles.Stops[index]) : null)) is { } found)
                yield return $"{role.Label} {found}.";
        }
    }

    private string? FaultOfRound(LineRole role, int[][] stops)
    {
        if (!role.HasOneFrequency)
            return "runs its patterns at unequal frequencies, so some of its buses never return. Only a route left as it is may";
        if (role.Patterns[0].Frequency == 0)
            return "never runs: its frequency is 0";
        return terms.ShapeFault(stops, [.. role.Patterns.Select(pattern => pattern.RunningMinutes)])
            ?? (role.RoundMinutes is null ? "never returns: no way leads from its end to its start" : null)
            ?? role.Patterns.Select(pattern => FaultOfHalts(pattern) ?? FaultOfBars(pattern)).FirstOrDefault(fault => fault is not null);
    }

    private string? FaultOfHalts(Pattern pattern) => Enumerable.Range(0, pattern.Stops.Count - 2)
        .Where(at => pattern.Stops[at] == pattern.Stops[at + 1] && !pattern.NoBoarding.Contains(at) && !pattern.NoBoarding.Contains(at + 1))
        .Select(at => $"is boarded twice in a row at {Name(pattern.Stops[at])}, which counts one bus as two").FirstOrDefault();

    private string? FaultOfBars(Pattern pattern)
    {
        foreach ((int at, int stop) in pattern.Stops.Index())
        {
            if (terms.Bars.BarsBoarding(pattern.Stops, at) && !pattern.NoBoarding.Contains(at) && pattern.Stops[at + 1] != stop)
                return $"takes passengers up at {Name(stop)}, where no bus does today";
            if (terms.Bars.BarsAlighting(pattern.Stops, at) && !pattern.NoAlighting.Contains(at))
                return $"sets passengers down at {Name(stop)}, where no bus does today";
        }

        return null;
    }

    private IEnumerable<string> OfTimes()
    {
        const string Rule = "A route that may change runs at the mean times of today's buses, changed or not.";
        ILookup<bool, (LineRole Role, string Fault)> byDesigned = lines.Where(role => !role.IsKept)
            .SelectMany(role => role.Patterns.Select(FaultOfTimes).OfType<string>().Take(1).Select(fault => (Role: role, Fault: fault)))
            .ToLookup(found => found.Role.IsDesigned);

        // Today's own file, with one line edited, would else list most routes of the city.
        string[] same = [.. byDesigned[false].Select(found => terms.NameOf(found.Role.SameAs!))];
        bool areMany = same.Length > MostNamed;
        if (areMany)
            yield return $"{same.Length} lines are quicker than their links: {string.Join(", ", same.Take(MostNamed))}, …. {Rule}";
        foreach ((LineRole role, string fault) in byDesigned[true].Concat(areMany ? [] : byDesigned[false]))
            yield return $"{role.Label} {fault}. {Rule}";
    }

    // A missing link is a fault of the shape.
    private string? FaultOfTimes(Pattern pattern)
    {
        if (terms.MinutesOver([.. pattern.Stops]) is not { } links)
            return null;
        (int from, int to, double borrowed) = MostBorrowed(pattern.Minutes, links);
        return borrowed <= RoundingMinutes
            ? null
            : $"takes {pattern.Minutes[to] - pattern.Minutes[from]:0.##} minutes from {Name(pattern.Stops[from])} to "
                + $"{Name(pattern.Stops[to])}, where the links take {links[to] - links[from]:0.##}";
    }

    private IEnumerable<string> OfTwins()
    {
        int[] free = [.. Enumerable.Range(0, lines.Length).Where(line => !lines[line].IsKept)];
        foreach (int line in free.Where(line => lines[line].IsDesigned))
        {
            IEnumerable<int> others = free.Where(other => other < line || !lines[other].IsDesigned);
            foreach (int twin in others.Where(other => terms.AreNearlySame(roles.Stops[line], roles.Stops[other])).Take(1))
                yield return $"{lines[line].Label} is nearly the same as l{lines[twin].Label[1..]}.";
        }
    }
}
