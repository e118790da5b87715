using HpcTransit.Design;

namespace HpcTransit.Benchmarks.Records;

/// <summary>Makes the runs of the records that are still missing, then writes each table that has a run from all that are saved.</summary>
internal static class RecordsCommand
{
    /// <param name="data">The folder of public data sets.</param>
    /// <param name="only">A regular expression for the runs to make.</param>
    public static void Run(string data, string only)
    {
        var saved = new SavedRuns(only);
        UpdateLineDesigns(data, saved);
        CostTable.Update(data, saved);
        RedesignTable.Update(data, saved);
    }

    private static void UpdateLineDesigns(string data, SavedRuns saved) => SavedRuns.Tabulate(
        "records",
        [
            "Objective", "Instance", "Limit, s", "Seeds", "Best", "Median", "Worst", "Seconds to the journal's",
            "Seconds to the best known", "Moves a second",
        ],
        RecordCase.All,
        row => saved.Of(row.Id, row.Seeds, (seed, path) => RecordRun.Make(row, seed, data, path + ".txt")),
        (row, runs) => Describe(row, [.. runs.OrderBy(run => run.Value)]));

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
