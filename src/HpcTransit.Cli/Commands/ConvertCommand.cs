using System.Globalization;
using System.Text.Json.Nodes;
using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Formats.Cities;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Gtfs;
using HpcTransit.Formats.Plain;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Reports.Conversions;
using HpcTransit.Reports.Results;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Commands;

[Verb("convert", HelpText = "Write a scenario of any format as plain CSV files in --out, and account for its trips.")]
[HelpExample("convert example:mandl --demand-scale 0.1 --out mandl-peak")]
[OptionHelp("out", "Required. Folder for the plain files.")]
[MainOptions("out")]
internal sealed class ConvertCommand : Command
{
    public ScenarioGroup Input { get; } = new() { Times = new(), City = new() { Service = new() } };

    public SaveGroup Save { get; } = new();

    public override ExitCode Run(CommandContext context)
    {
        string folder = Save.Out ?? throw new InputException("convert needs --out DIR, the folder to write to.");
        ScenarioFolder source = context.OpenScenario(Input);
        Scenario read = context.ReadUnscaledScenario(source, Input, rules: null), scenario = Input.ScaleAndRecord(read);
        bool isCity = scenario.Today is not null;
        scenario = isCity ? scenario : scenario.WithLengths(Input.Speed ?? new CostOptions().SpeedKmh);
        PlainFile[] files = [.. isCity ? CityWriter.Files(scenario) : PlainWriter.Files(scenario), .. Defaults(source, context)];
        ScenarioFolder[] inputs = scenario.Zones is not null ? [source, .. FeedFinder.InputFolders(source)] : [source];
        PlainTarget.RequireFree(
            folder, files, [.. inputs.SelectMany(input => input.Files).Select(file => file.Path), Input.Demand, Input.ZonesFile],
            otherTables: isCity ? CityTables.All : [CityTables.Calls]);
        if (!isCity && scenario.Zones is { TripsAreEstimated: true })
            context.Warn("The trips in demand.csv are estimated, not counted. Nothing that reads the new folder will say so.");
        context.Announce();
        PlainWriter.Save(files, folder);

        var summary = new ConversionSummary(scenario, read.Trips, context.Trips);
        return context.Finish(new CommandResult(new SolveOutcome(SolveStatus.Feasible, StopReason.Completed), summary.Describe(files))
        {
            Scenario = scenario,
            HasReport = false,
            Extras = new JsonObject { ["summary"] = summary.ToJson() },
        });
    }

    // The options of reading have done their work on the files written, and must not do it again. Speed also fills in lengths.
    private IEnumerable<PlainFile> Defaults(ScenarioFolder source, CommandContext context)
    {
        if (ScenarioDefaults.In(source) is not { } file)
            yield break;
        HashSet<string> paths = [.. CommandRunner.Commands.SelectMany(command => OptionSlot.Of(command).Values)
            .Where(slot => slot.IsFile).Select(slot => slot.Name)];
        var kept = new JsonObject();
        foreach ((string? section, string name, string value) in ScenarioFileDefaults.Read(file, Input, context.Warn))
        {
            bool isApplied = CommandRunner.AcceptedBy(GetType()).Contains(name) && name != "speed";
            if (section == CommandRunner.NameOf(GetType()) || (isApplied && section is null))
                continue;
            if (isApplied)
                context.Warn($"{file.Path}: '{name}' of {section} is about the original files, and is not copied.");
            else if (paths.Contains(name))
                context.Warn($"{file.Path}: '{name}' names a file, which is not copied.");
            else
                (section is null ? kept : kept[section] ??= new JsonObject())[name] = ToJson(value);
        }

        yield return new PlainFile(ScenarioDefaults.FileName, output => ResultDocument.Write(output, kept));
    }

    private static JsonNode ToJson(string value) =>
        long.TryParse(value, out long whole) && whole.ToString(CultureInfo.InvariantCulture) == value ? whole : value;
}
