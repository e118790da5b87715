using HpcTransit.Formats.Gtfs.Service;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>When a proposal takes the place of today's trips: in one span of each of some days.</summary>
/// <param name="Days">By <see cref="DateOnly.DayNumber"/>.</param>
/// <param name="Span">When its vehicles set out.</param>
internal sealed record ProposalHours(SortedSet<int> Days, ServiceSpan Span)
{
    private const int MostYears = 25, MostDays = MostYears * 366;

    /// <summary>The days that the options give; else the studied one, and the others on which the feeds run as on it.</summary>
    public static SortedSet<int> DaysOf(GtfsOptions options, DateOnly? studied, IReadOnlyList<SourceFeed> feeds)
    {
        if (studied is { DayNumber: var day } && options is { StartDate: null, EndDate: null, Days: null })
        {
            (FeedCalendar Calendar, string Id)[] services = [.. feeds.SelectMany(feed => feed.Schedule.Trips.Values
                .Select(trip => trip.Service).OfType<string>().Distinct().Select(id => (feed.Schedule.Calendar, id)))];
            bool[] runsThen = Array.ConvertAll(services, service => service.Calendar.Runs(service.Id, day));
            return !runsThen.Contains(true) ? [day] : [.. Enumerable.Range(day - MostDays, (2 * MostDays) + 1).Where(other =>
                services.Select(service => service.Calendar.Runs(service.Id, other)).SequenceEqual(runsThen))];
        }

        (DateOnly first, DateOnly last, bool[] runs) =
            (options with { StartDate = options.StartDate ?? studied?.ToString("O") }).Calendar();
        int count = last.DayNumber - first.DayNumber + 1;
        Require.That(count <= MostDays, $"--end-date may be {MostYears} years after {first:O} at most.");
        return [.. Enumerable.Range(first.DayNumber, count).Where(other => runs[other % FeedCalendar.DaysPerWeek])];
    }

    public override string ToString() => Days.Count == 1
        ? $"in {Span} on {DateOnly.FromDayNumber(Days.Min):O}"
        : $"in {Span} on {Days.Count} days from {DateOnly.FromDayNumber(Days.Min):O} to {DateOnly.FromDayNumber(Days.Max):O}";
}
