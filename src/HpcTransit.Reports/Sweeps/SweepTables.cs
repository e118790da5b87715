using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Tables;
using HpcTransit.Passengers;
using HpcTransit.Sweeps;

namespace HpcTransit.Reports.Sweeps;

/// <summary>A sweep's tables. None holds a time, so a repeatable sweep gives the same bytes wherever it ran.</summary>
/// <param name="description">What the points stand for.</param>
/// <param name="points">Each point's answer.</param>
/// <param name="trust">How far each can be trusted.</param>
/// <param name="plans">The same as <c>result.json</c> has them.</param>
internal sealed class SweepTables(SweepDescription description, PointResult[] points, TrustOutput trust, IReadOnlyList<JsonObject> plans)
{
    private readonly string[] _metrics =
        [.. plans.SelectMany(plan => plan["metrics"]!.AsObject()).Select(metric => metric.Key).Distinct()];

    private SweepGrid Grid => description.Grid;

    private IEnumerable<string> Options => Grid.Axes.Select(axis => axis.Name);

    public void WritePoints(TextWriter output) => CsvTable.Write(
        output,
        ["point", .. Options, "status", "lines", .. _metrics, "spread", "lateGain", "impossible", "reason"],
        Grid.Points.Select(point => (object?[])
        [
            .. Lead(point), (string?)plans[point]["status"], LineCount(point),
            .. _metrics.Select(name => (object?)Figure(point, name)),
            trust[point].SpreadPercent, trust[point].LateGainPercent, (bool?)plans[point]["impossible"], points[point].Reason,
        ]));

    public void WriteRuns(TextWriter output) => CsvTable.Write(
        output,
        ["point", .. Options, "round", "seed", "status", "value", "evaluations", "stoppedBy"],
        points.SelectMany(point => point.Runs).Where(run => run.IsFinished).Select(run => (object?[])
        [
            .. Lead(run.Key.Point), run.Key.Round, description.SeedOf(run.Key), ResultDocument.NameOf(run.Outcome.Status), run.Value,
            run.Outcome.Evaluations, ResultDocument.NameOf(run.Outcome.StoppedBy),
        ]));

    // A model may keep a figure for old scripts that it would be wrong to show, as one that ignores its capacities.
    private bool IsShownAt(int point, Metric column) => points[point].Plan is { } plan
        && PassengerModels.Of(plan).Metrics.Any(metric => metric.Name == column.Name && metric.Heading is not null);

    public string Summary()
    {
        Metric[] shown = [.. points.Where(point => point.IsFeasible)
            .SelectMany(point => PassengerModels.Of(point.Plan!).Metrics)
            .Where(metric => metric.Heading is not null && Grid.Points.Any(point => Figure(point, metric.Name) is not null))
            .DistinctBy(metric => metric.Name)
            .OrderByDescending(metric => metric.IsLeading)];
        bool hasSpread = Grid.Points.Any(point => trust[point].SpreadPercent is not null);
        string[] header =
            [.. Options, .. shown.Select(column => column.Heading!), "Lines", "Late gain %", .. hasSpread ? ["Spread %"] : (string[])[]];
        string[][] rows = [.. Grid.Points.Select(point => (string[])
        [
            .. Grid.ValuesAt(point).Select(at => at.Value),
            .. shown.Select(column => IsShownAt(point, column) ? Figure(point, column.Name)?.ToString(column.Format, null) ?? "" : ""),
            $"{LineCount(point)}",
            $"{trust[point].LateGainPercent:0.00}",
            .. hasSpread ? [$"{trust[point].SpreadPercent:0.00}"] : (string[])[],
        ])];
        int[] widths = [.. header.Select((heading, column) => rows.Select(row => row[column].Length).Append(heading.Length).Max())];
        return string.Join('\n', Grid.Points
            .Select(point => points[point].Reason is { } reason
                ? $"{Joined(rows[point][..Grid.Axes.Count])}  {StatusInWords(point)}: {reason}"
                : Joined(rows[point]))
            .Prepend(Joined(header)));

        string Joined(string[] cells) => string.Join("  ", cells.Select((cell, column) => cell.PadLeft(widths[column])));
    }

    private IEnumerable<object?> Lead(int point) => Grid.ValuesAt(point).Select(at => at.Axis.Typed(at.Value)).Prepend(point + 1);

    private string StatusInWords(int point) =>
        plans[point]["impossible"] is null ? $"{plans[point]["status"]}" : $"{plans[point]["status"]}, {trust.Verdict(point)}";

    private int? LineCount(int point) => points[point].IsFeasible ? points[point].Plan!.Plan.Lines.Count : null;

    private double? Figure(int point, string name) => (double?)plans[point]["metrics"]![name];
}
