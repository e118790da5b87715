using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>The agencies of a proposal's feed: those of its sources, but for what the options say or the sources lack.</summary>
internal sealed class FeedAgencies
{
    private const string UnnamedId = "1";
    private readonly List<Agency> _all = [];

    public FeedAgencies(IReadOnlyList<SourceFeed> feeds, GtfsOptions options, double longitude, Action<string> warn)
    {
        foreach (SourceFeed? feed in feeds.DefaultIfEmpty())
            _all.AddRange(Read(feed, options).DistinctBy(agency => agency.Id).DefaultIfEmpty(Made(feed, options)));
        string[] zones = [.. _all.Select(agency => agency.TimeZone).OfType<string>().Distinct()];
        TimeZone = options.TimeZone is null && zones is [var own, ..] ? own
                : options.TimeZoneAt(longitude);
        if (zones.Length == 0)
            options.WarnIfGuessed(TimeZone, warn);
        else if (zones.Length > 1)
            warn($"A feed has one time zone, so the times of {string.Join(" and ", zones)} are all written as those of {TimeZone}.");
    }

    public string TimeZone { get; }

    public FeedTable Table =>
        FeedLayout.Agency.Table(_all.Select(object?[] (agency) => [agency.Id, agency.Name, agency.Url, TimeZone, .. agency.Copied]));

    public FeedTable Info((DateOnly First, DateOnly Last) days) => FeedTables.Info(_all[0].Name, _all[0].Url, days.First, days.Last);

    /// <summary>The id of the agency that a feed's route names, else of that feed's first.</summary>
    public string IdOf(SourceFeed? feed, string? named) =>
        (_all.Find(agency => agency.Feed == feed && agency.Id == feed?.Prefixed(named)) ?? _all.Find(agency => agency.Feed == feed)!).Id;

    private static Agency Made(SourceFeed? feed, GtfsOptions options) =>
        new(feed, feed?.Prefixed(UnnamedId) ?? UnnamedId, options.AgencyName(), options.Url(), null, []);

    private static IEnumerable<Agency> Read(SourceFeed? feed, GtfsOptions options)
    {
        if (feed?.Source.Optional("agency") is not { } table)
            return [];
        int? id = table.Find("agency_id"), name = table.Find("agency_name"), url = table.Find("agency_url");
        int? zone = table.Find("agency_timezone");
        Func<TableRow, IEnumerable<string?>> copy = FeedLayout.Agency.Copier(table);
        return table.Rows.Select(row => new Agency(
            feed,
            feed.Prefixed(row.OptionalText(id) ?? UnnamedId)!,
            (options with { Agency = options.Agency ?? FeedLayout.NameIn(row, name) }).AgencyName(),
            options.AgencyUrl is null && FeedLayout.TextOf(row, url) is { } own && GtfsOptions.WebAddress(own) is not null
                ? own : options.Url(),
            FeedLayout.TextOf(row, zone),
            [.. copy(row)]));
    }

    private sealed record Agency(SourceFeed? Feed, string Id, string Name, string Url, string? TimeZone, string?[] Copied);
}
