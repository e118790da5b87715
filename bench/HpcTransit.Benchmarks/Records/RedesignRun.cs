using System.Diagnostics;
using System.Text.Json.Nodes;
using HpcTransit.Formats.Results;

namespace HpcTransit.Benchmarks.Records;

/// <summary>One seed of a <see cref="RedesignCase"/>: the tool in a process of its own, and the checker's figures in its result.</summary>
/// <param name="Metrics">Those of the plan, by their names in the result; null where one does not apply.</param>
/// <param name="Seconds">The whole run, with reading and writing.</param>
/// <param name="PeakBytes">The most memory that the process held.</param>
/// <param name="Hardware">What it ran on.</param>
internal sealed record RedesignRun(Dictionary<string, double?> Metrics, double Seconds, long PeakBytes, string Hardware) : ITimedRun
{
    private const string Tool = "artifacts/bin/HpcTransit.Cli/release/HpcTransit.Cli.dll";
    private const int PollMilliseconds = 20;

    public int Schema { get; init; } = 1;

    public static RedesignRun Make(RedesignCase row, int seed, string resultFolder)
    {
        if (row.Preparation.Length > 0)
            RunTool(row.Preparation);
        var clock = Stopwatch.StartNew();
        long peak = RunTool(["design", .. row.Arguments, "--seed", $"{seed}", "--out", resultFolder]);
        double seconds = clock.Elapsed.TotalSeconds;
        JsonNode plan = JsonNode.Parse(File.ReadAllText(Path.Combine(resultFolder, ResultDocument.FileName)))!.Items("plans").First();
        if (!(bool)plan.Member("feasible"))
            throw new InvalidOperationException($"{row.Id}, seed {seed}, gave no feasible plan.");
        return new RedesignRun(
            plan.Member("metrics").AsObject().ToDictionary(metric => metric.Key, metric => (double?)metric.Value), seconds, peak,
            Machine.Describe());
    }

    // The system keeps the peak only while the process lives, so it is read until then.
    private static long RunTool(string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Tool, .. arguments, "--quiet"]) { RedirectStandardOutput = true };
        using Process tool = Process.Start(start)!;
        tool.BeginOutputReadLine();
        long peak = 0;
        while (!tool.WaitForExit(PollMilliseconds))
            peak = Math.Max(peak, PeakOf(tool));
        return tool.ExitCode == 0
            ? peak
            : throw new InvalidOperationException($"hpctransit {string.Join(' ', arguments)} ended with code {tool.ExitCode}.");
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException) when (process.HasExited)
        {
            return 0;
        }
    }
}
