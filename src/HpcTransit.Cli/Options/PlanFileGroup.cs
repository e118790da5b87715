using CommandLine;
using HpcTransit.Cli.Parsing;
using HpcTransit.Formats;
using HpcTransit.Formats.Plans;

namespace HpcTransit.Cli.Options;

/// <summary>The options of a command that reads plans, and so may take a feed as lines.</summary>
[Heading(ScenarioGroup.Heading)]
internal sealed class PlanFileGroup
{
    [Option("match-distance", MetaValue = "KM", HelpText = "Farthest that a GTFS stop moves to a scenario stop. "
        + "Default: that stop's longest link, and at least 1.")]
    public double? MatchDistance { get; set; }

    [Option("ignore-blocks", HelpText = "In a GTFS feed as lines: riders do not stay aboard into the next trip of the same block_id.")]
    public bool IgnoreBlocks { get; set; }

    /// <summary>For a command that has no <see cref="FeedGroup"/> to bring these.</summary>
    public FeedTimeGroup? When { get; init; }

    /// <summary>Whether one of a command's plan files is a feed.</summary>
    public static bool NamesFeed(object command) =>
        OptionSlot.GivenIn(command).Any(slot => slot.Name is "lines" or "start" or "keep" && PlanReader.IsFeed(slot.Text(command)));

    public ReadOptions AddTo(ReadOptions options) =>
        (When?.AddTo(options) ?? options) with { MatchDistanceKm = MatchDistance, IgnoresBlocks = IgnoreBlocks };
}
