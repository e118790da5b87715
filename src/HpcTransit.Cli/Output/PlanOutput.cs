using System.Text;
using HpcTransit.Checking;
using HpcTransit.Cli.Running;
using HpcTransit.Formats.Plans;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Output;

/// <summary>Checked plans as a command's result: JSON, a summary for a person, <c>lines.txt</c> and tables.</summary>
internal static class PlanOutput
{
    private const int MostLinesShown = 20;

    public static CommandResult Of(SolveOutcome outcome, IReadOnlyList<CheckedPlan> plans, Scenario scenario)
    {
        Network network = scenario.Network;
        return new CommandResult(outcome, plans is [var only] ? Describe(only, network) : Compare(plans))
        {
            Scenario = scenario,
            Plans = [.. plans.Select(plan => PlanJson.Of(plan, network))],
            Files =
            [
                new("lines.txt", output => RouteSetWriter.Write(output, plans.Select(plan => plan.Plan), network)),
                new("plans.csv", output => WritePlans(output, plans)),
                new("lines.csv", output => WriteLines(output, plans, network)),
            ],
        };
    }

    private static string Describe(CheckedPlan plan, Network network)
    {
        JourneyMetrics metrics = plan.Metrics;
        List<string> rows =
        [
            $"{plan.Plan.Title}: {plan.Plan.Lines.Count} lines, {(plan.IsFeasible ? "feasible" : "breaks rules")}",
            $"  Average trip time  {Minutes(metrics.AverageTripTime)} min (lower bound {Minutes(metrics.LowerBound)})",
            $"  Route time         {metrics.RouteTime:#,0.##} min",
            $"  Transfers          none {metrics.D0:0.00} %, one {metrics.D1:0.00} %, two {metrics.D2:0.00} %, "
                + $"more {metrics.DUn - metrics.Unreachable:0.00} %, no path {metrics.Unreachable:0.00} %",
            .. plan.Violations.Select(violation => $"  ! {violation}"),
            .. plan.Plan.Lines.Take(MostLinesShown).Select((line, index) =>
                $"  {index + 1,3}  {plan.LineMinutes[index],6:0.0} min  {RouteSetWriter.StopList(line.Stops, network)}"),
        ];
        if (plan.Plan.Lines.Count > MostLinesShown)
            rows.Add($"  and {plan.Plan.Lines.Count - MostLinesShown} more lines, which --out or --json gives in full");
        return string.Join('\n', rows);
    }

    private static string Compare(IReadOnlyList<CheckedPlan> plans)
    {
        var text = new StringBuilder(plans.Count == 0 ? "" : "Trip min  Route min  Direct %  Lines  Plan\n");
        foreach (CheckedPlan plan in plans)
        {
            JourneyMetrics metrics = plan.Metrics;
            string row = $"{Minutes(metrics.AverageTripTime),8}  {metrics.RouteTime,9:0.##}  {metrics.D0,8:0.00}  {plan.Plan.Lines.Count,5}  {plan.Plan.Title}";
            text.AppendJoin("\n          ! ", plan.Violations.Prepend(row)).Append('\n');
        }

        return text.ToString();
    }

    private static string Minutes(double? minutes) => minutes is null ? "none" : $"{minutes:0.0000}";

    private static void WritePlans(TextWriter output, IReadOnlyList<CheckedPlan> plans) => CsvTable.Write(
        output,
        ["plan", "title", "feasible", "lines", "averageTripTime", "routeTime", "d0", "d1", "d2", "dUn", "unreachable", "lowerBound"],
        plans.Select((plan, index) => new object?[]
        {
            index + 1, plan.Plan.Title, plan.IsFeasible, plan.Plan.Lines.Count, plan.Metrics.AverageTripTime, plan.Metrics.RouteTime,
            plan.Metrics.D0, plan.Metrics.D1, plan.Metrics.D2, plan.Metrics.DUn, plan.Metrics.Unreachable, plan.Metrics.LowerBound,
        }));

    private static void WriteLines(TextWriter output, IReadOnlyList<CheckedPlan> plans, Network network) => CsvTable.Write(
        output,
        ["plan", "line", "name", "minutes", "stops"],
        plans.SelectMany((plan, planIndex) => plan.Plan.Lines.Select((line, index) => new object?[]
        {
            planIndex + 1, index + 1, line.Name, plan.LineMinutes[index], RouteSetWriter.StopList(line.Stops, network),
        })));
}
