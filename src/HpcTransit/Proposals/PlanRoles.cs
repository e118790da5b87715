using HpcTransit.Model;

namespace HpcTransit.Proposals;

/// <summary>What each line of a plan is to today, by how it runs. The route or name that it bears only breaks ties.</summary>
internal sealed class PlanRoles
{
    public const int None = -1;

    // Minutes that were written to a file and read again are the same within this.
    private const double RoundingMinutes = 1e-6;

    private readonly IReadOnlyList<Line> _lines;
    private readonly IReadOnlyList<Pattern>[] _patterns;

    public PlanRoles(IReadOnlyList<Line> lines, IReadOnlyList<Pattern>[] patterns, IReadOnlyList<Line> kept, RouteIndex open)
    {
        (_lines, _patterns) = (lines, patterns);
        Stops = [.. patterns.Select(StopsOf)];
        bool[] isTaken = new bool[lines.Count];
        int[] asKept = Pair(kept, isTaken, (line, route) => RunsAs(line, route.Item, IsSameRun));
        SameRouteOfLine = Pair(open.Routes, isTaken, (line, route) => RunsAs(line, route.Item, IsSameService));
        int[] asAltered = Pair(kept, isTaken, (line, route) => !asKept.Contains(route.Index) && IsAlteredFrom(line, route.Item, open));
        KeptOfLine = [.. asKept.Zip(asAltered, Math.Max)];
        IsAltered = [.. asAltered.Select(route => route != None)];

        int[] free = [.. Enumerable.Range(0, lines.Count).Where(line => KeptOfLine[line] == None)];
        Match = new RouteMatch(open, [.. free.Select(line => Stops[line])], [.. free.Select(line => ClaimOf(line, open.Routes))]);
        RouteOfLine = [.. lines.Select(_ => RouteMatch.NoRoute)];
        foreach ((int line, int route) in free.Zip(Match.RouteOfLine))
            RouteOfLine[line] = route;
        IsTodayAsItRuns = free.Length == open.Routes.Count && free.All(line =>
            SameRouteOfLine[line] is var route and not None && RunsAs(line, open.Routes[route], IsSameRun));
    }

    /// <summary>By line and pattern.</summary>
    public int[][][] Stops { get; }

    /// <summary>By line: the kept route that it is, or <see cref="None"/>.</summary>
    public int[] KeptOfLine { get; }

    /// <summary>By line: whether it is a kept route that does not run as it must.</summary>
    public bool[] IsAltered { get; }

    /// <summary>By line: the open route that it leaves as it is, whatever its times, or <see cref="None"/>.</summary>
    public int[] SameRouteOfLine { get; }

    /// <summary>By line: the open route that it carries on in any way, or <see cref="RouteMatch.NoRoute"/>.</summary>
    public int[] RouteOfLine { get; }

    /// <summary>Of the lines that are not kept.</summary>
    public RouteMatch Match { get; }

    /// <summary>Whether the lines that are not kept are all the open routes, each at its own times.</summary>
    public bool IsTodayAsItRuns { get; }

    public static int[][] StopsOf(IEnumerable<Pattern> patterns) => [.. patterns.Select(pattern => pattern.Stops.ToArray())];

    private static bool IsSameCourse(Pattern one, Pattern other) => one.Stops.SequenceEqual(other.Stops);

    private static bool IsSameService(Pattern one, Pattern other) => Tolerance.AreEqual(one.Frequency, other.Frequency)
        && IsSameCourse(one, other)
        && one.NoBoarding.ToHashSet().SetEquals(other.NoBoarding) && one.NoAlighting.ToHashSet().SetEquals(other.NoAlighting);

    private static bool IsSameRun(Pattern one, Pattern other) => IsSameService(one, other) && one.Minutes.Zip(other.Minutes)
        .All(call => Math.Abs(call.First - one.Minutes[0] - (call.Second - other.Minutes[0])) <= RoundingMinutes);

    private static bool BearsId(Line line, Line route) => line.Route is not null && line.Route.Id == route.Route?.Id;

    private static bool Claims(Line line, Line route) =>
        line.Route is null ? line.Name is not null && line.Name == route.Name : BearsId(line, route);

    private RouteClaim ClaimOf(int line, IReadOnlyList<Line> open) => SameRouteOfLine[line] is var same and not None
        ? new RouteClaim(same, IsProven: true)
        : new RouteClaim(Enumerable.Range(0, open.Count).FirstOrDefault(route => Claims(_lines[line], open[route]), None), IsProven: false);

    private bool IsAlteredFrom(int line, Line route, RouteIndex open) =>
        BearsId(_lines[line], route) || (RunsAs(line, route, IsSameCourse) && !open.HasAll(Stops[line]));

    /// <summary>Whether the patterns of a line and a route are alike, one to one in any order.</summary>
    private bool RunsAs(int line, Line route, Func<Pattern, Pattern, bool> areAlike)
    {
        if (_patterns[line].Count != route.Patterns.Count)
            return false;
        List<Pattern> left = [.. route.Patterns];
        foreach (Pattern pattern in _patterns[line])
        {
            int twin = left.FindIndex(other => areAlike(pattern, other));
            if (twin < 0)
                return false;
            left.RemoveAt(twin);
        }

        return true;
    }

    /// <summary>Gives each route one line that fits it and is not yet taken, first those that claim it. The result is by line.</summary>
    private int[] Pair(IReadOnlyList<Line> routes, bool[] isTaken, Func<int, (int Index, Line Item), bool> fits)
    {
        int[] routeOfLine = [.. _lines.Select(_ => None)];
        bool[] hasLine = new bool[routes.Count];
        foreach (bool needsClaim in (bool[])[true, false])
        {
            foreach ((int Index, Line Item) route in routes.Index().Where(route => !hasLine[route.Index]))
            {
                int line = Enumerable.Range(0, _lines.Count).FirstOrDefault(
                    line => !isTaken[line] && (!needsClaim || Claims(_lines[line], route.Item)) && fits(line, route), None);
                if (line != None)
                    (routeOfLine[line], isTaken[line], hasLine[route.Index]) = (route.Index, true, true);
            }
        }

        return routeOfLine;
    }
}
