using System.Diagnostics;
using HpcTransit.Checking;
using HpcTransit.Model;

namespace HpcTransit.Design;

/// <summary>Measures how long the checker will take, so that a search can leave it that much of the time limit.</summary>
internal static class CheckTime
{
    private const int MostOrigins = 1000, SampledOrigins = 300;
    private const double QuickSeconds = 0.25;

    public static double Seconds(Scenario scenario, DesignOptions options, PlanChecker checker, Plan plan)
    {
        if (options.Run.TimeLimitSeconds is null)
            return 0;
        if (scenario.Demand.Size > MostOrigins && options.Rules.Cost is null)
        {
            int stride = scenario.Demand.Size / SampledOrigins;
            Flow[][] sample = [.. Enumerable.Range(0, scenario.Demand.Size)
                .Select(origin => origin % stride == 0 ? scenario.Demand.From(origin).ToArray() : [])];
            var sampler = new PlanChecker(new Scenario(scenario.Network, new Demand(sample, 0)), options.Rules, options.Run.Threads);
            return stride * Math.Min(Time(sampler, plan), Time(sampler, plan));
        }

        // The first check also pays for the lower bound and for compiling, which matters only where it is quick.
        double seconds = Time(checker, plan);
        return seconds < QuickSeconds ? Time(checker, plan) : seconds;
    }

    private static double Time(PlanChecker checker, Plan plan)
    {
        long start = Stopwatch.GetTimestamp();
        checker.Check(plan);
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
