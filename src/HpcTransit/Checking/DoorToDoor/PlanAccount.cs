using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>What a line is in its plan, and what it costs.</summary>
/// <param name="Label">How a sentence begins that is about it.</param>
/// <param name="Patterns">How it runs.</param>
internal sealed record LineRole(string Label, IReadOnlyList<Pattern> Patterns)
{
    public LineStatus? Status { get; init; }

    public bool IsKept { get; init; }

    public bool IsRail { get; init; }

    /// <summary>Whether it is one of those that <c>--count</c> counts: all but rail and the routes that leave the zones.</summary>
    public bool IsCounted { get; init; } = true;

    /// <summary>The route of today that it leaves as it is, if any.</summary>
    public Line? SameAs { get; init; }

    public double? RoundMinutes { get; init; }

    /// <summary>What it costs; null where that is just its bus-hours.</summary>
    public double? Buses { get; init; }

    /// <summary>Whether it is the plan's own, and so must be a round that keeps the limits.</summary>
    public bool IsDesigned => !IsKept && SameAs is null;

    public bool HasOneFrequency => Patterns.All(pattern => Tolerance.AreEqual(pattern.Frequency, Patterns[0].Frequency));
}

/// <summary>Says of each line of a plan what it is and what it costs.</summary>
internal static class PlanAccount
{
    /// <summary>With neither a today nor a budget, lines share their buses, as in published plans.</summary>
    public static LineRole[] Unbudgeted(Plan plan, IReadOnlyList<Pattern>[] patterns, PlanRules rules) =>
        [.. plan.Lines.Select((line, index) => new LineRole($"Line {index + 1}", patterns[index])
        {
            IsKept = rules.KeptLines.Any(line.SameRouteAs),
            IsRail = line.Route?.IsBus == false,
        })];

    public static LineRole[] Of(Plan plan, IReadOnlyList<Pattern>[] patterns, PlanRoles roles, ProposalTerms terms)
    {
        ILookup<string?, Line> byName = plan.Lines.ToLookup(line => line.Name);
        return [.. plan.Lines.Select((line, index) =>
        {
            string label = line.Name is null ? $"Line {index + 1}"
                : byName[line.Name].Count() == 1 ? $"Line {line.Name}"
                : $"Line {line.Name} (entry {index + 1})";
            var role = new LineRole(label, patterns[index]);
            if (roles.KeptOfLine[index] is var kept and not PlanRoles.None)
                return AsKept(role, kept, roles.IsAltered[index], terms);
            if (roles.SameRouteOfLine[index] is var same and not PlanRoles.None)
                return role with { Status = LineStatus.Same, SameAs = terms.Open[same], Buses = terms.BusHoursOf(terms.Open[same]) };
            LineStatus status = roles.RouteOfLine[index] is var route && route == RouteMatch.NoRoute ? LineStatus.New
                : roles.Match.KeepsCourse(route) ? LineStatus.Retimed
                : LineStatus.Changed;
            return AsRound(role with { Status = status }, roles.Stops[index], terms);
        })];
    }

    private static LineRole AsKept(LineRole role, int kept, bool isAltered, ProposalTerms terms)
    {
        KeptReason reason = terms.KeptReasons[kept];
        return role with
        {
            Status = reason == KeptReason.Added ? LineStatus.New : isAltered ? LineStatus.Changed : LineStatus.Same,
            IsKept = true,
            IsRail = reason == KeptReason.Rail,
            IsCounted = reason is KeptReason.Named or KeptReason.Added,
            SameAs = reason == KeptReason.Added || isAltered ? null : terms.Kept[kept],
            Buses = isAltered ? null : terms.BusesOfKept(kept),
        };
    }

    // What is no round breaks a rule, and is counted without its empty runs.
    private static LineRole AsRound(LineRole role, int[][] stops, ProposalTerms terms)
    {
        double minutes = role.Patterns.Sum(pattern => pattern.RunningMinutes) + terms.TurningMinutes(stops);
        return stops.Length is 1 or 2 && role.HasOneFrequency && double.IsFinite(minutes)
            ? role with { RoundMinutes = minutes, Buses = BusCounts.Whole(role.Patterns[0].Frequency * minutes / Units.MinutesPerHour) }
            : role with { Buses = BusCounts.Whole(BusCounts.InService(role.Patterns, terms.LayoverMinutes)) };
    }
}
