using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>Holds a plan's figures against the limits, and against today's.</summary>
internal static class LimitCheck
{
    /// <summary>With today's budget, the most trips that may become unserved, in percent of all.</summary>
    public const double MostNewlyUnserved = 0.2;

    public static IEnumerable<Violation> OfBudget(double used, double budget, double kept)
    {
        string excess = $"more than the budget of {budget:0.###}";
        if (!Tolerance.IsAtMost(kept, budget))
            yield return Violation.Beyond(used, budget, $"The kept lines alone take {kept:0.###} buses, {excess}.");
        else if (!Tolerance.IsAtMost(used, budget))
            yield return Violation.Beyond(used, budget, $"The lines take {used:0.###} buses, {excess}.");
    }

    public static IEnumerable<Violation> OfChanges(int changes, int? most)
    {
        if (changes > most)
            yield return Violation.Beyond(changes, most.Value, $"The plan makes {changes} changes, more than {most}.");
    }

    public static IEnumerable<Violation> OfCount(LineRole[] lines, PlanRules rules)
    {
        LineRole[] counted = [.. lines.Where(line => line.IsCounted)];
        string noun = counted.Length == 1 ? "line" : "lines";
        string beside = counted.Length < lines.Length ? " beside rail and the routes that leave the zones" : "";
        if (rules.LineCount is { } count && counted.Length != count)
            yield return Violation.Beyond(counted.Length, count, $"The plan has {counted.Length} {noun}{beside}, not {count}.");
        else if (lines.Length == 0)
            yield return new Violation("The plan has no line.");
        double oneWay = Pattern.RouteMinutes(counted.SelectMany(line => line.Patterns));
        if (rules.MaxRouteMinutes is { } most && !Tolerance.IsAtMost(oneWay, most))
            yield return Violation.Beyond(oneWay, most, $"The route time is more than {most} minutes.");
    }

    public static IEnumerable<Violation> OfFrequency(LineRole line, DoorToDoorOptions options)
    {
        if (!line.IsDesigned || line.Patterns.Count == 0)
            yield break;
        double lowest = line.Patterns.Min(pattern => pattern.Frequency), highest = line.Patterns.Max(pattern => pattern.Frequency);
        if (options.MinFrequency is { } least && !Tolerance.IsAtMost(least, lowest))
            yield return Violation.Beyond(lowest, least, $"{line.Label} runs {lowest:0.###} times an hour, fewer than {least}.");
        if (options.MaxFrequency is { } most && !Tolerance.IsAtMost(highest, most))
            yield return Violation.Beyond(highest, most, $"{line.Label} runs {highest:0.###} times an hour, more than {most}.");
    }

    public static double? MostAboard(PlanRules rules) => rules.DoorToDoor!.MaxLoad * rules.Service.Seats * rules.Service.LoadFactor;

    /// <summary>A kept line is exempt, as no plan may give it more buses.</summary>
    public static IEnumerable<Violation> OfLoad(LineRole line, double load, PlanRules rules)
    {
        if (!line.IsKept && MostAboard(rules) is { } most && !Tolerance.IsAtMost(load, most))
            yield return Violation.Beyond(load, most, $"{line.Label} carries {load:0.#} passengers in a bus, more than {most:0.#}.");
    }

    public static IEnumerable<Violation> OfDetours(LineRole line, Lazy<ProposalTerms> terms) => line.Patterns
        .Select(pattern => terms.Value.DetourFault([.. pattern.Stops], pattern.RunningMinutes)).OfType<string>().Take(1)
        .Select(fault => new Violation($"{line.Label} {fault}."));

    /// <summary>What a plan owes that has today's buses or more.</summary>
    public static IEnumerable<Violation> AgainstToday(ScoredTrips scored, TripLoads today)
    {
        // Under capacities a time is known only within the gap, and a plan is worse only if it is sure to be.
        (TripLoads plan, double gap) = (scored.Loads, scored.Rationing?.Gap ?? 0);
        if (plan.Percent(plan.NewlyUnserved) is { } stranded && !Tolerance.IsAtMost(stranded, MostNewlyUnserved))
        {
            yield return Violation.Beyond(
                stranded, MostNewlyUnserved, $"{stranded:0.###} % of the trips become unserved, more than {MostNewlyUnserved} %.");
        }

        if (plan.PerceivedTime is { } minutes && today.PerceivedTime is { } before && !Tolerance.IsAtMost(minutes / (1 + gap), before))
        {
            yield return Violation.Beyond(
                minutes, before, $"The perceived time is {minutes:0.####} minutes, worse than today's {before:0.####}.");
        }
    }
}
