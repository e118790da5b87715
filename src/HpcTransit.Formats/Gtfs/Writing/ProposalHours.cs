using HpcTransit.Formats.Gtfs.Service;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>When a proposal takes the place of today's trips: in one span of each of some days.</summary>
/// <param name="Days">By <see cref="DateOnly.DayNumber"/>.</param>
/// <param name="Span">When its vehicles set out.</param>
internal sealed record ProposalHours(SortedSet<int> Days, ServiceSpan Span)
{
    private const int DaysPerYear = 366, MostYears = 10;

    /// <summary>The days that the options give; else the studied one, and those within a year on which the feeds run as on it.</summary>
    public static SortedSet<int> DaysOf(GtfsOptions options, DateOnly? studied, IReadOnlyList<SourceFeed> feeds)
    {
        if (studied is { DayNumber: var day } && options is { StartDate: null, EndDate: null, Days: null })
        {
            (FeedCalendar Calendar, string Id)[] services = [.. feeds.SelectMany(feed => feed.Schedule.Trips.Values
                .Select(trip => trip.Service).OfType<string>().Distinct().Select(id => (feed.Schedule.Calendar, id)))];
            return services.Length == 0 ? [day] : [.. Enumerable.Range(day - DaysPerYear, (2 * DaysPerYear) + 1).Where(other =>
                other >= 0 && services.All(service => service.Calendar.Runs(service.Id, other) == service.Calendar.Runs(service.Id, day)))];
        }

        (DateOnly first, DateOnly last, bool[] runs) =
            (options with { StartDate = options.StartDate ?? studied?.ToString("O") }).Calendar();
        int count = last.DayNumber - first.DayNumber + 1;
        Require.That(count <= MostYears * DaysPerYear, $"--end-date may be {MostYears} years after {first:O} at most.");
        return [.. Enumerable.Range(first.DayNumber, count).Where(other => runs[other % FeedCalendar.DaysPerWeek])];
    }

    public override string ToString() => Days.Count == 1
        ? $"in {Span} on {DateOnly.FromDayNumber(Days.Min):O}"
        : $"in {Span} on {Days.Count} days from {DateOnly.FromDayNumber(Days.Min):O} to {DateOnly.FromDayNumber(Days.Max):O}";
}
