using System.Text.RegularExpressions;
using HpcTransit.Design;

namespace HpcTransit.Benchmarks.Records;

/// <summary>Makes the runs of the records table that are still missing, then writes the table from all that are saved.</summary>
internal static class RecordsCommand
{
    private const string Folder = "bench-results/records";

    /// <param name="data">The folder of public data sets.</param>
    /// <param name="only">A regular expression for the runs to make, matched against names such as passenger-60s-mumford3-seed2.</param>
    public static void Run(string data, string only)
    {
        foreach (RecordCase row in RecordCase.All)
        {
            foreach (int seed in Enumerable.Range(1, row.Seeds))
            {
                if (Regex.IsMatch($"{row.Id}-seed{seed}", only) && RecordRun.Load(Folder, row, seed) is null)
                    Console.Error.WriteLine($"{row.Id}-seed{seed}: {RecordRun.Make(Folder, row, seed, data).Value:0.####}");
            }
        }

        (RecordCase Row, RecordRun[] Runs)[] rows = [.. RecordCase.All.Select(row => (row, Saved(row))).Where(row => row.Item2.Length > 0)];
        DocsTable.Replace("records", [
            "| Objective | Instance | Limit, s | Seeds | Best | Median | Worst | Seconds to the journal's | Seconds to the best "
                + "known | Moves a second |",
            "|---|---|---|---|---|---|---|---|---|---|",
            .. rows.Select(row => Describe(row.Row, row.Runs)),
            "",
            $"Measured on {string.Join("; ", rows.SelectMany(row => row.Runs).Select(run => run.Hardware).Distinct())}.",
        ]);
    }

    private static RecordRun[] Saved(RecordCase row) =>
        [.. Enumerable.Range(1, row.Seeds).Select(seed => RecordRun.Load(Folder, row, seed)).OfType<RecordRun>().OrderBy(run => run.Value)];

    private static string Describe(RecordCase row, RecordRun[] runs)
    {
        string[] cells =
        [
            $"{row.Objective}".ToLowerInvariant(), row.Instance.Name, $"{row.Seconds}", $"{runs.Length}",
            Figure(runs[0]), runs.Length > 1 ? Figure(runs[runs.Length / 2]) : "", runs.Length > 1 ? Figure(runs[^1]) : "",
            Slowest(run => run.SecondsToJournal), Slowest(run => run.SecondsToBestKnown),
            $"{runs.Sum(run => run.Evaluations) / runs.Sum(run => run.Seconds):N0}",
        ];
        return $"| {string.Join(" | ", cells)} |";

        string Figure(RecordRun run) => row.Objective switch
        {
            DesignObjective.Passenger => $"{run.Value:0.0000}",
            DesignObjective.Operator => $"{run.Value:0.##}",
            _ => $"{run.Value} of {run.OutOf}",
        };

        string Slowest(Func<RecordRun, double?> seconds) =>
            row.Objective != DesignObjective.Passenger || row.Instance.Journal is null ? ""
            : runs.All(run => seconds(run) is not null) ? $"{runs.Max(seconds):0.00}"
            : $"{runs.Count(run => seconds(run) is not null)} of {runs.Length} reach it";
    }
}
