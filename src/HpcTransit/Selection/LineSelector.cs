using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Design.Lines;
using HpcTransit.Kernels.Coverage;
using HpcTransit.Model;
using HpcTransit.Selection.Exact;
using HpcTransit.Selection.Problem;
using HpcTransit.Solving;

namespace HpcTransit.Selection;

/// <summary>Chooses the lines of a pool that cover the most trips within a length budget.</summary>
public static class LineSelector
{
    private const double LongestDefaultSeconds = 180;

    /// <summary>
    /// Chooses from <see cref="Scenario.Pool"/>, or from a generated pool if that is empty. Cancelling keeps the best set so far.
    /// </summary>
    /// <exception cref="InputException">An option is out of range, or a kept line leaves the links.</exception>
    public static SelectResult Solve(
        Scenario scenario, SelectOptions options, RunOptions? run = null, IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        options.Validate();
        (run ??= new RunOptions()).Validate();
        using var clock = new SolveClock(run with { TimeLimitSeconds = TimeLimit(scenario, options.Method, run) }, progress, cancellation);
        var candidates = new Candidates(scenario, options);
        var outcome = new SolveOutcome(SolveStatus.Infeasible, StopReason.Completed)
        {
            Reason = candidates.Obstacle(),
            Warnings = candidates.Warnings,
        };
        SelectResult result = outcome.Reason is null
            ? Search(new SelectionProblem(scenario, options.Rules, candidates), candidates, options, clock)
            : new SelectResult(outcome, null);
        return result with { Pool = candidates.Lines, Outcome = result.Outcome with { Seconds = clock.Seconds } };
    }

    /// <summary>The limit in force. The methods that come to an end by themselves get the longest default.</summary>
    internal static double? TimeLimit(Scenario scenario, SelectMethod method, RunOptions run) =>
        run.OrSeconds(method is SelectMethod.Exact or SelectMethod.Greedy
            ? LongestDefaultSeconds
            : Math.Clamp(scenario.Network.StopCount / 10, 10, LongestDefaultSeconds)).TimeLimitSeconds;

    private static SelectResult Search(SelectionProblem problem, Candidates candidates, SelectOptions options, SolveClock clock)
    {
        RunOptions limits = clock.Limits;
        var checker = new CoverageChecker(problem.Scenario, options.Rules, limits.Threads);
        if (limits.TimeLimitSeconds is not null && CheckTime.IsLarge(problem.Scenario))
            LeaveTimeToCheck(checker, problem.Scenario, candidates, options.Rules, clock);
        double started = clock.Seconds;
        var run = new SelectionRun(problem, clock);
        var tree = new SetTree(problem);
        using KernelSource<SetBatch, long> kernels = KernelSource.Open(
            CoverageKernels.Family(problem.Instance), limits, CoverageKernels.Workload(problem, tree, options.Method, limits));

        // A count of evaluations ends at the same set only if they are made in one order.
        int threads = limits.Evaluations is null ? limits.Threads : 1;
        using var team = new ScratchTeam<SetScorer>(threads, () => new SetScorer(problem, kernels.Create(), run));
        var search = new SelectionSearch(problem, tree, options, team, run);
        LineSet? best = search.Run();
        long bound = search.Bound;
        double searchSeconds = clock.Seconds - started;

        CoveredPlan plan = checker.Check(
            Array.ConvertAll(best?.Lines ?? problem.Kept, line => candidates.Lines[line]), $"{options.Method} selection");
        if (best is not null && (plan.Coverage != problem.Coverage(best.Score) || best.Score > bound || !plan.Journeys.IsFeasible))
            throw new InvalidOperationException(
                $"The checker finds coverage {plan.Coverage} and {plan.LengthKm} km in {best}, bound {bound}.");
        string[] warnings = [.. clock.Warnings, .. candidates.Warnings];
        SolveOutcome outcome = clock.Outcome(best?.Score == bound ? SolveStatus.Optimal : SolveStatus.Feasible) with
        {
            Reason = clock.StoppedBy == StopReason.DeviceFault && limits.Ranks is not null ? "Another rank's GPU has failed." : null,
            Warnings = plan.Coverage > 0 ? warnings : [.. warnings, WhyNothingIsCovered(bound, search.Steps)],
        };
        return new SelectResult(kernels.Describe(outcome), plan)
        {
            Bound = problem.Coverage(bound),
            DominantSets = search.DominantSets,
            SearchSeconds = searchSeconds,
            Steps = search.Steps,
        };
    }

    // The pool's first lines that fill the budget stand in for the answer. The check of no lines works out the lower bound.
    private static void LeaveTimeToCheck(
        CoverageChecker checker, Scenario scenario, Candidates candidates, CoverageRules rules, SolveClock clock)
    {
        long length = 0;
        PoolLine[] typical = [.. candidates.Lines.TakeWhile((_, line) => (length += candidates.Lengths[line]) <= candidates.Budget)];
        double seconds = CheckTime.Sampled(scenario, sample => new CoverageChecker(sample, rules, clock.Limits.Threads).Check(typical));
        double reserve = CheckTime.SampledReserve(seconds, checks: 1);
        checker.Check([]);
        clock.WarnIfTooShortFor(reserve);
        clock.HaltAt(clock.Deadline - reserve);
    }

    private static string WhyNothingIsCovered(long bound, IReadOnlyList<GreedyStep> steps) =>
        bound == 0 ? "No set of lines within the budget serves any trip."
        : steps is [{ Fits: false }] ? "The greedy method's first line does not fit the budget; --method local passes over such lines."
        : "The chosen lines serve no trip.";
}
