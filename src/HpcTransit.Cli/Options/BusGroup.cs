using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Parsing;

namespace HpcTransit.Cli.Options;

/// <summary>The options that turn loads into buses, under any passenger model.</summary>
[Heading(Heading)]
internal sealed class BusGroup
{
    public const string Heading = "Buses";

    [Option("seats", MetaValue = "N", HelpText = "Seats in a bus. Default: 40.")]
    public double? Seats { get; set; }

    public FrequencyRuleGroup Frequencies { get; } = new();

    [Option("layover", MetaValue = "MIN", HelpText = "Minutes that a bus stands at each end of its line. Default: 5 with a feed, else 0.")]
    public double? Layover { get; set; }

    public FleetLimitGroup Limits { get; } = new();

    /// <summary>Records the defaults of the seats and the layover. Those of the frequencies depend on the passenger model.</summary>
    public ServiceOptions ToServiceOptions()
    {
        var usual = new ServiceOptions();
        return new ServiceOptions
        {
            Seats = Seats ??= usual.Seats,
            LoadFactor = Frequencies.LoadFactor ?? usual.LoadFactor,
            MinFrequency = Frequencies.MinFrequency ?? usual.MinFrequency,
            LayoverMinutes = Layover ??= usual.LayoverMinutes,
        };
    }
}

/// <summary>How loads become frequencies; from door to door, limits on both.</summary>
[Heading(BusGroup.Heading)]
internal sealed class FrequencyRuleGroup
{
    [Option("load-factor", MetaValue = "X", HelpText = "Passengers for each seat on a line's heaviest section; from door to door, "
        + "what --max-load is a share of. Default: 1.25.")]
    public double? LoadFactor { get; set; }

    [Option("min-frequency", MetaValue = "N", HelpText = "Fewest buses an hour on a line. Default: 2; from door to door, "
        + "1 where most of today's routes run less often.")]
    public double? MinFrequency { get; set; }
}

/// <summary>Limits that only some passenger models heed.</summary>
[Heading(BusGroup.Heading)]
internal sealed class FleetLimitGroup
{
    [Option("max-frequency", MetaValue = "N", HelpText = "With --objective cost or door-to-door: most buses an hour on a line. "
        + "Default: no limit; from door to door, 30.")]
    public double? MaxFrequency { get; set; }

    [Option("max-fleet", MetaValue = "N", HelpText = "With --objective cost or door-to-door: most buses that a plan may need, apart from "
        + "a feed's trains and routes that leave the zones. Default: no limit; from door to door, what today's service takes.")]
    public int? MaxFleet { get; set; }
}
