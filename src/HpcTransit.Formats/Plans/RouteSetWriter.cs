using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>Writes plans as route-set text: a title, the number of lines, then one line of stops each.</summary>
internal static class RouteSetWriter
{
    public static void Write(TextWriter output, IEnumerable<Plan> plans, Network network)
    {
        foreach (Plan plan in plans)
        {
            output.Write($"{plan.Title.ReplaceLineEndings(" ")}\n{plan.Lines.Count}\n");
            foreach (Line line in plan.Lines)
                output.Write(StopList(line.Stops, network) + "\n");
            output.Write('\n');
        }
    }

    /// <summary>Ids joined by dashes; an id that holds a dash or a quote is quoted.</summary>
    public static string StopList(IEnumerable<int> stops, Network network) => string.Join('-', stops
        .Select(stop => network.Stops[stop].Id)
        .Select(id => id.AsSpan().ContainsAny('-', '"') ? $"\"{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : id));
}
