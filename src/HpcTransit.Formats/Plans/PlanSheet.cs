using HpcTransit.Checking;
using HpcTransit.Formats.Tables;
using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>Writes a door-to-door plan as a table that a planner edits: a row for each way out with its way back.</summary>
internal static class PlanSheet
{
    public const string FileName = "plan.csv";

    // Two of a route's patterns share a row if each ends so near to where the other starts.
    private const double PairedMetres = 1000;

    /// <summary>The plan must have been scored from door to door.</summary>
    public static void Write(TextWriter output, CheckedPlan plan, Scenario scenario) => CsvTable.Write(
        output,
        ["line", "headway", "stops_out", "stops_back"],
        plan.Plan.Lines.SelectMany((line, index) => Rows(line, line.Name ?? $"{index + 1}", scenario.Network)));

    private static IEnumerable<object?[]> Rows(Line line, string name, Network network) => line.Patterns.Count == 0
        ? [[name, Units.MinutesPerHour / line.Frequency, RouteSetWriter.StopList(line.Stops, network), null]]
        : Paired(line.Patterns, network).Select(object?[] (pair) =>
            [name, Units.MinutesPerHour / pair.Out.Frequency, RouteSetWriter.StopList(pair.Out.Stops, network),
                RouteSetWriter.StopList(pair.Back?.Stops ?? [], network)]);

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
