using HpcTransit.Checking;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>Writes plans as route-set text: a title, the number of lines, then one line of stops each.</summary>
internal static class RouteSetWriter
{
    public static void Write(TextWriter output, IEnumerable<Plan> plans, Network network)
    {
        foreach (Plan plan in plans)
            Write(output, plan, [], network);
    }

    /// <summary>Writes each line's frequency too, after the plan's lines.</summary>
    public static void Write(TextWriter output, IEnumerable<CheckedPlan> plans, Network network)
    {
        foreach (CheckedPlan plan in plans)
            Write(output, plan.Plan, plan.Service.Lines.Select(line => line.Frequency), network);
    }

    /// <summary>Ids joined by dashes; an id that holds a dash or a quote is quoted.</summary>
    public static string StopList(IEnumerable<int> stops, Network network) => string.Join('-', stops
        .Select(stop => network.Stops[stop].Id)
        .Select(id => id.AsSpan().ContainsAny('-', '"') ? $"\"{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : id));

    private static void Write(TextWriter output, Plan plan, IEnumerable<double> frequencies, Network network)
    {
        output.Write($"{plan.Title.ReplaceLineEndings(" ")}\n{plan.Lines.Count}\n");
        foreach (Line line in plan.Lines)
            output.Write(StopList(line.Stops, network) + "\n");
        foreach (double frequency in frequencies)
            output.Write($"{frequency:0.00##}\n");
        output.Write('\n');
    }
}
