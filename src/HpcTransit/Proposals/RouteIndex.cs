using HpcTransit.Model;

namespace HpcTransit.Proposals;

/// <summary>Some of today's routes, to be looked up by their stops. A <b>course</b> is the list of stops of one pattern or more.</summary>
internal sealed class RouteIndex
{
    public const int None = -1;

    private readonly List<int[]> _courses = [];
    private readonly List<Pattern> _patterns = [];
    private readonly List<int>?[] _coursesFrom;
    private readonly (int Course, int At)[][] _callsAt;
    private readonly int[][] _routesAt, _routesOn;

    public RouteIndex(IReadOnlyList<Line> routes, int stopCount)
    {
        Routes = routes;
        _coursesFrom = new List<int>?[stopCount];
        CoursesOf = [.. routes.Select(route => route.Patterns.Select(Enter).Distinct().ToArray())];
        int[][] stopsOf = [.. CoursesOf.Select(courses => courses.SelectMany(course => _courses[course]).Distinct().ToArray())];
        StopCounts = [.. stopsOf.Select(stops => stops.Length)];
        _routesAt = Inverse(stopsOf, stopCount, (route, _) => route);
        _routesOn = Inverse(CoursesOf, _courses.Count, (route, _) => route);
        _callsAt = Inverse(_courses, stopCount, (course, at) => (course, at));
    }

    public IReadOnlyList<Line> Routes { get; }

    /// <summary>By route.</summary>
    public int[][] CoursesOf { get; }

    /// <summary>By route: its different stops.</summary>
    public int[] StopCounts { get; }

    public int[] StopsOf(int course) => _courses[course];

    /// <summary>The first of today's patterns that runs a course.</summary>
    public Pattern PatternOf(int course) => _patterns[course];

    /// <summary>The course with just these stops, or <see cref="None"/>.</summary>
    public int Find(ReadOnlySpan<int> stops)
    {
        if (stops.IsEmpty || _coursesFrom[stops[0]] is not { } courses)
            return None;
        foreach (int course in courses)
        {
            if (stops.SequenceEqual(_courses[course]))
                return course;
        }

        return None;
    }

    /// <summary>Whether each pattern is some route's.</summary>
    public bool HasAll(int[][] patterns)
    {
        foreach (int[] stops in patterns)
        {
            if (Find(stops) == None)
                return false;
        }

        return true;
    }

    /// <summary>Writes the routes that have all of a line's patterns, in rising order, and gives their number.</summary>
    public int FindRoutes(int[][] patterns, Span<int> routes)
    {
        int first = patterns.Length == 0 ? None : Find(patterns[0]);
        if (first == None)
            return 0;
        _routesOn[first].CopyTo(routes);
        int count = _routesOn[first].Length;
        for (int next = 1; next < patterns.Length && count > 0; next++)
        {
            (int course, int left) = (Find(patterns[next]), 0);
            foreach (int route in routes[..count])
            {
                if (CoursesOf[route].AsSpan().Contains(course))
                    routes[left++] = route;
            }

            count = left;
        }

        return count;
    }

    /// <summary>Counts by route the stops that it shares with a line, and gives the number of the line's different stops.</summary>
    public int CountShared(int[][] patterns, Span<int> shared)
    {
        shared.Clear();
        (StopMarks seen, int count) = (StopMarks.Empty(_routesAt.Length), 0);
        foreach (int[] stops in patterns)
        {
            foreach (int stop in stops)
            {
                if (!seen.Add(stop))
                    continue;
                count++;
                foreach (int route in _routesAt[stop])
                    shared[route]++;
            }
        }

        return count;
    }

    /// <summary>How many of these stops, from the first on, one pattern calls at in a row.</summary>
    public int LongestRun(ReadOnlySpan<int> stops)
    {
        int longest = 0;
        foreach ((int course, int at) in _callsAt[stops[0]])
            longest = Math.Max(longest, stops.CommonPrefixLength(_courses[course].AsSpan(at)));
        return longest;
    }

    private static T[][] Inverse<T>(IEnumerable<int[]> lists, int count, Func<int, int, T> entry)
    {
        ILookup<int, T> byItem = lists.SelectMany((items, list) => items.Select((item, at) => (item, Entry: entry(list, at))))
            .ToLookup(pair => pair.item, pair => pair.Entry);
        return [.. Enumerable.Range(0, count).Select(item => byItem[item].ToArray())];
    }

    private int Enter(Pattern pattern)
    {
        int[] stops = [.. pattern.Stops];
        if (Find(stops) is var known and not None)
            return known;
        (_coursesFrom[stops[0]] ??= []).Add(_courses.Count);
        _courses.Add(stops);
        _patterns.Add(pattern);
        return _courses.Count - 1;
    }
}
