using HpcTransit.Checking;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Construction;
using HpcTransit.Design.Genetic;
using HpcTransit.Design.Searches;
using HpcTransit.Kernels;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Design;

/// <summary>A design whose options are settled: build a first plan, search, and have the checker score what was found.</summary>
/// <param name="city">The packed scenario.</param>
/// <param name="options">The options, with their defaults filled in unless there is an obstacle.</param>
/// <param name="obstacle">Why no plan can be feasible, if that is plain already.</param>
/// <param name="secondsSpent">What preparing took, which counts towards the time limit.</param>
internal sealed class DesignRun(DesignCity city, DesignOptions options, string? obstacle, double secondsSpent)
{
    /// <summary>The checker's work, in stops × line-stops, that the plans of a front may add up to.</summary>
    private const double FrontWork = 2e8;

    private readonly List<string> _warnings = [];

    public DesignCity City => city;

    public DesignOptions Options => options;

    public string? Obstacle => obstacle;

    /// <summary>An earlier search's plan to go on from. The options' start is then only compared with.</summary>
    public Plan? Resume { get; init; }

    private Scenario Scenario => city.Packed.Scenario;

    /// <summary>The same design under other settled options.</summary>
    public DesignRun With(DesignOptions changed) => new(city, changed, obstacle, secondsSpent);

    public DesignResult Solve(IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        if (options.MaxLineCount is not null && obstacle is null)
            return new LineCountSearch(city, options, secondsSpent, progress, cancellation).Solve();
        using var budget = new SearchBudget(options.Run, secondsSpent, progress, cancellation);
        if (obstacle is not null)
            return Infeasible(obstacle, budget);
        var problem = new DesignProblem(city, options.Rules);
        var checker = new PlanChecker(Scenario, options.Rules, options.Run.Threads);
        LineStop[][] first = FirstPlan.Build(problem, Resume ?? options.Start, options, () => budget.IsLate);
        if (first.Length < problem.LineCount)
            return Infeasible(TooFewLines(first.Length), budget);

        CheckedPlan? today = options.Start is null ? null : CheckStart(checker);
        int mostPlans = options.Objective == DesignObjective.Pareto ? MostPlansOfFront(problem) : 1;
        double checkSeconds = budget.IsLate ? 0 : CheckTime.Seconds(Scenario, options, checker, problem.Unpack(first, ""));
        using IDesignModel model = options.Objective == DesignObjective.Cost
            ? new CostModel(problem, options.Run, first)
            : new JourneyModel(problem, options, first, mostPlans);

        // A comparison with the start costs two more checks; the rest is a margin. A quick check can take several times
        // as long as measured, if it meets the runtime recompiling its hot methods.
        double margin = 0.02 + Math.Min(0.15, 4 * checkSeconds);
        budget.Begin(reservedSeconds: margin + (checkSeconds * (mostPlans + (today is null ? 0 : 2) + 0.3)));
        IReadOnlyList<LineStop[][]> found = options.Journal?.Search(problem.LineCount, budget, model, Find) ?? Find();
        StopReason stoppedBy = budget.StoppedBy ?? StopReason.Completed;
        CheckedPlan[] plans = Check(found, problem, checker, today);
        PlanComparison? comparison = today is null
            ? null
            : PlanComparison.Of(Scenario, today, plans[0].Plan, options.Rules.PenaltySeconds, options.Run.Threads);
        return new DesignResult(model.Describe(Outcome(plans[0], stoppedBy, budget)), plans, options)
        {
            AgainstStart = comparison,
            Convergence = budget.Convergence,
        };

        IReadOnlyList<LineStop[][]> Find() => Search(model, problem, budget, first);
    }

    private int MostPlansOfFront(DesignProblem problem) =>
        (int)Math.Clamp(FrontWork / city.StopCount / problem.LineCount / problem.MaxStops, 10, 500);

    // A feasible start competes with what was found, so the answer is never worse under any objective or search.
    private CheckedPlan[] Check(IReadOnlyList<LineStop[][]> found, DesignProblem problem, PlanChecker checker, CheckedPlan? today)
    {
        IEnumerable<CheckedPlan> plans = found.Select((plan, index) =>
            checker.Check(problem.Unpack(plan, found.Count == 1 ? "Design" : $"Design {index + 1}")));
        return [.. today is { IsFeasible: true } ? PlanRank.Best(plans.Where(plan => plan.IsFeasible).Append(today), options) : plans];
    }

    private string TooFewLines(int found) =>
        $"Only {found} different lines were found that keep the limits on stops, time and terminals, "
        + $"but --count is {options.Rules.LineCount}.";

    private IReadOnlyList<LineStop[][]> Search(IDesignModel model, DesignProblem problem, SearchBudget budget, LineStop[][] first)
    {
        if (options.Search == DesignSearch.Ga)
        {
            LineStop[][]? resumed = options.Journal?.TakeUp()?.Latest!.Plans[0];
            using var search = new GeneticSearch(problem, options.Run, budget, resumed ?? first)
            {
                StartsFromFirst = options.Start is not null || resumed is not null,
                Journal = options.Journal,
            };
            return model.Evolve(search, budget);
        }

        using var annealer = new Annealer(problem, options.Run, budget) { Journal = options.Journal, Exchange = options.Exchange };
        return model.Anneal(annealer, budget, first);
    }

    private CheckedPlan CheckStart(PlanChecker checker)
    {
        CheckedPlan today = checker.Check(options.Start!);
        if (!today.IsFeasible)
        {
            string more = today.Violations.Count > 1 ? $" (and {today.Violations.Count - 1} more)" : "";
            _warnings.Add($"The start plan breaks the rules, and is repaired first: {today.Violations[0].TrimEnd('.')}{more}.");
        }

        return today;
    }

    private SolveOutcome Outcome(CheckedPlan best, StopReason stoppedBy, SearchBudget budget) =>
        new(best.IsFeasible ? SolveStatus.Feasible : SolveStatus.Infeasible, stoppedBy)
        {
            Reason = best.IsFeasible ? null : "No feasible plan was found. "
                + $"In the nearest: {string.Join(' ', best.Violations.Take(3))} Loosen {Limits()}, or allow more time.",
            Evaluations = budget.Evaluations,
            Seconds = budget.Seconds,
            Warnings = _warnings,
        };

    // The nearest plan may keep the limit that is to blame, and leave trips unserved for it.
    private string Limits() => options.Rules.Cost is not { } cost ? "the limits"
        : (cost.MaxFleet is null ? "" : "--max-fleet, ") + (cost.MaxFrequency is null ? "" : "--max-frequency, ")
            + "--max-unserved, the transfer capacities or the limits on lines";

    private DesignResult Infeasible(string reason, SearchBudget budget) =>
        new(new SolveOutcome(SolveStatus.Infeasible, StopReason.Completed) { Reason = reason, Seconds = budget.Seconds }, [], options);
}
