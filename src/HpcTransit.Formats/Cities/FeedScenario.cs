using HpcTransit.Model;

namespace HpcTransit.Formats.Cities;

/// <summary>Joins the parts of a door-to-door scenario, whether they come from an agency's files or from plain ones.</summary>
internal static class FeedScenario
{
    public static ZoneSystem NoZones { get; } = new([], CoordinateKind.Geographic, new DemandBuilder(0).Build());

    public static Line LineOf(string name, FeedRoute route, IEnumerable<Pattern> patterns)
    {
        Pattern[] ordered = [.. patterns.OrderByDescending(pattern => pattern.Frequency)];
        return new Line(ordered[0].Stops) { Name = name, Route = route, Frequency = ordered[0].Frequency, Patterns = ordered };
    }

    /// <summary>The stops get a link wherever a vehicle joins two, at the mean time of all that do.</summary>
    public static Scenario Of(IReadOnlyList<Stop> stops, IReadOnlyList<Line> lines, ZoneSystem zones, Walks walks, Study study)
    {
        IEnumerable<Link> links = LinePatterns.MeanLinks(lines.SelectMany(line => line.Patterns));
        return new Scenario(new Network(stops, links, zones.Coordinates), new Demand([.. stops.Select(Flow[] (_) => [])], 0))
        {
            Zones = zones,
            Walks = walks,
            Today = new Plan(lines, "Today"),
            Study = study with { RoutesLeavingZones = lines.Count(line => line.Route!.LeavesZones) },
        };
    }
}
