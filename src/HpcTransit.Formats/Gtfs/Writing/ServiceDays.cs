using HpcTransit.Formats.Gtfs.Service;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>A service of the feed that is written: its week, if it has one, and the days that are added to it or removed.</summary>
internal sealed record ServiceDays(string Id, FeedCalendar.Weekly? Week, IReadOnlyList<(int Day, bool Runs)> Exceptions)
{
    /// <summary>The days of service, in no order.</summary>
    public IEnumerable<int> Days => Exceptions.Where(exception => exception.Runs).Select(exception => exception.Day).Concat(
        (Week is null ? [] : Enumerable.Range(Week.First, Math.Max(0, Week.Last - Week.First + 1)))
            .Where(day => Week!.Weekdays[day % FeedCalendar.DaysPerWeek]).Except(Exceptions.Select(exception => exception.Day)));

    public static ServiceDays On(string id, IEnumerable<int> days) => new(id, null, [.. days.Select(day => (day, true))]);

    public static IEnumerable<FeedTable> Tables(IReadOnlyList<ServiceDays> services) =>
    [
        new("calendar.txt", FeedTables.CalendarHeader, services.Where(service => service.Week is not null).Select(object?[] (service) =>
            [service.Id, .. service.Week!.Weekdays.Cast<object>(), Date(service.Week.First), Date(service.Week.Last)])),
        new("calendar_dates.txt", "service_id,date,exception_type", services.SelectMany(service => service.Exceptions.Order().Select(
            object?[] (exception) => [service.Id, Date(exception.Day), exception.Runs ? FeedCalendar.Added : FeedCalendar.Removed]))),
    ];

    /// <summary>The first and the last day that any of them may run on.</summary>
    public static (DateOnly First, DateOnly Last) RangeOf(IEnumerable<ServiceDays> services)
    {
        int[] days = [.. services.SelectMany(service => service.Exceptions.Where(exception => exception.Runs)
            .Select(exception => exception.Day).Concat(service.Week is { } week ? [week.First, week.Last] : []))];
        return (DateOnly.FromDayNumber(days.Min()), DateOnly.FromDayNumber(days.Max()));
    }

    public ServiceDays Without(string id, IReadOnlySet<int> days) => new(
        id, Week,
        [.. Exceptions.Where(exception => !days.Contains(exception.Day)), .. Week is null ? [] : days.Select(day => (day, false))]);

    private static string Date(int day) => FeedTables.Date(DateOnly.FromDayNumber(day));
}
