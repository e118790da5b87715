using CommandLine;
using HpcTransit.Cli.Parsing;
using HpcTransit.Formats;
using HpcTransit.Formats.Gtfs;

namespace HpcTransit.Cli.Options;

/// <summary>The options of a command that reads a feed, as today's service or as lines.</summary>
[Heading("Which trips of a feed count")]
internal sealed class FeedTimeGroup
{
    [Option("date", MetaValue = "DATE", HelpText = "The day of service, as 2030-01-31. Default: the weekday with the most trips.")]
    public string? Date { get; set; }

    [Option("period", MetaValue = "FROM-TO", HelpText = "When the trips that count leave their first stop, as 07:00-09:00. It may pass "
        + "midnight. Default: the day's busiest two hours; for a feed as lines, the whole day.")]
    public string? Period { get; set; }

    public ReadOptions AddTo(ReadOptions options) => options with { Date = FeedCells.DateOption(Date, "--date"), Period = Period };
}
