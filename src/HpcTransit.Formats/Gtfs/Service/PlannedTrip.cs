namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>A row of frequencies.txt. Where it is exact, vehicles leave at its start and every so many seconds after.</summary>
internal readonly record struct Headway(ServiceSpan Span, double Seconds, bool IsExact)
{
    private const int SmallHoursEnd = 4 * FeedCells.SecondsPerHour, MomentSeconds = 60;

    /// <summary>A row may end at 01:00 for 25:00. One that lasts only a moment stands for the one departure at its start.</summary>
    public static Headway Of(int start, int end, double seconds, bool isExact)
    {
        end = end < start && end <= SmallHoursEnd ? end + FeedCells.SecondsPerDay : FeedCells.AfterMidnight(end, start);
        bool isOneDeparture = end - start is >= 0 and <= MomentSeconds && end - start < seconds;
        return new Headway(new ServiceSpan(start, isOneDeparture ? start + 1 : end), seconds, isExact || isOneDeparture);
    }

    /// <summary>Unless exact, a fraction: the share of a headway that falls in the period.</summary>
    public double DeparturesIn(ServiceSpan period)
    {
        double from = Math.Max(Span.Start, period.Start) - Span.Start, to = Math.Min(Span.End, period.End) - Span.Start;
        return to <= from ? 0 : IsExact ? Math.Ceiling(to / Seconds) - Math.Ceiling(from / Seconds) : (to - from) / Seconds;
    }
}

/// <summary>A row of trips.txt.</summary>
/// <param name="Route">Its index among the feed's routes.</param>
/// <param name="Service">Null where no calendar names it.</param>
/// <param name="Shape">The id of its course.</param>
internal sealed record PlannedTrip(int Route, string? Service, string? Shape)
{
    /// <summary>The id that it shares with the trips that its vehicle runs before and after it.</summary>
    public string? Block { get; init; }

    /// <summary>Where there are any, they say when it leaves, and its stop times only how long it takes.</summary>
    public List<Headway>? Headways { get; set; }

    public long DeparturesADay => Headways?.Sum(headway => (long)Math.Ceiling(headway.DeparturesIn(headway.Span))) ?? 1;

    public double DeparturesIn(ServiceSpan period, int timetabled) =>
        Headways?.Sum(headway => headway.DeparturesIn(period)) ?? (timetabled >= period.Start && timetabled < period.End ? 1 : 0);
}
