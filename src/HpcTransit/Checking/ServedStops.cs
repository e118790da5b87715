namespace HpcTransit.Checking;

/// <summary>The stops where a plan's vehicles let somebody on or off.</summary>
internal sealed class ServedStops
{
    private readonly IReadOnlyList<LineFigures> _lines;
    private readonly HashSet<int>[] _ofLine;

    public ServedStops(DoorToDoorFigures plan)
    {
        (_lines, _ofLine) = (plan.Lines, [.. plan.Lines.Select(StopsOf)]);
        All = _ofLine.SelectMany(stops => stops).ToHashSet();
    }

    public IReadOnlySet<int> All { get; }

    /// <summary>What this plan leaves of a route of another. Of lines with equal shares, one that has changed comes first.</summary>
    public RouteRemains RemainsOf(LineFigures route)
    {
        HashSet<int> stops = StopsOf(route);
        (int line, int shared) = _ofLine.Select((own, index) => (Line: index, Shared: stops.Count(own.Contains)))
            .OrderByDescending(candidate => (candidate.Shared, _lines[candidate.Line].Status != LineStatus.Same)).FirstOrDefault();
        return new RouteRemains(stops.Count, shared > 0 ? line : null, PercentOf(shared), PercentOf(stops.Count(All.Contains)));

        double PercentOf(int count) => count == 0 ? 0 : 100.0 * count / stops.Count;
    }

    private static HashSet<int> StopsOf(LineFigures line) =>
    [
        .. line.Patterns.Select(loaded => loaded.Pattern).Where(pattern => pattern.Frequency > 0)
            .SelectMany(pattern => pattern.Stops.Where((_, at) => !pattern.NoBoarding.Contains(at) || !pattern.NoAlighting.Contains(at))),
    ];
}

/// <summary>What a proposal leaves of a route that goes.</summary>
/// <param name="StopCount">The stops that the route serves today.</param>
/// <param name="Line">The proposal's line that serves most of them; null if none serves any.</param>
/// <param name="PercentOnLine">The share of them that this line serves.</param>
/// <param name="PercentServed">The share that any line serves.</param>
internal sealed record RouteRemains(int StopCount, int? Line, double PercentOnLine, double PercentServed)
{
    public const double LeastPercentOfMerged = 75;

    /// <summary>All lines count, as a route is often shared out between several. Otherwise it is withdrawn.</summary>
    public bool IsMerged => PercentServed >= LeastPercentOfMerged;
}
