using System.Text.Json.Nodes;
using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Passengers;
using HpcTransit.Reports.Results;
using HpcTransit.Solving;

namespace HpcTransit.Reports.Plans;

/// <summary>A design as a command's result: its plans, how the search went, and today's plan beside the proposed one.</summary>
internal static class DesignOutput
{
    public static CommandResult Of(DesignResult design, Scenario scenario)
    {
        if (design.Plans is [var best, ..])
            design = design with { Plans = [best with { GainAtEqualWeights = design.GainAtEqualWeights }, .. design.Plans.Skip(1)] };
        CommandResult result = PlanOutput.Of(design.Outcome, design.Plans, scenario);
        if (design.Plans.Count == 0)
            return result;
        List<string> summary = [result.Summary.TrimEnd()];
        if (design.Plans.Count > 1 && !PassengerModels.GoalOf(design.Options.Objective).IsTradeOff)
            summary.Add(PlanOutput.Describe(design.Plans[0], scenario));

        // From door to door, each plan holds its own comparison.
        if (design.AgainstStart is { } comparison && PlanOutput.ViewOf(design.Plans[0]) is JourneyView journeys)
        {
            result.Extras["today"] = PlanOutput.ToJson(comparison.Today, scenario);
            result.Extras["comparison"] = ToJson(comparison, design.Plans[0]);
            summary.AddRange(ComparedRow.Table(journeys.AgainstToday(comparison, design.Plans[0])));
        }

        result.Extras["convergence"] = design.Convergence.ToJsonArray(point =>
            new JsonObject { ["seconds"] = point.Seconds, ["evaluations"] = point.Evaluations, ["best"] = point.Best });
        SolveOutcome outcome = design.Outcome;
        summary.Add($"{outcome.Evaluations:N0} evaluations in {outcome.Seconds:0.0} s on {ResultDocument.NameOf(outcome.Backend!)}; "
            + $"stopped by: {ResultDocument.NameOf(outcome.StoppedBy)}");
        return result with { Summary = string.Join('\n', summary) };
    }

    private static JsonObject ToJson(PlanComparison comparison, CheckedPlan proposed) => new()
    {
        ["servedByBoth"] = comparison.ServedByBoth,
        ["today"] = new JsonObject { ["averageTripTime"] = comparison.TodayTripTime, ["served"] = comparison.Today.Metrics.Served },
        ["proposed"] = new JsonObject { ["averageTripTime"] = comparison.ProposedTripTime, ["served"] = proposed.Metrics.Served },
    };
}
