using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Tests.Support;

/// <summary>
/// A town with a feed, whose stops are letters, each its own zone. A to G are 500 m apart, S and T are a spur, and X is far outside.
/// <code>
///         N       O
///         M   S   P
/// A   B   C   D   E   F   G       X
///             T
/// </code>
/// </summary>
internal static class LetterTown
{
    private const string Letters = "ABCDEFGMNOPSTX";

    // In km.
    private static readonly Coordinate[] Places =
    [
        new(0, 0), new(0.5, 0), new(1, 0), new(1.5, 0), new(2, 0), new(2.5, 0), new(3, 0),
        new(1, 0.7), new(1, 1.4), new(2, 1.4), new(2, 0.7), new(1.5, 0.5), new(1.5, -0.1), new(9, 0),
    ];

    /// <summary>Routes 1 and 2 share C to E, at 3 and at 1 minute a section, so the mean there is 2.</summary>
    public static Line Slow { get; } = Route("1", 3, 4, "ABCDEFG", "GFEDCBA");

    public static Line Quick { get; } = Route("2", 1, 4, "NMCDE", "EDCMN");

    /// <summary>Runs more often out than back.</summary>
    public static Line Uneven { get; } = Named("3", new FeedRoute("r3", 3), Run("NOPE", 2, 3), Run("EPON", 2, 1));

    public static Line Spur { get; } = Route("4", 2, 1, "DSTD");

    public static Line Leaving { get; } = Named("9", new FeedRoute("r9", 3) { LeavesZones = true }, Run("GX", 10, 2), Run("XG", 10, 2));

    public static Line Railway { get; } = Named("R", new FeedRoute("rail", 2), Run("AG", 4, 6), Run("GA", 4, 6));

    public static Scenario Town { get; } = With(Slow, Quick, Uneven, Spur, Leaving, Railway);

    /// <summary>One trip runs between each two stops but X.</summary>
    public static Scenario With(params Line[] routes)
    {
        int[] inside = Stops(Letters[..^1]);
        Demand trips = WalkingCities.Trips(
            Letters.Length, [.. inside.SelectMany(from => inside.Where(to => to != from).Select(to => (from, to, 1.0)))]);
        var network = new Network(Letters.Zip(Places, (id, place) => new Stop($"{id}") { Position = place }), [], CoordinateKind.Planar);
        return new Scenario(network, new DemandBuilder(Letters.Length).Build())
        {
            Zones = new ZoneSystem(
                [.. network.Stops.Select(stop => new Zone(stop.Id, []) { Centre = stop.Position })], CoordinateKind.Planar, trips),
            Walks = Walks.None(Letters.Length),
            Today = new Plan(routes, "Today"),
            Study = new Study(new DateOnly(2030, 1, 7), TimeSpan.FromHours(7), TimeSpan.FromHours(9)),
        };
    }

    public static int[] Stops(string letters) => [.. letters.Select(letter => Letters.IndexOf(letter))];

    /// <summary>Patterns are parted by spaces.</summary>
    public static int[][] Patterns(string letters) => [.. letters.Split(' ').Select(Stops)];

    public static Pattern Run(string letters, double sectionMinutes, double frequency) =>
        new(Stops(letters), [.. letters.Select((_, at) => at * sectionMinutes)], frequency);

    public static Line Route(string name, double sectionMinutes, double frequency, params string[] patterns) =>
        Named(name, new FeedRoute($"r{name}", 3), [.. patterns.Select(letters => Run(letters, sectionMinutes, frequency))]);

    public static Line Named(string name, FeedRoute route, params Pattern[] patterns) =>
        new(patterns[0].Stops) { Name = name, Route = route, Patterns = patterns };

    public static ProposalTerms Terms(PlanRules rules = null, Scenario town = null) => TermsOf.Design(town ?? Town, rules ?? new(), 1);
}
