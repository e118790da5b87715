using HpcTransit.Compute;
using HpcTransit.Design;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>
/// Settles where a redesign is scored. A device means wide steps, so against the clock it must beat the CPU's narrow ones, named or not.
/// A counted run must repeat, so nothing is timed for it, and only a named device is taken.
/// </summary>
internal static class RedesignKernels
{
    private const string Role = "It scored and priced the plans of the wide search, and kept their flows.";

    /// <summary>A wide search needs up to so many times the evaluations of a narrow one, as not all its changes can be merged.</summary>
    private const double WideWaste = 2;

    public static KernelSource<StrategyBatch, StrategyScore> Open(RedesignProblem problem, DesignOptions options, int threadsOfChain)
    {
        // Only one thread of a chain uses a device.
        RunOptions run = options.Run with { DeviceUsers = Math.Max(1, (options.Run.DeviceUsers ?? options.Run.Threads) / threadsOfChain) };
        (bool isTimed, bool mayBeNarrow) = (run.Evaluations is null, options.Search != DesignSearch.Wide);
        var workload = new Workload<StrategyBatch>(isTimed ? run.TimeLimitSeconds!.Value : 0, size => TypicalBatch(problem, size))
        {
            CpuAdvantage = mayBeNarrow ? WideWaste * problem.AllTrips.Count / Math.Max(1, problem.Sample(0, isLarge: false).Count) : 1,
            TimesNamedDevice = isTimed && mayBeNarrow,
        };
        KernelSource<StrategyBatch, StrategyScore> source = KernelSource.Open(StrategyKernels.Of(problem.City), run, workload);
        source.Role = Role;
        return source;
    }

    /// <summary>Today's plan, as often as the shortlists of half a wide step have plans.</summary>
    private static StrategyBatch TypicalBatch(RedesignProblem problem, int mostPlans)
    {
        int plans = RedesignStep.WidthFor(problem, problem.Untouched.Length) / RedesignWorker.Scorers * Refit.WideShortlist;
        PackedCall[] calls = [.. problem.KeptCalls, .. problem.Untouched.SelectMany(route => route.Priced.Calls)];
        return new StrategyBatch([.. Enumerable.Repeat(new StrategyJob(calls, 0, problem.AllTrips.Count), Math.Min(plans, mostPlans))]);
    }
}
