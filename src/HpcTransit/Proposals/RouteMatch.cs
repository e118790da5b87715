namespace HpcTransit.Proposals;

/// <summary>Which of today's open routes each line of a proposal carries on. It does not depend on the order of the lines.</summary>
internal sealed class RouteMatch
{
    public const int NoRoute = -1;

    // A line on a new course is mostly a route if they share so much of the stops of each.
    private const double LeastShareOfLine = 0.5, LeastShareOfRoute = 0.3;

    private readonly RouteIndex _routes;
    private readonly IReadOnlyList<int[][]> _lines;
    private readonly RouteClaim[]? _claims;
    private readonly bool[]?[] _isCourseRun;
    private readonly bool[] _hasLine;
    private readonly int[] _coursesLeft, _scratch;

    public RouteMatch(RouteIndex routes, IReadOnlyList<int[][]> lines, RouteClaim[]? claims = null)
    {
        (_routes, _lines, _claims) = (routes, lines, claims);
        int count = routes.CoursesOf.Length;
        (_isCourseRun, _hasLine, _coursesLeft, _scratch) = (new bool[count][], new bool[count], new int[count], new int[count]);
        for (int route = 0; route < count; route++)
            _coursesLeft[route] = routes.CoursesOf[route].Length;
        RouteOfLine = new int[lines.Count];
        Array.Fill(RouteOfLine, NoRoute);
        MatchByPatterns();
        MatchBySharedStops();
        Changes = RouteOfLine.AsSpan().Count(NoRoute) + count - _coursesLeft.AsSpan().Count(0);
    }

    /// <summary>By line: an index into the open routes, or <see cref="NoRoute"/> for a new line.</summary>
    public int[] RouteOfLine { get; }

    /// <summary>The routes that change course or go, and the new lines.</summary>
    public int Changes { get; }

    /// <summary>Whether all the route's patterns still run, and its lines run no other.</summary>
    public bool KeepsCourse(int route) => _coursesLeft[route] == 0;

    public bool IsDropped(int route) => !_hasLine[route];

    /// <summary>Orders lines by their stops alone, and is the same in every process.</summary>
    public static ulong KeyOf(int[][] patterns)
    {
        const ulong Multiplier = 1_000_003;
        ulong sum = 0;
        foreach (int[] stops in patterns)
        {
            ulong key = 1;
            foreach (int stop in stops)
                key = unchecked((key * Multiplier) + (uint)stop);
            sum = unchecked(sum + key);
        }

        return sum;
    }

    private bool IsClaimed(int line, int route) => _claims is not null && _claims[line].Route == route;

    private void MatchByPatterns()
    {
        List<(int FewerPatterns, ulong Key, int Line)> ofSeveralRoutes = [];
        for (int line = 0; line < _lines.Count; line++)
        {
            int count = _routes.FindRoutes(_lines[line], _scratch);
            if (_claims is not null && _claims[line].IsProven)
                Join(line, _claims[line].Route);
            else if (count == 1)
                Join(line, _scratch[0]);
            else if (count > 1)
                ofSeveralRoutes.Add((-_lines[line].Length, KeyOf(_lines[line]), line));
        }

        ofSeveralRoutes.Sort();
        foreach ((_, _, int line) in ofSeveralRoutes)
            Join(line, NeediestRoute(line));
    }

    /// <summary>Of the routes with all its patterns, that to which a line gives back the most, and then leaves the least wanting.</summary>
    private int NeediestRoute(int line)
    {
        (int best, (int, int, bool) bestNeed) = (NoRoute, (-1, 0, false));
        foreach (int route in _scratch.AsSpan(0, _routes.FindRoutes(_lines[line], _scratch)))
        {
            int given = 0;
            foreach (int[] stops in _lines[line])
                given += _isCourseRun[route]?[PositionIn(route, stops)] == true ? 0 : 1;
            (int, int, bool) need = (given, given - _coursesLeft[route], IsClaimed(line, route));
            if (need.CompareTo(bestNeed) > 0)
                (best, bestNeed) = (route, need);
        }

        return best;
    }

    private int PositionIn(int route, int[] stops) => Array.IndexOf(_routes.CoursesOf[route], _routes.Find(stops));

    private void Join(int line, int route)
    {
        (RouteOfLine[line], _hasLine[route]) = (route, true);
        bool[] isRun = _isCourseRun[route] ??= new bool[_routes.CoursesOf[route].Length];
        foreach (int[] stops in _lines[line])
        {
            int at = PositionIn(route, stops);
            _coursesLeft[route] -= isRun[at] ? 0 : 1;
            isRun[at] = true;
        }
    }

    private void MatchBySharedStops()
    {
        List<(double Unlikeness, bool IsUnclaimed, int Route, ulong Key, int Line)> pairs = [];
        for (int line = 0; line < _lines.Count; line++)
        {
            if (RouteOfLine[line] != NoRoute)
                continue;
            (int own, ulong key) = (_routes.CountShared(_lines[line], _scratch), KeyOf(_lines[line]));
            for (int route = 0; route < _scratch.Length; route++)
            {
                (int shared, int theirs) = (_scratch[route], _routes.StopCounts[route]);
                if (!_hasLine[route] && shared >= LeastShareOfLine * own && shared >= LeastShareOfRoute * theirs)
                    pairs.Add((1 - ((double)shared / (own + theirs - shared)), !IsClaimed(line, route), route, key, line));
            }
        }

        pairs.Sort();
        foreach ((_, _, int route, _, int line) in pairs)
        {
            if (!_hasLine[route] && RouteOfLine[line] == NoRoute)
                (RouteOfLine[line], _hasLine[route]) = (route, true);
        }
    }
}

/// <summary>The open route that a line says it is, which only breaks ties unless the line is proven to be just that route.</summary>
internal readonly record struct RouteClaim(int Route, bool IsProven);
