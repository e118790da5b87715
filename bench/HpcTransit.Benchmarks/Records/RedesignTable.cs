namespace HpcTransit.Benchmarks.Records;

/// <summary>The table of designs from door to door. Each figure is the worst of the seeds.</summary>
internal static class RedesignTable
{
    private const double BytesPerMegabyte = 1e6;

    public static void Update(string data, SavedRuns saved)
    {
        (RedesignCase Row, RedesignRun[] Runs)[] rows = [.. RedesignCase.All(data, SavedRuns.Folder)
            .Select(row => (Row: row, Runs: saved.Of(row.Id, RedesignCase.Seeds, (seed, path) => RedesignRun.Make(row, seed, path))))
            .Where(row => row.Runs.Length > 0)];
        if (rows.Length == 0)
            return;
        DocsTable.Replace("redesigns", [
            "| Case | Seeds | `perceivedTime` | `gain`, % | `worseOff`, % | `newlyUnserved`, % | Whole run, s | Peak memory, MB |",
            "|---|---|---|---|---|---|---|---|",
            .. rows.Select(row => Describe(row.Row, row.Runs)),
            "",
            Machine.Caption(rows.SelectMany(row => row.Runs).Select(run => run.Hardware)),
        ]);
    }

    private static string Describe(RedesignCase row, RedesignRun[] runs)
    {
        return $"| {row.Title} | {runs.Length} | {All("perceivedTime").Max():0.000} | {All("gain").Min():0.00} "
            + $"| {All("worseOff").Max():0.00} | {All("newlyUnserved").Max():0.00} | {runs.Max(run => run.Seconds):0} "
            + $"| {runs.Max(run => run.PeakBytes) / BytesPerMegabyte:N0} |";

        IEnumerable<double?> All(string metric) => runs.Select(run => run.Metrics.GetValueOrDefault(metric));
    }
}
