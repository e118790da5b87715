using System.Buffers;
using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Proposals;

/// <summary>What a planner asks of a line's course. A fault is the rest of a sentence that begins with the line.</summary>
internal sealed class ShapeRules
{
    private const double NearlySameShare = 0.85;

    private readonly Network _network;
    private readonly BusWays _ways;
    private readonly ProposalLimits _limits;
    private readonly RouteIndex _open, _keptBuses;
    private readonly CourseShapes _shapes;
    private readonly string[] _keptNames;
    private readonly bool[]? _isInStudy;

    public ShapeRules(Scenario scenario, BusWays ways, ProposalLimits limits, KeptRoutes routes, RouteIndex open)
    {
        (_network, _ways, _limits, _open) = (scenario.Network, ways, limits, open);
        _keptBuses = new RouteIndex([.. routes.Kept.Where((_, index) => routes.Reasons[index] != KeptReason.Rail)], ways.StopCount);
        _keptNames = [.. _keptBuses.Routes.Select(routes.NameOf)];
        _shapes = new CourseShapes(ways.IsTwoWay ? null : ways.Places, open, _keptBuses);
        _isInStudy = ways.IsTwoWay ? null : new TodayBuses(scenario).MayGetLinks;
    }

    public bool IsLoop(int[] stops) => _shapes.IsLoop(stops);

    public bool MayCallAt(int stop) => _isInStudy?[stop] != false;

    /// <summary>The first fault found, or null. Where no running times are given for the patterns, they are the links'.</summary>
    public string? FaultOf(int[][] patterns, double[]? runningMinutes)
    {
        if (patterns.Length is 0 or > 2)
            return $"has {patterns.Length} patterns, but a round is one out and one back, or one loop";
        for (int at = 0; at < patterns.Length; at++)
        {
            if (_open.Find(patterns[at]) == RouteIndex.None && FaultOfPattern(patterns[at], runningMinutes?[at]) is { } fault)
                return fault;
        }

        int[] byRoute = ArrayPool<int>.Shared.Rent(Math.Max(_open.Routes.Count, _keptBuses.Routes.Count));
        bool isOfOneRoute = _open.FindRoutes(patterns, byRoute) > 0;
        string? ofLine = isOfOneRoute ? null : FaultOfRound(patterns) ?? FaultBesideKept(patterns, byRoute.AsSpan(0, _keptNames.Length));
        ArrayPool<int>.Shared.Return(byRoute);
        return ofLine;
    }

    public string? DetourFault(int[] stops, double minutes)
    {
        if (_limits.MaxDetour is not { } most || _shapes.IsLoop(stops))
            return null;
        double quickest = _ways.QuickestMinutes(stops[0], stops[^1]);
        return Tolerance.IsAtMost(minutes, most * quickest)
            ? null
            : $"takes {minutes:0.##} minutes from {Name(stops[0])} to {Name(stops[^1])}, more than {most} times the quickest way's "
                + $"{quickest:0.##}";
    }

    public bool AreNearlySame(int[][] one, int[][] other)
    {
        int others = StopMarks.Empty(_ways.StopCount).Add(other);
        var both = StopMarks.Empty(_ways.StopCount);
        int ones = both.Add(one), shared = others - both.Add(other);
        return IsMostOfLonger(shared, ones, others) && !(_open.HasAll(one) && _open.HasAll(other));
    }

    private static bool IsMostOfLonger(int shared, int ones, int others) => shared > NearlySameShare * Math.Max(ones, others);

    private string Name(int stop) => $"'{_network.Stops[stop].Id}'";

    private string? FaultOfPattern(int[] stops, double? runningMinutes)
    {
        if (stops.Length < 2)
            return "has fewer than two stops";
        foreach (int stop in stops)
        {
            if (!MayCallAt(stop))
                return $"calls at {Name(stop)}, which is outside the study or has no bus today";
        }

        double minutes = 0;
        for (int at = 1; at < stops.Length; at++)
        {
            BusLink? link = _ways.Find(stops[at - 1], stops[at]);
            minutes += link?.Minutes ?? 0;
            if (link?.Kind == BusLinkKind.TooQuick)
                return $"borrows the feed's time from {Name(stops[at - 1])} to {Name(stops[at])}, which is quicker than a bus can be";
            if (link is null && stops[at - 1] != stops[at])
                return $"has no link from {Name(stops[at - 1])} to {Name(stops[at])}";
        }

        return LimitFault(stops, runningMinutes ?? minutes) ?? ReturnFault(stops) ?? DetourFault(stops, runningMinutes ?? minutes);
    }

    private string? LimitFault(int[] stops, double minutes)
    {
        if (stops.Length < _limits.MinStops)
            return $"has {stops.Length} stops, fewer than {_limits.MinStops}";
        if (stops.Length > _limits.MaxStops)
            return $"has {stops.Length} stops, more than {_limits.MaxStops}";
        if (_limits.MaxPatternMinutes is { } most && !Tolerance.IsAtMost(minutes, most))
            return $"takes {minutes:0.##} minutes, more than {most}";
        int end = _network.Stops[stops[0]].IsTerminal ? stops[^1] : stops[0];
        return _ways.IsTwoWay && !_network.Stops[end].IsTerminal ? $"ends at {Name(end)}, which is not a terminal" : null;
    }

    private string? ReturnFault(int[] stops) => _shapes.FindReturn(stops, mayClose: !_ways.IsTwoWay) switch
    {
        null => null,
        var (first, again) when stops[first] == stops[again] => $"repeats stop {Name(stops[first])}",
        var (first, again) => $"doubles back: at {Name(stops[again])} it is again where it was at {Name(stops[first])}",
    };

    private string? FaultOfRound(int[][] patterns)
    {
        if (_ways.IsTwoWay)
            return null;
        if (patterns is not [var there, var back])
            return _shapes.IsLoop(patterns[0]) ? null : $"never returns: its one pattern ends at {Name(patterns[0][^1])}, and is no loop";
        return TurnFault(there, back) ?? TurnFault(back, there)
            ?? (_shapes.Follows(there, back) && _shapes.Follows(back, there) ? null : "has a way back that does not follow its way out");
    }

    private string? TurnFault(int[] stops, int[] next) => _shapes.LeadsTo(stops, next)
        ? null
        : $"never returns: one pattern ends at {Name(stops[^1])}, far from the other's start at {Name(next[0])}";

    private string? FaultBesideKept(int[][] patterns, Span<int> shared)
    {
        int own = shared.IsEmpty ? 0 : _keptBuses.CountShared(patterns, shared);
        for (int route = 0; route < shared.Length; route++)
        {
            if (IsMostOfLonger(shared[route], own, _keptBuses.StopCounts[route]))
                return $"is nearly the same as the kept line {_keptNames[route]}";
        }

        return null;
    }
}
