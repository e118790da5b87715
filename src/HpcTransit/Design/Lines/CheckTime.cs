using System.Diagnostics;
using HpcTransit.Checking;
using HpcTransit.Model;

namespace HpcTransit.Design.Lines;

/// <summary>Measures how long the checker will take, so that a search can leave it that much of the time limit.</summary>
internal static class CheckTime
{
    /// <summary>About what the lower bound adds to the first check of a city, in checks.</summary>
    public const double LowerBoundChecks = 0.5;

    private const int MostOrigins = 1000, SampledOrigins = 100;
    private const double QuickSeconds = 0.25, SpareSampledChecks = 0.1;

    // A quick check can take several times as long as measured, if it meets the runtime recompiling its hot methods.
    private const double LeastMargin = 0.02, RecompilingFactor = 4, MostRecompilingSeconds = 0.15, SpareChecks = 0.3;

    public static double Reserve(double checkSeconds, int checks) =>
        LeastMargin + Math.Min(MostRecompilingSeconds, RecompilingFactor * checkSeconds) + (checkSeconds * (checks + SpareChecks));

    /// <summary>For a time that <see cref="Sampled"/> gave. So long a check hides the recompiling.</summary>
    public static double SampledReserve(double checkSeconds, int checks) => LeastMargin + (checkSeconds * (checks + SpareSampledChecks));

    /// <summary>Whether a whole check takes so long that it is timed on a sample of the origins.</summary>
    public static bool IsLarge(Scenario scenario) => scenario.Demand.Size > MostOrigins;

    public static double Seconds(LineDesign design, Func<Plan, CheckedPlan> checker, Plan plan)
    {
        DesignOptions options = design.Options;
        if (options.Run.TimeLimitSeconds is null)
            return 0;
        if (IsLarge(design.Scenario))
            return Sampled(design.Scenario, sample => design.Model.CheckerFor(sample, options.Rules, options.Run.Threads)(plan));

        // The first check also pays for the lower bound and for compiling, which matters only where it is quick.
        double seconds = Time(() => checker(plan));
        return seconds < QuickSeconds ? Time(() => checker(plan)) : seconds;
    }

    /// <summary>What a check takes on a large city, without the lower bound, judged by the trips of a few origins and of none.</summary>
    public static double Sampled(Scenario scenario, Action<Scenario> check)
    {
        int[] origins = [.. Enumerable.Range(0, scenario.Demand.Size).Where(origin => !scenario.Demand.From(origin).IsEmpty)];
        int stride = Math.Max(1, origins.Length / SampledOrigins);
        (Scenario sample, Scenario none) = (TripsFrom([.. origins.Where((_, index) => index % stride == 0)]), TripsFrom([]));
        double first = Time(() => check(sample)), overhead = Time(() => check(none));
        double sampled = Math.Min(first, Time(() => check(sample)));
        return sampled + ((stride - 1) * Math.Max(0, sampled - overhead));

        Scenario TripsFrom(HashSet<int> chosen) => new(scenario.Network, new Demand(
            [.. Enumerable.Range(0, scenario.Demand.Size)
                .Select(origin => chosen.Contains(origin) ? scenario.Demand.From(origin).ToArray() : [])],
            0));
    }

    private static double Time(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
