using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Formats.Plans;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Passengers;
using HpcTransit.Reports.Plans;
using HpcTransit.Reports.Results;
using HpcTransit.Solving;
using HpcTransit.Sweeps;

namespace HpcTransit.Reports.Sweeps;

/// <summary>What a sweep's points stand for.</summary>
/// <param name="Grid">The varied options.</param>
/// <param name="Scenario">The scenario under the options that are not varied.</param>
/// <param name="Objective">The objective that all points share; null where it is varied.</param>
/// <param name="SeedOf">A run's seed.</param>
/// <param name="ScenarioAt">A point's scenario.</param>
internal sealed record SweepDescription(
    SweepGrid Grid, Scenario Scenario, DesignObjective? Objective, Func<RunKey, long> SeedOf, Func<int, Scenario> ScenarioAt);

/// <summary>A sweep as a command's result: one plan a point, and the runs behind it.</summary>
internal sealed class SweepOutput(Sweep sweep, SweepDescription description, int threads)
{
    private readonly PointResult[] _points = SweepCurve.Of(sweep, threads);

    private TrustOutput Trust => field ??= new TrustOutput(Grid, _points);

    private SweepGrid Grid => description.Grid;

    private DesignObjective Objective => description.Objective ?? DesignObjective.Passenger;

    public CommandResult ToResult()
    {
        CheckedPlan[] plans = [.. Grid.Points.Select(PlanAt)];
        RunKey[] missing = [.. sweep.Missing(1), .. sweep.Missing(2)];
        CommandResult result = PlanOutput.Of(Outcome(missing.Length), plans, description.Scenario);
        foreach ((int point, JsonObject plan) in result.Plans.Index())
            AddPoint(plan, point);
        KeepSharedAssumptions(result, plans);
        result.Extras["sweep"] = new JsonObject
        {
            ["vary"] = Grid.Axes.ToJsonArray(
                axis => new JsonObject { ["option"] = axis.Name, ["values"] = axis.Values.ToJsonArray(axis.ToJson) }),
            ["metric"] = PassengerModels.GoalOf(Objective).Value.Name,
            ["complete"] = missing.Length == 0,
            ["missing"] = missing.ToJsonArray(
                key => new JsonObject { ["round"] = key.Round, ["point"] = key.Point + 1, ["seed"] = description.SeedOf(key) }),
        };
        var tables = new SweepTables(description, _points, Trust, result.Plans);
        return result with
        {
            Summary = tables.Summary(),
            Files =
            [
                new("sweep.csv", tables.WritePoints),
                new("runs.csv", tables.WriteRuns),
                .. RouteSets([.. plans.Where(plan => plan.IsFeasible)]),
                .. result.Files.Where(file => file.Name is not ("lines.txt" or "plans.csv")),
            ],
        };
    }

    private ResultFile[] RouteSets(CheckedPlan[] plans)
    {
        Network network = description.Scenario.Network;
        return !PassengerModels.Of(Objective).NeedsWholeLines ? [new("lines.txt", output => RouteSetWriter.Write(output, plans, network))]
            : plans.All(plan => RouteSetWriter.CanHold(plan.Plan))
                ? [new("lines.txt", output => RouteSetWriter.Write(output, plans.Select(plan => plan.Plan), network))]
            : [];
    }

    // What is assumed of the walks or the trips is no longer true of the whole table once they are varied.
    private void KeepSharedAssumptions(CommandResult result, CheckedPlan[] plans)
    {
        if (result.Extras[PlanOutput.Assumptions] is not JsonArray sentences)
            return;
        IPlanView view = PlanOutput.ViewOf(PassengerModels.Of(Objective));
        foreach (string[] own in Grid.Points.Select(point => view.Assumptions(plans, description.ScenarioAt(point)).ToArray()))
            sentences.RemoveAll(sentence => !own.Contains((string)sentence!));
    }

    // A point with no feasible plan keeps its place, but shows no figures: the nearest plan's would pass for the curve's.
    private CheckedPlan PlanAt(int point) => _points[point] is { IsFeasible: true, Plan: { } plan }
        ? plan with { Plan = new Plan(plan.Plan.Lines, Grid.Title(point)) }
        : new CheckedPlan(new Plan([], Grid.Title(point)), new JourneyMetrics(), [_points[point].Reason!])
        {
            DoorToDoor = Objective == DesignObjective.DoorToDoor ? new DoorToDoorFigures() : null,
        };

    private void AddPoint(JsonObject plan, int point)
    {
        plan.Insert(1, "point", new JsonObject(
            Grid.ValuesAt(point).Select(at => KeyValuePair.Create(at.Axis.Name, (JsonNode?)at.Axis.ToJson(at.Value)))));
        plan.Insert(2, "status", _points[point].IsFeasible
            ? "feasible"
            : _points[point].Runs.Any(run => run.IsFinished) ? "infeasible" : "missing");
        if (_points[point].Reason is { } reason)
            (plan["reason"], plan["metrics"]) = (reason, new JsonObject());
        if ((string?)plan["status"] == "infeasible")
            plan["impossible"] = _points[point].IsImpossible;
        plan["trust"] = Trust.ToJson(point);
        plan["runs"] = _points[point].Runs.Where(run => run.IsFinished).ToJsonArray(run => new JsonObject
        {
            ["round"] = run.Key.Round,
            ["seed"] = description.SeedOf(run.Key),
            ["value"] = run.Value,
            ["stoppedBy"] = ResultDocument.NameOf(run.Outcome.StoppedBy),
            ["evaluations"] = run.Outcome.Evaluations,
            ["seconds"] = run.Outcome.Seconds,
        });
        if (_points[point].IsFeasible && description.ScenarioAt(point).Network is var own && !IsAlike(own, description.Scenario.Network))
            plan[NetworkJson.Member] = NetworkJson.Of(own);
    }

    private static bool IsAlike(Network own, Network shared)
    {
        return own.Links.Select(Essence).SequenceEqual(shared.Links.Select(Essence))
            && own.Stops.Select(stop => stop.Position).SequenceEqual(shared.Stops.Select(stop => stop.Position));

        static (int, int, double, double?) Essence(Link link) => (link.From, link.To, link.Minutes, link.LengthKm);
    }

    private SolveOutcome Outcome(int missing)
    {
        SolveOutcome[] runs = [.. sweep.Runs.Select(run => run.Outcome)];
        bool isFeasible = _points.Any(point => point.IsFeasible);
        SolveOutcome? cutShort = sweep.Unfinished?.Outcome;
        StopReason usual = runs.Select(run => run.StoppedBy).FirstOrDefault(reason => reason != StopReason.Completed);
        List<string> warnings = [.. runs.SelectMany(run => run.Warnings).Distinct(), .. Trust.Warnings()];
        if (missing > 0)
            warnings.Add($"{missing} of {Sweep.Rounds * sweep.RunsPerRound} runs are missing, so this table is not final.");
        return new SolveOutcome(isFeasible ? SolveStatus.Feasible : SolveStatus.Infeasible, cutShort?.StoppedBy ?? usual)
        {
            Reason = cutShort is { StoppedBy: StopReason.DeviceFault } ? cutShort.Reason
                : isFeasible || missing > 0 ? null : $"No point has a feasible plan. At {Grid.Title(0)}: {_points[0].Reason}",
            Backend = runs.Select(run => run.Backend).FirstOrDefault(backend => backend is not null),
            Device = DeviceWork.Sum(runs.Select(run => run.Device)),
            Evaluations = runs.Sum(run => run.Evaluations),
            Seconds = runs.Sum(run => run.Seconds),
            Warnings = warnings,
        };
    }
}
