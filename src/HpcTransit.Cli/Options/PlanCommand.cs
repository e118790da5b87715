using System.Globalization;
using CommandLine;
using HpcTransit.Checking;

namespace HpcTransit.Cli.Options;

/// <summary>The rules of a bus plan, as <c>evaluate</c> and <c>design</c> take them.</summary>
internal abstract class PlanCommand : ServiceCommand
{
    [Option("count", MetaValue = "N", HelpText = "Number of lines. Default for a design: from the network's size.")]
    public string? Count { get; set; }

    [Option("min-stops", MetaValue = "N", HelpText = "Fewest stops on a line. Default for a design: 2.")]
    public int? MinStops { get; set; }

    [Option("max-stops", MetaValue = "N", HelpText = "Most stops on a line. Default for a design: from the network's diameter.")]
    public int? MaxStops { get; set; }

    [Option("max-line-time", MetaValue = "MIN", HelpText = "Longest one-way running time of a line, in minutes. Default: no limit.")]
    public double? MaxLineTime { get; set; }

    [Option("max-route-time", MetaValue = "MIN", HelpText = "The operator's budget: the lines' one-way minutes, summed. Default: no limit.")]
    public double? MaxRouteTime { get; set; }

    [Option("transfer-penalty", MetaValue = "MIN", HelpText = "Minutes added to a trip for each transfer. Default: 5.")]
    public double? TransferPenalty { get; set; }

    public PlanRules ToRules() => new()
    {
        LineCount = Count is null ? null
            : int.TryParse(Count, CultureInfo.InvariantCulture, out int count) ? count
            : throw new InputException($"--count takes a whole number, not '{Count}'."),
        MinStops = MinStops,
        MaxStops = MaxStops,
        MaxLineMinutes = MaxLineTime,
        MaxRouteMinutes = MaxRouteTime,
        TransferPenaltyMinutes = TransferPenalty ??= new PlanRules().TransferPenaltyMinutes,
        Service = ToServiceOptions(),
    };
}
