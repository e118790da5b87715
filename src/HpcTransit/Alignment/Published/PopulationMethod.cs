using HpcTransit.Geometry;

namespace HpcTransit.Alignment.Published;

/// <summary>Bruno, Gendreau and Laporte (2002), "A heuristic for the location of a rapid transit line".</summary>
internal sealed class PopulationMethod
{
    private readonly AlignProblem _problem;
    private readonly PlanePoint[] _rankedPoints;

    public PopulationMethod(AlignProblem problem)
    {
        _problem = problem;
        Ranking = problem.RankedBy(problem.People);
        _rankedPoints = Array.ConvertAll(Ranking, station => problem.Points[station]);
    }

    /// <summary>The candidates by the people that they cover.</summary>
    public int[] Ranking { get; }

    /// <summary>Grows a track; then cuts ever more stations off each end and regrows it, keeping gains, until none is left.</summary>
    public Track Run(Track track, Neighbours neighbours, Func<bool> isOver)
    {
        Grow(track, neighbours);
        for (int cut = 1; cut < track.Count && !isOver(); cut++)
        {
            for (int end = 0; end < 2; end++)
            {
                track.Reverse();
                if (Regrown(track, cut, neighbours) is { Fits: true } other && _problem.PeopleOf(other.Stations) > _problem.PeopleOf(track.Stations) + 1e-6)
                {
                    (track, cut) = (other, 0);
                    break;
                }
            }
        }

        return track;
    }

    private Track? Regrown(Track track, int cut, Neighbours neighbours)
    {
        if (track.Stations[^cut..].ContainsAnyInRange(-1, _problem.PinCount - 1))
            return null;
        Track other = track.Copy();
        other.Truncate(track.Count - cut);
        Grow(other, neighbours);
        return other;
    }

    private void Grow(Track track, Neighbours neighbours)
    {
        while (track.Count < track.Limits.MaxStations && JoinBest(track, neighbours))
        {
        }
    }

    /// <summary>Joins the best-covering station that the nearer end can still reach.</summary>
    private bool JoinBest(Track track, Neighbours neighbours)
    {
        TrackLimits limits = track.Limits;
        int left = limits.MaxStations - track.Count;
        double reach = Math.Min(limits.MaxLength - track.Length, left * limits.MaxSpacing);
        if (reach < limits.MinSpacing)
            return false;

        // With one end fixed, the other is the tail.
        if (!_problem.IsOpenAtTail(track))
            track.Reverse();
        if (!_problem.IsOpenAtTail(track))
            return false;
        bool isHeadOpen = !_problem.IsFixedEnd(track.Head);
        (int head, int tail) = (track.Head, track.Tail);
        (PlanePoint headPoint, PlanePoint tailPoint) = (limits.Points[head], limits.Points[tail]);
        for (int rank = 0; rank < _rankedPoints.Length; rank++)
        {
            double toHead = _rankedPoints[rank].SquaredDistanceTo(headPoint), toTail = _rankedPoints[rank].SquaredDistanceTo(tailPoint);
            double nearest = isHeadOpen ? double.MinNative(toHead, toTail) : toTail;
            if (nearest > reach * reach)
                continue;
            (int near, int far) = nearest == toTail ? (tail, head) : (head, tail);
            double longest = limits.LongestBetween(far, Ranking[rank]);
            if (track.Length + Math.Sqrt(nearest) > longest || !limits.IsClear(Ranking[rank], track.Stations))
                continue;
            if (track.Tail != near)
                track.Reverse();
            if (Joiner.TryJoin(track, Ranking[rank], neighbours, left, longest, []))
                return true;
        }

        return false;
    }
}
