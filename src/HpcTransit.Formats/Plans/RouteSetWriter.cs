using HpcTransit.Checking;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>Writes plans as route-set text: a title, the number of lines, then one line of stops each.</summary>
internal static class RouteSetWriter
{
    /// <summary>The comment row above a feed's line that calls at a stop twice.</summary>
    public const string FeedLoopMark = "# loops in the feed";

    /// <summary>Whether the text can hold a plan: every line runs both ways over its stops.</summary>
    public static bool CanHold(Plan plan) => plan.Lines.All(line => line.Patterns.Count == 0);

    /// <summary>Writes the frequencies of a plan whose lines all have one.</summary>
    public static void Write(TextWriter output, IEnumerable<Plan> plans, Network network)
    {
        foreach (Plan plan in plans)
        {
            bool hasFrequencies = plan.Lines.All(line => line.Frequency is not null);
            Write(output, plan, hasFrequencies ? plan.Lines.Select(line => $"{line.Frequency:0.00###############}") : [], network);
        }
    }

    /// <summary>Writes the frequencies that the plans' loads need.</summary>
    public static void Write(TextWriter output, IEnumerable<CheckedPlan> plans, Network network)
    {
        foreach (CheckedPlan plan in plans)
            Write(output, plan.Plan, plan.Service.Lines.Select(line => $"{line.Frequency:0.00##}"), network);
    }

    /// <summary>Ids joined by dashes; an id that holds a dash or a quote is quoted.</summary>
    public static string StopList(IEnumerable<int> stops, Network network) => string.Join('-', stops
        .Select(stop => network.Stops[stop].Id)
        .Select(id => id.AsSpan().ContainsAny('-', '"') ? $"\"{id.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : id));

    private static void Write(TextWriter output, Plan plan, IEnumerable<string> frequencies, Network network)
    {
        output.Write($"{plan.Title.ReplaceLineEndings(" ")}\n{plan.Lines.Count}\n");
        foreach (Line line in plan.Lines)
            output.Write((line.LoopsInFeed ? FeedLoopMark + "\n" : "") + StopList(line.Stops, network) + "\n");
        foreach (string frequency in frequencies)
            output.Write(frequency + "\n");
        output.Write('\n');
    }
}
