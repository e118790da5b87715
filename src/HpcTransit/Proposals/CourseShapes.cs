using HpcTransit.Geometry;

namespace HpcTransit.Proposals;

/// <summary>How patterns lie on the map, against what today's routes do. Without places, a stop is near only to itself.</summary>
internal sealed class CourseShapes
{
    // A pattern doubles back if it comes this near to where it was, after being that far away.
    private const double AgainMetres = 150, AwayMetres = 400;

    // The way back follows the way out if so many of the stops of each lie this near to the other.
    private const double BesideMetres = 600, LeastShareBeside = 0.8;

    private readonly PlanePoint[]? _places;
    private readonly RouteIndex _open, _kept;
    private readonly HashSet<(int End, int Start)> _turnsToday = [];
    private readonly HashSet<int> _apartToday = [];

    public CourseShapes(PlanePoint[]? places, RouteIndex open, RouteIndex kept)
    {
        (_places, _open, _kept) = (places, open, kept);
        foreach (int[][] patterns in open.CoursesOf.Select(courses => Array.ConvertAll(courses, open.StopsOf)))
        {
            foreach (int[] stops in patterns.Where(stops => patterns.Length > 1 && !IsLoop(stops)))
                NoteWayBack(stops, [.. patterns.Where(other => other != stops)]);
        }
    }

    /// <summary>Whether it ends near its start, and goes well beyond that.</summary>
    public bool IsLoop(int[] stops)
    {
        double gap = Metres(stops[0], stops[^1]);
        if (gap > BesideMetres)
            return false;
        foreach (int stop in stops)
        {
            if (Metres(stops[0], stop) > 2 * gap)
                return true;
        }

        return false;
    }

    /// <summary>Whether a bus that ends one pattern is at the start of the other, or turns so today.</summary>
    public bool LeadsTo(int[] stops, int[] next) =>
        Metres(stops[^1], next[0]) <= BesideMetres || _turnsToday.Contains((stops[^1], next[0]));

    /// <summary>Whether enough of a pattern's stops lie beside another's course, or where a route's two ways part today.</summary>
    public bool Follows(int[] stops, int[] other)
    {
        int beside = 0, section = other.Length - 2;
        foreach (int stop in stops)
            beside += IsBeside(stop, other, ref section) || _apartToday.Contains(stop) ? 1 : 0;
        return beside >= LeastShareBeside * stops.Length;
    }

    /// <summary>The positions of two calls at one stop or at one place, the stretch between which no bus runs today; else null.</summary>
    public (int First, int Again)? FindReturn(int[] stops, bool mayClose)
    {
        (int opening, int closing) = mayClose && IsLoop(stops) ? EndsOfLoop(stops) : (-1, stops.Length);
        for (int first = 0; first < stops.Length; first++)
        {
            int again = LastReturn(stops, first, first <= opening ? closing : stops.Length);
            if (again > first && again - first >= Math.Max(_open.LongestRun(stops.AsSpan(first)), _kept.LongestRun(stops.AsSpan(first))))
                return (first, again);
        }

        return null;
    }

    private double Metres(int one, int other) => one == other ? 0 : _places?[one].DistanceTo(_places[other]) ?? double.PositiveInfinity;

    /// <summary>The last call that comes back to an earlier one, or that one. From the closing on, only a repeated stop counts.</summary>
    private int LastReturn(int[] stops, int first, int closing)
    {
        bool endsWhereItBegan = first == 0 && closing < stops.Length;
        int again = stops.AsSpan(0, stops.Length - (endsWhereItBegan ? 1 : 0)).LastIndexOf(stops[first]);
        if (_places is null)
            return again;
        (PlanePoint place, bool wasAway) = (_places[stops[first]], false);
        for (int at = first + 1; at < closing; at++)
        {
            double squared = place.SquaredDistanceTo(_places[stops[at]]);
            wasAway |= squared > AwayMetres * AwayMetres;
            if (wasAway && squared < AgainMetres * AgainMetres)
                again = Math.Max(again, at);
        }

        return again;
    }

    /// <summary>The last call before a loop first leaves its start behind, and the first once it is back near its end.</summary>
    private (int Opening, int Closing) EndsOfLoop(int[] stops)
    {
        (int opening, int closing) = (0, stops.Length - 1);
        while (opening + 1 < closing && Metres(stops[0], stops[opening + 1]) <= AwayMetres)
            opening++;
        while (closing - 1 > opening && Metres(stops[^1], stops[closing - 1]) <= AwayMetres)
            closing--;
        return (opening, closing);
    }

    /// <summary>Tries the sections backwards from the one that the last stop lay beside, since the other runs the opposite way.</summary>
    private bool IsBeside(int stop, int[] other, ref int section)
    {
        if (_places is null)
            return true;
        PlanePoint place = _places[stop];
        for (int left = other.Length - 1; left > 0; left--)
        {
            PlanePoint foot = place.NearestBetween(_places[other[section]], _places[other[section + 1]]).Foot;
            if (place.SquaredDistanceTo(foot) <= BesideMetres * BesideMetres)
                return true;
            section = (section == 0 ? other.Length - 1 : section) - 1;
        }

        return false;
    }

    private void NoteWayBack(int[] stops, int[][] others)
    {
        int[] back = others.MinBy(other => Metres(stops[^1], other[0]) + Metres(other[^1], stops[0]))!;
        _turnsToday.Add((stops[^1], back[0]));
        _turnsToday.Add((back[^1], stops[0]));
        int section = back.Length - 2;
        foreach (int stop in stops)
        {
            if (!IsBeside(stop, back, ref section))
                _apartToday.Add(stop);
        }
    }
}
