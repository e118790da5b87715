using System.Diagnostics;
using HpcTransit.Design;
using HpcTransit.Examples;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarks;

/// <summary>The time and memory of scoring one plan in full on one core, over generated cities of growing size.</summary>
internal static class ScalingCommand
{
    public static void Run() => DocsTable.Replace("scaling", [
        "| Stops | Line-stops | ms a plan | ns per stop × line-stop | KB a thread | MB shared | Shared bytes per stop × line-stop |",
        "|---|---|---|---|---|---|---|",
        .. ((int[])[100, 300, 1000, 3000, 10_000]).Select(Measure),
        "",
        $"Measured on {Machine.Describe()}.",
    ]);

    private static string Measure(int stops)
    {
        Scenario city = CityGenerator.Create(stops, seed: 1);
        DesignResult first = Designer.Solve(city, new DesignOptions { Run = new RunOptions { Evaluations = 1, Chains = 1 } });
        var packed = new PackedScenario(city, first.Options.Rules.PenaltySeconds);
        PlanBatch plan = packed.Pack([first.Plans[0].Plan]);
        var score = new JourneyScore[1];

        // The first kernel on an instance lays out the demand that all share.
        long withShared = Warm(out _), own = Warm(out SimdJourneyKernel kernel);
        var seconds = new List<double>();
        for (var clock = Stopwatch.StartNew(); seconds.Count < 5 || clock.Elapsed.TotalSeconds < 0.5;)
        {
            long start = Stopwatch.GetTimestamp();
            kernel.Score(plan, score);
            seconds.Add(Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        (double median, double work) = (seconds.Order().ElementAt(seconds.Count / 2), (double)stops * plan.Stops.Length);
        return $"| {stops:N0} | {plan.Stops.Length:N0} | {1e3 * median:0.###} | {1e9 * median / work:0.00} | {own / 1e3:N0} "
            + $"| {(withShared - own) / 1e6:0.##} | {(withShared - own) / work:0.00} |";

        long Warm(out SimdJourneyKernel made)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            made = new SimdJourneyKernel(packed.Journeys);
            made.Score(plan, score);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }
}
