using System.Text.Json.Nodes;
using CommandLine;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Formats;
using HpcTransit.Formats.Export;
using HpcTransit.Formats.Gtfs.Writing;
using HpcTransit.Formats.Results;
using HpcTransit.Reports.Results;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Commands;

[Verb("export", HelpText = "Write a saved plan in another tool's format.")]
[HelpExample("design example:city --time-limit 2 --out out/city")]
[HelpExample("export out/city --format gtfs --out feed.zip --agency Metro --timezone Europe/Lisbon")]
[HelpExample("export out/city --format geojson --out plan.geojson")]
[HelpExample("evaluate example:town --out out/today")]
[HelpExample("export out/today --format gtfs --out town.zip")]
[HelpExample("export my-lintim-plan --format lintim --out Line-Concept.lin")]
[MainOptions("format", "out")]
[Heading("The plan")]
internal sealed class ExportCommand : Command
{
    [Value(0, MetaName = "RESULT", Required = true, HelpText = "A result.json, or the folder that holds it.")]
    public string Source { get; set; } = "";

    [Option("format", MetaValue = "NAME", Required = true,
        HelpText = "gtfs: a feed; geojson: lines and stops; lintim: a line concept.")]
    public string Format { get; set; } = "";

    [Presentation]
    [Option("out", MetaValue = "PATH", Required = true, HelpText = "The file to write, or a folder if it has no extension.")]
    public string Out { get; set; } = "";

    [Option("plan", MetaValue = "N", HelpText = "Which of the result's plans, counted from 1. Default: 1.")]
    public int? Plan { get; set; }

    public GtfsGroup Gtfs { get; } = new();

    public override ExitCode Run(CommandContext context)
    {
        IExportFormat format = OptionText.OneOf(ExportFormats.All, known => known.Name, Format, "--format");
        if (format is GtfsExport)
            format = new GtfsExport { Options = Gtfs.ToGtfsOptions() };
        else if (OptionSlot.GivenIn(Gtfs).FirstOrDefault() is { } stray)
            throw new InputException($"--{stray.Name} applies only to --format gtfs.");
        string file = ResultDocument.PathOf(Source);
        Require.That(file.Length > 0, "The name of the result is empty.");
        Require.That(Path.GetFullPath(Out) != Path.GetFullPath(file), "--out names the result itself.");
        var reading = new ReadContext(new ReadOptions { OnWarning = context.Warn });
        IReadOnlyList<string> files = StoredResult.Use(file, Plan ??= 1, reading, result => format.Write(result, Out, context.Warn));
        var outcome = new SolveOutcome(SolveStatus.Feasible, StopReason.Completed);
        return context.Finish(new CommandResult(outcome, string.Join('\n', files.Select(path => $"Wrote {path}")))
        {
            Extras = new JsonObject { ["files"] = files.ToJsonArray(path => path) },
        });
    }
}
