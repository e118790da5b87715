using System.Globalization;
using HpcTransit.Model;

namespace HpcTransit.Proposals;

/// <summary>Gives a proposal's lines the numbers of today's routes, and new lines numbers that today does not use.</summary>
internal static class LineNumbers
{
    /// <summary>The lines in today's order, then the new ones, the most frequent first. All must have patterns or a frequency.</summary>
    public static IEnumerable<Line> Give(Line[] lines, PlanRoles roles, KeptRoutes routes)
    {
        Dictionary<Line, string> names = NamesOf(routes.InOrder);
        ILookup<Line?, Line> byRoute = lines.Index()
            .OrderBy(line => roles.SameRouteOfLine[line.Index] == PlanRoles.None).ThenByDescending(line => FrequencyOf(line.Item))
            .ToLookup(line => RouteOf(line.Index), line => line.Item);
        foreach (Line route in routes.InOrder)
        {
            foreach (Line line in byRoute[route])
                yield return Renamed(line, names[route], route.Route);
        }

        HashSet<string> taken = [.. names.Values];
        int next = 1 + GreatestNumber(taken.Concat(byRoute[null].Select(line => line.Name)));
        foreach (Line line in byRoute[null])
            yield return Renamed(line, line.Name is { } own && taken.Add(own) ? own : $"{next++}", route: null);

        Line? RouteOf(int line) => roles.KeptOfLine[line] is var kept and not PlanRoles.None ? routes.Kept[kept]
            : roles.RouteOfLine[line] is var open and not RouteMatch.NoRoute ? routes.Open[open]
            : null;
    }

    /// <summary>A plan file's lines have no names, so they are numbered in order.</summary>
    private static Dictionary<Line, string> NamesOf(Line[] routes)
    {
        int next = 1 + GreatestNumber(routes.Select(route => route.Name));
        return routes.Distinct().ToDictionary(route => route, route => route.Name ?? route.Route?.Id ?? $"{next++}");
    }

    private static int GreatestNumber(IEnumerable<string?> names)
    {
        const int MostDigits = 9;
        return names.Select(name => name?.Length <= MostDigits && int.TryParse(name, NumberStyles.None, null, out int number) ? number : 0)
            .DefaultIfEmpty().Max();
    }

    private static double FrequencyOf(Line line) => line.Patterns is [var first, ..] ? first.Frequency : line.Frequency ?? 0;

    private static Line Renamed(Line line, string name, FeedRoute? route) => line.Name == name && line.Route == route
        ? line
        : new Line(line.Stops) { Name = name, Route = route, Frequency = line.Frequency, Patterns = line.Patterns };
}
