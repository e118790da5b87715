using CommandLine;
using HpcTransit.Formats;

namespace HpcTransit.Cli.Options;

/// <summary>The options of every command that reads a scenario.</summary>
internal abstract class ScenarioCommand : SavingCommand
{
    [Value(0, MetaName = "SCENARIO", Required = true, HelpText = "A folder of a city's files, or example:NAME.")]
    public virtual string? Source { get; set; }

    [Option("demand", MetaValue = "FILE", HelpText = "Trips to use in place of the scenario's own.")]
    public string? Demand { get; set; }

    [Option("demand-scale", MetaValue = "X", HelpText = "Multiplies all trips, such as 0.1 from a day to its peak hour. Default: 1.")]
    public double? DemandScale { get; set; }

    [Option("time-factor", MetaValue = "X", HelpText = "Multiplies link times, as buses are slower than cars. Default: 1.")]
    public double? TimeFactor { get; set; }

    [Option("dwell", MetaValue = "MIN", HelpText = "Minutes added to each link for the halt at a stop. Default: 0.")]
    public double? Dwell { get; set; }

    public ReadOptions ToReadOptions(Action<string> onWarning) => new()
    {
        DemandFile = Demand,
        OnWarning = onWarning,
    };
}
