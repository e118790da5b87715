using CommandLine;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Corridors;
using HpcTransit.Formats;
using HpcTransit.Formats.Plans;
using HpcTransit.Model;
using HpcTransit.Reports.Rankings;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Commands;

[Verb("corridor", HelpText = "Find and rank light-rail corridors between two nodes, or choose a network of them within a budget.")]
[HelpExample("corridor example:city --from 132 --to 149 --min-length-gap 1")]
[HelpExample("corridor example:city --from 133,146,132 --to 142,140,149 --max-overlap 0.6 --budget 25")]
[MainOptions("from", "to", "count", "out")]
[Heading("Corridors and their criteria")]
internal sealed class CorridorCommand : Command
{
    [Option("from", MetaValue = "ID,…", Required = true,
        HelpText = "The node where the corridor starts; a list gives several pairs of ends.")]
    public string From { get; set; } = "";

    [Option("to", MetaValue = "ID,…", Required = true,
        HelpText = "The node where it ends, one for each of --from. A single id on either side serves all.")]
    public string To { get; set; } = "";

    [Option("count", MetaValue = "K", HelpText = "Alternatives for each pair. Default: 10.")]
    public int? Count { get; set; }

    [Option("min-length-gap", MetaValue = "KM",
        HelpText = "Least difference in length between two alternatives. Default: 0, the plain K shortest.")]
    public double? MinLengthGap { get; set; }

    [Option("max-overlap", MetaValue = "SHARE",
        HelpText = "Most that two alternatives share, from 0 to 1 of the shorter one's length. Default: 1.")]
    public double? MaxOverlap { get; set; }

    [Option("routes", MetaValue = "FILE",
        HelpText = "Your own routes, such as 1-2-3 on each line, to rank and to improve. Shortest paths close gaps.")]
    public string? Routes { get; set; }

    [Option("criteria", MetaValue = "COLUMN,…",
        HelpText = "Any columns of links or nodes, or trips (those that start or end at a node). "
        + "Default: cost or else length_km, car_volume, transit_volume, boardings, population, jobs.")]
    public string? Criteria { get; set; }

    [Option("minimize", MetaValue = "COLUMN,…",
        HelpText = "Further criteria where less is better, as it always is for length_km and cost.")]
    public string? Minimize { get; set; }

    [Option("volume-km", HelpText = "Sum volume × km, as plain sums favour a street that is cut into many links.")]
    public bool VolumeKm { get; set; }

    [Option("budget", MetaValue = "KM",
        HelpText = "Also choose the best network of this length or less, with at most one corridor for each pair.")]
    public double? Budget { get; set; }

    [Option("time-limit", MetaValue = "SECONDS", HelpText = "Time after which the best so far is returned. Default: 60.")]
    public double? TimeLimit { get; set; }

    public WeightSystemGroup Weights { get; } = new();

    public ScenarioGroup Input { get; } = new() { Times = new(), PlanFiles = new() { When = new() }, NeedsOnlyStreets = true };

    public SaveGroup Save { get; } = new();

    public override ExitCode Run(CommandContext context)
    {
        Scenario scenario = context.ReadScenario(Input);
        CorridorOptions options = ToOptions(scenario, new ReadContext(Input.ToReadOptions(context.Warn)));
        var run = new RunOptions { TimeLimitSeconds = TimeLimit ??= options.TimeLimitSeconds };
        options.Validate();
        run.Validate();
        context.Announce();
        CorridorResult result = context.Solve("score", (progress, stop) => CorridorSolver.Solve(scenario, options, run, progress, stop));
        Criteria ??= string.Join(',', result.Criteria.Select(criterion => criterion.Name));
        return context.Finish(CorridorOutput.Of(result, options, scenario));
    }

    private CorridorOptions ToOptions(Scenario scenario, ReadContext reading)
    {
        Network streets = CorridorStreets.Of(scenario);
        var defaults = new CorridorOptions(Pairs(Ids(From), Ids(To)));
        return defaults with
        {
            Count = Count ??= defaults.Count,
            MinLengthGapKm = MinLengthGap ??= defaults.MinLengthGapKm,
            MaxOverlap = MaxOverlap ??= defaults.MaxOverlap,
            Routes = Routes is null ? [] : [.. PlanReader.Read(Routes, streets, reading.Options).SelectMany(plan => plan.Lines)],
            Criteria = OptionText.Words(Criteria),
            Minimize = OptionText.Words(Minimize) ?? [],
            VolumeKm = VolumeKm,
            WeightSystems = Weights.Read(reading),
            BudgetKm = Budget,
            SpeedKmh = Input.Speed ?? defaults.SpeedKmh,
        };

        // An id may itself hold a comma.
        string[] Ids(string text) => streets.IndexOf(text) >= 0 ? [text] : text.Split(',', StringSplitOptions.TrimEntries);
    }

    private static EndPair[] Pairs(string[] starts, string[] ends)
    {
        Require.That(
            starts.Length == ends.Length || starts.Length == 1 || ends.Length == 1,
            $"--from has {starts.Length} ids and --to has {ends.Length}. Give as many of each, or a single one for all.");
        return [.. Enumerable.Range(0, Math.Max(starts.Length, ends.Length))
            .Select(pair => new EndPair(starts[pair % starts.Length], ends[pair % ends.Length]))];
    }
}
