using System.Diagnostics;
using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Design.Lines;
using HpcTransit.Design.Problem;
using HpcTransit.Model;
using HpcTransit.Passengers.DoorToDoor.Search;
using HpcTransit.Proposals;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor;

/// <summary>A design from door to door: check today, search lines and buses together, and have the checker score what was found.</summary>
internal sealed record Redesign(PassengerModel Model, Scenario Scenario, DesignOptions Options, ProposalTerms Terms)
    : DesignRun(Model, Scenario, Options)
{
    private const int ChecksAfterSearch = 3, MostViolationsNamed = 3;

    /// <summary>The kernels round otherwise than the checker, so the search keeps a little short of a limit on trips.</summary>
    private const double MostStranded = 0.002 * 0.98;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public override DesignResult Solve(IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        using var clock = new SolveClock(Options.Run, progress, cancellation, SecondsSpent);
        if (Obstacle is not null)
            return new DesignResult(clock.Outcome(SolveStatus.Infeasible) with { Reason = Obstacle }, [], Options);
        long began = Stopwatch.GetTimestamp();
        CheckedPlan? today = Terms.Today is null ? null : Check([Terms.Today]).Single();
        double checkSeconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        var problem = new RedesignProblem(Scenario, Options.Rules, Terms, today?.DoorToDoor);
        RedesignLimits limits = LimitsAgainst(today?.DoorToDoor);
        using var search = new RedesignSearch(problem, limits, LoadLimitOf(problem, today), Options);
        var budget = new SearchBudget(clock, CheckTime.Reserve(checkSeconds, ChecksAfterSearch));
        if (Routing.Knobs.Log) Console.Error.WriteLine($"prep {SecondsSpent:F2} check {checkSeconds:F2} start {clock.Seconds:F2} today {today?.DoorToDoor!.PerceivedTime} budget {limits.Budget} minf {problem.Options.MinFrequency} tiles {problem.AllTrips}");
        FoundPlan found = search.Run(StartLines.Of(Options.Start, problem, limits), budget);
        StopReason stoppedBy = budget.StoppedBy ?? StopReason.Completed;
        CheckedPlan proposed = Check([problem.Unpack(found.Lines)]).Single();

        // Where today stays the best, it is shown as a proposal too, with its budget and statuses.
        CheckedPlan best = BestOf(today is null ? [proposed] : [proposed, .. Check([new Plan(today.Plan.Lines)])]).FirstOrDefault(proposed);
        if (Routing.Knobs.Log) Console.Error.WriteLine($"RESULT {proposed.DoorToDoor!.PerceivedTime:F4} gain {100 - (100 * proposed.DoorToDoor.PerceivedTime / today?.DoorToDoor!.PerceivedTime):F2} obj {found.Objective:F4} worse {proposed.DoorToDoor.WorseOff:F2} lines {found.Lines.Length} {string.Join(' ', proposed.Violations.Take(3))}");
        DesignResult result = Finish(new DesignResult(clock.Outcome(SolveStatus.Feasible), [best], Options)
        {
            AgainstStart = today is null ? null : Compare(today, best.Plan),
            Convergence = budget.Convergence,
        });
        SolveOutcome outcome = clock.Outcome(best.IsFeasible ? SolveStatus.Feasible : SolveStatus.Infeasible) with
        {
            StoppedBy = stoppedBy,
            Reason = best.IsFeasible ? null : NoneFeasible(best),
            Warnings = Warnings,
        };
        return result with { Outcome = search.Describe(outcome) };
    }

    // Every trip counts in the perceived time, served or not, so the plans' own figures compare.
    public override PlanComparison Compare(CheckedPlan today, Plan proposed) => new(today, null, null, 0);

    protected override Plan? Fit(Plan plan) => plan;

    private static string NoneFeasible(CheckedPlan nearest) =>
        $"No feasible plan was found. In the nearest: {string.Join(' ', nearest.Violations.Take(MostViolationsNamed))} "
        + "Raise --max-fleet, loosen the limits, or allow more time.";

    private RedesignLimits LimitsAgainst(DoorToDoorFigures? today) => new(Terms, Terms.Budget!.Value)
    {
        MostChanges = Options.Rules.DoorToDoor!.MaxChanges ?? double.PositiveInfinity,
        FewestLines = (Options.Rules.LineCount - Terms.CountedKeptLines) ?? (Terms.Kept.Count == 0 ? 1 : 0),
        MostLines = ((Options.MaxLineCount ?? Options.Rules.LineCount) - Terms.CountedKeptLines) ?? int.MaxValue,
        MostStranded = Terms.HasTodaysBudget ? MostStranded : double.PositiveInfinity,
        MostMinutes = Terms.HasTodaysBudget ? today!.PerceivedTime!.Value : double.PositiveInfinity,
    };

    private LoadLimit? LoadLimitOf(RedesignProblem problem, CheckedPlan? today)
    {
        if (Options.Rules.DoorToDoor!.MaxLoad is not { } share)
            return null;
        ServiceOptions buses = Options.Rules.Service;
        PlanRoles? roles = today is null ? null : Terms.RolesOf(today.Plan);
        double[] aboardToday = [.. Terms.Open.Select((_, route) =>
            buses.Seats * today!.DoorToDoor!.Lines[Array.IndexOf(roles!.SameRouteOfLine, route)].PeakLoadPerSeat ?? 0)];
        return new LoadLimit(share * buses.Seats * buses.LoadFactor, aboardToday, problem.KeptCalls.Length);
    }
}
