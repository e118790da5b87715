namespace HpcTransit.Benchmarks.Records;

/// <summary>The table of designs from door to door. Each figure is the worst of the seeds.</summary>
internal static class RedesignTable
{
    private const double BytesPerMegabyte = 1e6;

    public static void Update(string data, SavedRuns saved) => SavedRuns.Tabulate(
        "redesigns",
        ["Case", "Seeds", "`perceivedTime`", "`gain`, %", "`worseOff`, %", "`newlyUnserved`, %", "Whole run, s", "Peak memory, MB"],
        RedesignCase.All(data, SavedRuns.Folder),
        row => saved.Of(row.Id, RedesignCase.Seeds, (seed, path) => RedesignRun.Make(row, seed, path)),
        Describe);

    private static string Describe(RedesignCase row, RedesignRun[] runs)
    {
        return $"| {row.Title} | {runs.Length} | {All("perceivedTime").Max():0.000} | {All("gain").Min():0.00} "
            + $"| {All("worseOff").Max():0.00} | {All("newlyUnserved").Max():0.00} | {runs.Max(run => run.Seconds):0} "
            + $"| {runs.Max(run => run.PeakBytes) / BytesPerMegabyte:N0} |";

        IEnumerable<double?> All(string metric) => runs.Select(run => run.Metrics.GetValueOrDefault(metric));
    }
}
