using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Plans;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarks.Records;

/// <summary>One seed of a <see cref="RecordCase"/>, saved beside its plans.</summary>
/// <param name="Value">The checker's trip time, route time or cost; for a front, the published plans that it dominates or equals.</param>
/// <param name="Evaluations">Moves decided.</param>
/// <param name="Seconds">Time of the solve.</param>
/// <param name="Hardware">What it ran on.</param>
internal sealed record RecordRun(double Value, long Evaluations, double Seconds, string Hardware) : ITimedRun
{
    public int Schema { get; init; } = 1;

    /// <summary>For a front, the published plans that keep the rules.</summary>
    public int? OutOf { get; init; }

    public double? SecondsToJournal { get; init; }

    public double? SecondsToBestKnown { get; init; }

    public static RecordRun Make(RecordCase row, int seed, string data, string planFile)
    {
        RecordInstance instance = row.Instance;
        Scenario scenario = ScenarioReader.Read(Path.Combine(data, instance.Folder), instance.Reading);
        var limits = new RunOptions { TimeLimitSeconds = row.Seconds, Seed = seed };
        DesignResult result = Designer.Solve(
            scenario, new DesignOptions { Objective = row.Objective, Rules = instance.Rules, Run = limits });
        if (result.Plans.Count == 0 || !result.Plans.All(plan => plan.IsFeasible))
            throw new InvalidOperationException($"{row.Id}, seed {seed}, gave no feasible plan. {result.Outcome.Reason}");

        JourneyMetrics best = result.Plans[0].Metrics;
        double value = result.Plans[0].Cost?.Total ?? best.RouteTime;
        var run = new RecordRun(value, result.Outcome.Evaluations, result.Outcome.Seconds, Machine.Describe());
        if (row.Objective == DesignObjective.Passenger)
        {
            run = run with
            {
                Value = best.AverageTripTime!.Value,
                SecondsToJournal = SecondsTo(instance.Journal),
                SecondsToBestKnown = SecondsTo(instance.BestKnown),
            };
        }
        else if (row.Objective == DesignObjective.Pareto)
        {
            IReadOnlyList<Plan> published = PlanReader.Read(Path.Combine(data, instance.FrontFile), scenario.Network);
            run = run.Against(result.Plans, published, new PlanChecker(scenario, instance.Rules));
        }

        IEnumerable<Plan> plans = result.Plans.Select(plan => plan.Plan);
        OutputFile.WriteText(planFile, output => RouteSetWriter.Write(output, plans, scenario.Network));
        return run;

        double? SecondsTo(double? record) => result.Convergence.FirstOrDefault(point => point.Best <= record)?.Seconds;
    }

    private RecordRun Against(IReadOnlyList<CheckedPlan> front, IReadOnlyList<Plan> published, PlanChecker checker)
    {
        JourneyMetrics[] theirs = [.. published.Select(checker.Check).Where(plan => plan.IsFeasible).Select(plan => plan.Metrics)];
        return this with
        {
            Value = theirs.Count(their => front.Any(
                our => our.Metrics.RouteTime <= their.RouteTime && our.Metrics.AverageTripTime <= their.AverageTripTime)),
            OutOf = theirs.Length,
        };
    }
}
