using System.Globalization;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.LinTim;

/// <summary>Reads <c>Pool.giv</c>, whose lines are lists of edges, and their costs in <c>Pool-Cost.giv</c>.</summary>
internal static class LinTimPoolReader
{
    public static IReadOnlyList<PoolLine> Read(LinTimEdges edges, LinTimConfig config, ReadContext context)
    {
        if (config.FindFile("default_pool_file", "Pool.giv") is not { } file)
            return [];
        ILookup<int, LinTimRow> listed =
            LinTimRow.Read(file, "line-id; edge-order; edge-id", context).ToLookup(row => row.Whole(0, "line id"));
        OrderedDictionary<int, Step[]> lines = WholeLines(listed, edges, file, context);
        Dictionary<int, double> costs = config.FindFile("default_pool_cost_file", "Pool-Cost.giv") is { } costFile
            ? ReadCosts(costFile, listed.Contains, lines, context)
            : CostsFromConfig(file, lines, config, context);
        return [.. lines.Select(line => new PoolLine(line.Key.ToString(CultureInfo.InvariantCulture), StopsOf(line.Value, edges.IsDirected))
        {
            TripCost = costs.TryGetValue(line.Key, out double cost) ? cost : null,
        })];
    }

    /// <summary>The lines that have all their edges. An edge that was left out is one blemish, however many lines use it.</summary>
    private static OrderedDictionary<int, Step[]> WholeLines(
        ILookup<int, LinTimRow> listed, LinTimEdges edges, InputFile file, ReadContext context)
    {
        var lines = new OrderedDictionary<int, Step[]>();
        var strays = new Blemishes(file, "The line is left out");
        var broken = new Tally();
        foreach (IGrouping<int, LinTimRow> line in listed)
        {
            if (line.Where(row => edges.Find(EdgeId(row)) is null).ToArray() is not [var gap, ..])
                lines[line.Key] = InOrder(line.Select(row => new Step(row, row.Whole(1, "edge order"), edges.Find(EdgeId(row))!)));
            else if (edges.IsListed(EdgeId(gap)))
                broken.CountIf(true, gap.Line);
            else
                strays.Add(gap.Line, $"there is no edge {EdgeId(gap)}.");
        }

        strays.Settle(listed.Count, context);
        broken.Warn(file, context, "a line is left out, as one of its edges is");
        return lines;

        static int EdgeId(LinTimRow row) => row.Whole(2, "edge id");
    }

    private static Step[] InOrder(IEnumerable<Step> line)
    {
        Step[] steps = [.. line.OrderBy(step => step.Order)];
        foreach ((Step before, Step after) in steps.Zip(steps.Skip(1)))
        {
            if (before.Order == after.Order)
                throw after.Row.Error($"line {after.Row.Cells[0]} has two edges in place {after.Order}.");
        }

        return steps;
    }

    /// <summary>An undirected line may start at either end of its first edge: the one from which it goes furthest is right.</summary>
    private static List<int> StopsOf(Step[] steps, bool isDirected)
    {
        int[] first = steps[0].Edge.Stops;
        int[] starts = isDirected ? [first[0]] : [first[0], first[^1]];
        (List<int> stops, int taken) = starts.Select(start => Walk(start, steps, isDirected)).MaxBy(walk => walk.Taken);
        return taken == steps.Length ? stops : throw steps[taken].Row.Error(
            $"edge {steps[taken].Edge.Id} does not continue line {steps[taken].Row.Cells[0]} from edge {steps[taken - 1].Edge.Id}.");
    }

    private static (List<int> Stops, int Taken) Walk(int start, Step[] steps, bool isDirected)
    {
        List<int> stops = [start];
        for (int taken = 0; taken < steps.Length; taken++)
        {
            int[] along = steps[taken].Edge.Stops;
            if (along[0] == stops[^1])
                stops.AddRange(along.Skip(1));
            else if (!isDirected && along[^1] == stops[^1])
                stops.AddRange(along.Reverse().Skip(1));
            else
                return (stops, taken);
        }

        return (stops, steps.Length);
    }

    // The file's lengths are in no fixed unit (Göttingen's are not km), so a line's length is left to its links.
    private static Dictionary<int, double> ReadCosts(
        InputFile file, Func<int, bool> isListed, OrderedDictionary<int, Step[]> lines, ReadContext context)
    {
        var costs = new Dictionary<int, double>();
        foreach (LinTimRow row in LinTimRow.About(isListed, "pool line", file, "line-id; length; cost", context))
            row.AddTo(costs, "line", row.Amount(2, "cost"));
        return lines.Keys.All(costs.ContainsKey)
            ? costs
            : throw file.Error(null, $"it gives no cost for line {lines.Keys.First(line => !costs.ContainsKey(line))}.");
    }

    private static Dictionary<int, double> CostsFromConfig(
        InputFile pool, OrderedDictionary<int, Step[]> lines, LinTimConfig config, ReadContext context)
    {
        if (config.Amount("lpool_costs_fixed") is not { } each)
            return [];
        double perKm = config.Amount("lpool_costs_length") ?? 0, perEdge = config.Amount("lpool_costs_edges") ?? 0;
        context.Warn($"{pool.Path}: with no Pool-Cost.giv, a trip costs {each} + {perKm} a km + {perEdge} an edge, as the config says.");
        return lines.ToDictionary(line => line.Key, line => each + line.Value.Sum(step => (perKm * step.Edge.Km) + perEdge));
    }

    private sealed record Step(LinTimRow Row, int Order, LinTimEdge Edge);
}
