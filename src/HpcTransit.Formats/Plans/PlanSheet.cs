using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Tables;
using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>Writes a door-to-door plan as a table that a planner edits: a row for each way out with its way back.</summary>
internal sealed class PlanSheet
{
    public const string FileName = "plan.csv";

    // Two of a route's patterns share a row if each ends so near to where the other starts.
    private const double PairedMetres = 1000;

    private readonly Scenario _scenario;
    private readonly Lazy<SheetCourses> _courses;

    private PlanSheet(Scenario scenario) =>
        (_scenario, _courses) = (scenario, new(() => new SheetCourses(scenario, TermsOf.Design(scenario, new PlanRules(), threads: 1))));

    /// <summary>The plan must have been scored from door to door. The columns after the first four are only for information.</summary>
    public static void Write(TextWriter output, CheckedPlan plan, Scenario scenario)
    {
        var sheet = new PlanSheet(scenario);
        CsvTable.Write(
            output,
            ["line", "headway", "stops_out", "stops_back", "status", "buses", "from", "to"],
            plan.Plan.Lines.SelectMany((line, index) => sheet.Rows(
                line, line.Name ?? $"{index + 1}", plan.DoorToDoor!.Lines[index], isToday: plan.Plan == scenario.Today)));
    }

    private IEnumerable<object?[]> Rows(Line line, string name, LineFigures figures, bool isToday)
    {
        Network network = _scenario.Network;
        IEnumerable<(Pattern Out, Pattern? Back)> pairs =
            line.Patterns.Count > 0 ? Paired(line.Patterns, network) : [(new Pattern(line.Stops, [], line.Frequency ?? 0), null)];
        return pairs.Select(object?[] (pair, row) =>
        [
            name,
            SheetHeadway.TextOf(pair.Out.Frequency, rounded => isToday || figures.Status == LineStatus.Same
                || (Tolerance.AreEqual(rounded.FrequencyOn(figures.RoundMinutes), pair.Out.Frequency)
                    && !PassesForTodays(pair.Out, rounded))),
            RouteSetWriter.StopList(pair.Out.Stops, network),
            pair.Back is { } back ? RouteSetWriter.StopList(back.Stops, network)
                : line.Patterns.Count == 0 || _courses.Value.NeedsNoWayBack([.. pair.Out.Stops]) ? null
                : SheetRow.NoWayBack,
            figures.Status is { } status ? ResultDocument.NameOf(status) : null,
            row == 0 ? figures.Buses : null,
            network.Stops[pair.Out.Stops[0]].Name,
            network.Stops[pair.Out.Stops[^1]].Name,
        ]);
    }

    private bool PassesForTodays(Pattern pattern, SheetHeadway rounded) => (_scenario.Today?.Lines ?? [])
        .SelectMany(route => route.Patterns).Any(own =>
            rounded.Means(own.Frequency) && !Tolerance.AreEqual(own.Frequency, pattern.Frequency)
            && own.Stops.SequenceEqual(pattern.Stops));

    private static IEnumerable<(Pattern Out, Pattern? Back)> Paired(IReadOnlyList<Pattern> patterns, Network network)
    {
        List<Pattern> left = [.. patterns];
        while (left is [var first, ..])
        {
            left.RemoveAt(0);
            int back = left.FindIndex(other => other.Frequency == first.Frequency
                && (patterns.Count == 2 || (Meets(first, other) && Meets(other, first))));
            yield return (first, back < 0 ? null : left[back]);
            if (back >= 0)
                left.RemoveAt(back);
        }

        bool Meets(Pattern one, Pattern next) =>
            (network.Stops[one.Stops[^1]].Position, network.Stops[next.Stops[0]].Position) is ({ } end, { } start)
                ? Distances.Metres(network.Coordinates, end, start) <= PairedMetres
                : one.Stops[^1] == next.Stops[0];
    }
}
