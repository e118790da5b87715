using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Design;
using HpcTransit.Design.Lines;
using HpcTransit.Design.Problem;
using HpcTransit.Model;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Passengers.DoorToDoor.Search;
using HpcTransit.Proposals;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor;

/// <summary>A design from door to door: check today, search lines and buses together, and have the checker score what was found.</summary>
internal sealed record Redesign(PassengerModel Model, Scenario Scenario, DesignOptions Options, ProposalTerms Terms)
    : DesignRun(Model, Scenario, Options)
{
    /// <summary>The plan's own check, and four quicker ones for its gains. Under capacities only one of those is rationed.</summary>
    private const int ChecksAfterSearch = 3, RationedChecksAfterSearch = 2;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public override DesignResult Solve(IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        using var clock = new SolveClock(Options.Run, progress, cancellation, SecondsSpent);
        if (Obstacle is not null)
            return Infeasible(Obstacle, clock);
        CheckedPlan? today = Terms.Today is null ? null : Check(Terms.Today);
        CheckedPlan? start = Options.Start is null || Options.Start == Terms.Today ? null : Check(Options.Start);
        DoorToDoorFigures first = (start ?? today ?? Check(new Plan(Terms.Kept))).DoorToDoor!;
        var problem = new RedesignProblem(Scenario, Options.Rules, Terms, today?.DoorToDoor);
        var limits = RedesignLimits.Of(Options, Terms, today?.DoorToDoor);
        using var search = new RedesignSearch(problem, limits, LoadLimitOf(problem), Options);
        int checks = Options.NeedsOnlyPlans ? 1 : first.CapacityGap is null ? ChecksAfterSearch : RationedChecksAfterSearch;
        double reserve = CheckTime.Reserve(first.ScoringSeconds, checks);
        clock.WarnIfTooShortFor(reserve);
        var budget = new SearchBudget(clock, reserve);
        RunningLine[] lines = search.Run(StartLines.Of(Options.Start, problem, limits), [.. first.TransferDelays], budget);
        CheckedPlan proposed = Check(problem.Unpack(lines));
        StopReason stoppedBy = budget.StoppedBy ?? StopReason.Completed;

        // Today and a start compete with what was found, so the answer is never worse.
        bool isTodayBetter = Goal.Rank(today).CompareTo(Goal.Rank(proposed)) < 0;
        CheckedPlan?[] rivals = [proposed, start, isTodayBetter ? Check(new Plan(Terms.Today!.Lines)) : null];
        CheckedPlan best = BestOf(rivals.OfType<CheckedPlan>()).FirstOrDefault(proposed);
        var result = new DesignResult(clock.Outcome(best.IsFeasible ? SolveStatus.Feasible : SolveStatus.Infeasible), [best], Options)
        {
            AgainstStart = today is null ? null : Compare(today, best),
            Convergence = budget.Convergence,
        };
        result = best.IsFeasible && !clock.IsInterrupted && !Options.NeedsOnlyPlans ? Finish(result) : result;
        SolveOutcome outcome = result.Outcome with
        {
            StoppedBy = stoppedBy,
            Seconds = clock.Seconds,
            Reason = best.IsFeasible ? null : NoneFeasible(best, "the budget or the limits"),
            Warnings = [.. Warnings, .. StartWarnings(start), .. clock.Warnings, .. FallbackWarnings(best, proposed)],
        };
        return result with { Outcome = search.Describe(outcome) };
    }

    // Every trip counts in the perceived time, served or not, so the plans' own figures compare.
    public override PlanComparison Compare(CheckedPlan today, CheckedPlan proposed) => new(today, null, null, 0);

    public override DesignResult Finish(DesignResult result)
    {
        // The gain is worked out when it is first read, which must be within the time limit.
        DoorToDoorFigures best = result.Plans[0].DoorToDoor!;
        return result with { GainAtEqualWeights = best.Gain is null ? null : best.Standing.Today?.GainAtEqualWeights() };
    }

    protected override Plan? Fit(Plan plan) => plan;

    private static IEnumerable<string> FallbackWarnings(CheckedPlan best, CheckedPlan proposed) => best.IsFeasible && !proposed.IsFeasible
        ? [$"No change was found that keeps the limits, so the answer is today's or the start's. "
            + $"In the nearest: {proposed.Violations[0]}"]
        : [];

    private CheckedPlan Check(Plan plan) => Check([plan]).Single();

    private LoadLimit? LoadLimitOf(RedesignProblem problem) =>
        LimitCheck.MostAboard(Options.Rules) is { } most ? new LoadLimit(most, problem.KeptCalls.Length) : null;
}
