using CommandLine;
using HpcTransit.Formats.Gtfs;

namespace HpcTransit.Cli.Options;

/// <summary>The options of a command that writes a GTFS feed.</summary>
internal abstract class GtfsCommand : Command
{
    [Option("agency", MetaValue = "NAME", HelpText = "GTFS: who runs the lines. Default: Proposed network.")]
    public string? Agency { get; set; }

    [Option("agency-url", MetaValue = "URL", HelpText = "GTFS: its web site. Default: https://example.com/.")]
    public string? AgencyUrl { get; set; }

    [Option("timezone", MetaValue = "NAME",
        HelpText = "GTFS: such as Europe/Berlin. Default: whole hours by longitude, with a warning.")]
    public string? TimeZone { get; set; }

    [Option("start-date", MetaValue = "DATE", HelpText = "GTFS: the first day of service, as 2030-01-31. Default: today.")]
    public string? StartDate { get; set; }

    [Option("end-date", MetaValue = "DATE", HelpText = "GTFS: the last day of service. Default: a year of service.")]
    public string? EndDate { get; set; }

    [Option("days", MetaValue = "DAYS", HelpText = "GTFS: the weekdays of service, as mon-fri or sat,sun. Default: mon-sun.")]
    public string? Days { get; set; }

    [Option("service-hours", MetaValue = "FROM-TO",
        HelpText = "GTFS: when vehicles set out; it may pass midnight. Default: 06:00-22:00.")]
    public string? ServiceHours { get; set; }

    [Option("headway", MetaValue = "MIN",
        HelpText = "GTFS: minutes between vehicles on every line. Default: the plan's own, else 10.")]
    public double? Headway { get; set; }

    [Option("route-type", MetaValue = "N", HelpText = "GTFS: 0 tram, 1 metro, 2 rail, 3 bus and so on. "
        + "Default: 0 for corridor, 1 for align, 2 for lineplan, else 3.")]
    public int? RouteType { get; set; }

    [Option("speed", MetaValue = "KMH", HelpText = "GTFS: the speed along an alignment, stops included. Default: 35.")]
    public double? Speed { get; set; }

    protected string? GivenGtfsOption() =>
        OptionSlot.Of(typeof(GtfsCommand)).Values.FirstOrDefault(slot => !slot.IsPresentation && slot.IsGiven(this))?.Name;

    protected GtfsOptions ToGtfsOptions() => new()
    {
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
