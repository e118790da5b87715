using CommandLine;
using HpcTransit.Cli.Parsing;
using HpcTransit.Formats.Gtfs;

namespace HpcTransit.Cli.Options;

/// <summary>The options of a command that writes a GTFS feed.</summary>
[Heading("With --format gtfs")]
internal sealed class GtfsGroup
{
    [Option("feed", MetaValue = "FILE",
        HelpText = "For a plan beside a feed: where that feed lies, if it has moved. Repeat it for several.")]
    public IEnumerable<string> Feeds { get; set; } = [];

    [Option("agency", MetaValue = "NAME", HelpText = "Who runs the lines. Default: the feed's agency, else Proposed network.")]
    public string? Agency { get; set; }

    [Option("agency-url", MetaValue = "URL", HelpText = "Its web site. Default: the feed's, else https://example.com/.")]
    public string? AgencyUrl { get; set; }

    [Option("timezone", MetaValue = "NAME",
        HelpText = "Such as Europe/Berlin. Default: the feed's, else whole hours by longitude, with a warning.")]
    public string? TimeZone { get; set; }

    [Option("start-date", MetaValue = "DATE",
        HelpText = "The first day of service, as 2030-01-31. Default: today; beside a feed, the days like the studied one.")]
    public string? StartDate { get; set; }

    [Option("end-date", MetaValue = "DATE", HelpText = "The last day of service. Default: a year of service.")]
    public string? EndDate { get; set; }

    [Option("days", MetaValue = "DAYS", HelpText = "The weekdays of service, as mon-fri or sat,sun. Default: mon-sun.")]
    public string? Days { get; set; }

    [Option("service-hours", MetaValue = "FROM-TO",
        HelpText = "When vehicles set out; it may pass midnight. Default: 06:00-22:00; beside a feed, the studied period.")]
    public string? ServiceHours { get; set; }

    [Option("headway", MetaValue = "MIN",
        HelpText = "Minutes between vehicles on every line. Default: the plan's own, else 10.")]
    public double? Headway { get; set; }

    [Option("route-type", MetaValue = "N", HelpText = "0 tram, 1 metro, 2 rail, 3 bus and so on. "
        + "Default: 0 for corridor, 1 for align, 2 for lineplan, else 3.")]
    public int? RouteType { get; set; }

    [Option("speed", MetaValue = "KMH", HelpText = "The speed along an alignment, stops included. Default: 35.")]
    public double? Speed { get; set; }

    public GtfsOptions ToGtfsOptions() => new()
    {
        Feeds = [.. Feeds],
        Agency = Agency,
        AgencyUrl = AgencyUrl,
        TimeZone = TimeZone,
        StartDate = StartDate,
        EndDate = EndDate,
        Days = Days,
        ServiceHours = ServiceHours,
        HeadwayMinutes = Headway,
        RouteType = RouteType,
        SpeedKmh = Speed,
    };
}
