using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Design.Construction;
using HpcTransit.Model;

namespace HpcTransit.Sweeps;

/// <summary>Finds which of the plans made for any point does best under one point's rules.</summary>
internal sealed class PlanPicker(DesignRun design)
{
    private readonly Dictionary<int, PlanChecker> _checkers = [];

    private DesignOptions Options => design.Options;

    private Scenario Scenario => design.City.Packed.Scenario;

    /// <summary>The best as the checker scores it, and the earliest of equals; null if none can be made to fit.</summary>
    public CheckedPlan? Best(IEnumerable<Plan> plans) => design.Obstacle is not null ? null : plans
        .DistinctBy(Fingerprint.Of)
        .Select(Options.Rules.WithKeptNames)
        .Select(Fitted)
        .OfType<Plan>()
        .Select(plan => CheckerFor(plan).Check(plan))
        .MinBy(plan => PlanRank.Of(plan, Options.Objective));

    // A plan for four lines says much about five, so one that breaks the limits on lines is repaired, not passed over.
    private Plan? Fitted(Plan plan)
    {
        PlanRules rules = RulesFor(plan);
        if (!RuleCheck.OfLines(Scenario.Network, plan, rules).Any())
            return plan;
        var problem = new DesignProblem(design.City, rules);
        if (problem.FreeLineCount < 0)
            return null;
        var builder = new PlanBuilder(problem, Options.Run.Seed);
        foreach (Line line in plan.Lines.TakeWhile(_ => builder.Count < problem.LineCount))
            builder.TryAddRepaired(line);
        return builder.TryComplete(fill: false) ? problem.Unpack(builder.Lines, plan.Title) : null;
    }

    private PlanRules RulesFor(Plan plan)
    {
        int least = Options.Rules.LineCount!.Value;
        return Options.Rules with { LineCount = Math.Clamp(plan.Lines.Count, least, Options.MaxLineCount ?? least) };
    }

    private PlanChecker CheckerFor(Plan plan) => _checkers.TryGetValue(plan.Lines.Count, out PlanChecker? checker)
        ? checker
        : _checkers[plan.Lines.Count] = new PlanChecker(Scenario, RulesFor(plan), Options.Run.Threads);
}
