using CommandLine;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Corridors;
using HpcTransit.Formats;
using HpcTransit.Formats.Rankings;
using HpcTransit.Reports.Rankings;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Commands;

[Verb("rank", HelpText = "Rank any table of alternatives on several criteria, by concordance analysis.")]
[HelpExample("rank example:mashhad --minimize length_km")]
[HelpExample("rank example:mashhad --minimize length_km --weights population=3,jobs=2 --weights length_km=4")]
[MainOptions("minimize", "out")]
[Heading(WeightSystemGroup.Heading)]
internal sealed class RankCommand : Command
{
    private const string Nothing = "none";

    [Value(0, MetaName = "TABLE", Required = true,
        HelpText = "A row for each alternative, named in the first column; or example:mashhad.")]
    public string Source { get; set; } = "";

    [Option("minimize", MetaValue = "COLUMN,…",
        HelpText = "Columns where less is better, or none. Default: length_km, length and cost; in a result's table, times too.")]
    public string? Minimize { get; set; }

    [Option("criteria", MetaValue = "COLUMN,…", HelpText = "Columns to rank by. Default: every column of numbers after the first.")]
    public string? Criteria { get; set; }

    public WeightSystemGroup Weights { get; } = new();

    public TableGroup Tables { get; } = new();

    public SaveGroup Save { get; } = new();

    public override ExitCode Run(CommandContext context)
    {
        var reading = new ReadContext(Tables.ToReadOptions(context.Warn));
        string[]? minimized = Minimize == Nothing ? [] : OptionText.Words(Minimize);
        var table = AlternativeTable.Read(Source, OptionText.Words(Criteria), minimized ?? [], reading);
        Criterion[] criteria =
            [.. table.Columns.Select(name => new Criterion(name, (minimized ?? table.Costs).Any(new Criterion(name).IsCalled)))];
        Minimize ??= string.Join(',', criteria.Where(each => each.IsMinimized).Select(each => each.Name).DefaultIfEmpty(Nothing));
        Criteria ??= string.Join(',', table.Columns);
        WeightSystem[] systems = Weights.Read(reading);
        context.Announce();

        using var clock = new SolveClock(new RunOptions(), null, CancellationToken.None);
        Ranking ranking = Concordance.Rank(criteria, table.Values, systems);
        clock.Count(table.Values.Count);
        RankedRow[] rows =
            [.. ranking.Standings.Select((standing, row) => new RankedRow(table.Titles[row], table.Values[row], standing))];
        return context.Finish(new RankingOutput(criteria, ranking.WeightSystems).Of(clock.Outcome(SolveStatus.Feasible), rows));
    }
}
