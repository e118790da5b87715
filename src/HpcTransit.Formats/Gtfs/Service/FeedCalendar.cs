using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>On which days each service of a feed runs. A day is its <see cref="DateOnly.DayNumber"/>; day 0 was a Monday.</summary>
internal sealed class FeedCalendar
{
    public const int DaysPerWeek = 7;
    public const int Added = 1, Removed = 2;
    private readonly OrderedDictionary<string, Weekly> _weeks = [];
    private readonly Dictionary<(string Service, int Day), bool> _exceptions = [];
    private readonly HashSet<string> _services = [];

    public FeedCalendar(FeedSource source, bool isRequired)
    {
        Table? weeks = source.Optional("calendar"), exceptions = source.Optional("calendar_dates");
        if (isRequired && weeks is null && exceptions is null)
            throw new InputException(source.Path, null, "the feed has neither calendar.txt nor calendar_dates.txt, so no trip has a date.");
        if (weeks is not null)
            _weeks = ReadWeeks(weeks, source);
        _services.UnionWith(_weeks.Keys);
        if (exceptions is not null)
            ReadExceptions(exceptions, source);
    }

    public bool IsEmpty => _services.Count == 0;

    /// <summary>The days on which something begins, ends or is excepted. Between them, each week is like the last.</summary>
    public IEnumerable<int> TurningDays =>
        _weeks.Values.SelectMany(week => (int[])[week.First, week.Last]).Concat(_exceptions.Keys.Select(key => key.Day));

    /// <summary>The calendar's own copy of a service's id, for many trips to share; null if it does not name the service.</summary>
    public string? Find(string service) =>
        _services.TryGetValue(service, out string? known) || _services.TryGetValue(FeedCells.Respelt(service), out known) ? known : null;

    public bool Runs(string service, int day) => _exceptions.TryGetValue((service, day), out bool runs) ? runs : RunsWeekly(service, day);

    /// <summary>A service's row of calendar.txt, if it has one.</summary>
    public Weekly? WeekOf(string service) => _weeks.GetValueOrDefault(service);

    /// <summary>The rows of calendar_dates.txt, by service.</summary>
    public ILookup<string, (int Day, bool Runs)> Exceptions() =>
        _exceptions.ToLookup(entry => entry.Key.Service, entry => (entry.Key.Day, entry.Value));

    /// <summary>The trips on each of some rising days. The work does not grow with the length of a calendar.</summary>
    public long[] TripsOn(int[] days, IReadOnlyDictionary<string, long> tripsOfService)
    {
        long[][] changes = [.. Enumerable.Range(0, DaysPerWeek).Select(_ => new long[days.Length + 1])];
        foreach ((string service, Weekly week) in _weeks.Where(entry => entry.Value.First <= entry.Value.Last))
        {
            for (int weekday = 0; weekday < DaysPerWeek; weekday++)
            {
                long count = week.Weekdays[weekday] ? tripsOfService.GetValueOrDefault(service) : 0;
                changes[weekday][FirstFrom(week.First)] += count;
                changes[weekday][FirstFrom(week.Last + 1)] -= count;
            }
        }

        long[] trips = new long[days.Length], running = new long[DaysPerWeek];
        for (int at = 0; at < days.Length; at++)
        {
            for (int weekday = 0; weekday < DaysPerWeek; weekday++)
                running[weekday] += changes[weekday][at];
            trips[at] = running[days[at] % DaysPerWeek];
        }

        foreach (((string service, int day), bool runs) in _exceptions)
        {
            if (Array.BinarySearch(days, day) is >= 0 and int at && runs != RunsWeekly(service, day))
                trips[at] += (runs ? 1 : -1) * tripsOfService.GetValueOrDefault(service);
        }

        return trips;

        int FirstFrom(int day) => Array.BinarySearch(days, day) is var at && at >= 0 ? at : ~at;
    }

    private static OrderedDictionary<string, Weekly> ReadWeeks(Table table, FeedSource source)
    {
        int first = table.Require("start_date"), last = table.Require("end_date");
        int[] weekdays = [.. FeedCells.Weekdays.Select(day => table.Require(day))];
        var blanks = new Tally();
        OrderedDictionary<string, Weekly> weeks = source.ById(table, "service_id", (_, row) =>
        {
            bool[] runs = Array.ConvertAll(weekdays, day => row.OptionalFlag(day) == true);
            blanks.CountIf(weekdays.Any(day => row.IsMissing(day)), row.Line);
            return new Weekly(FeedCells.Day(row, first), FeedCells.Day(row, last), runs);
        });
        blanks.Warn(table.File, source.Context, "a day of the week is blank, and is taken to have no service");
        return weeks;
    }

    private bool RunsWeekly(string service, int day) =>
        _weeks.TryGetValue(service, out Weekly? week) && day >= week.First && day <= week.Last && week.Weekdays[day % DaysPerWeek];

    private void ReadExceptions(Table table, FeedSource source)
    {
        int service = table.Require("service_id"), date = table.Require("date"), type = table.Require("exception_type");
        var repeats = new Tally();
        source.ReadRows(table, row =>
        {
            bool runs = row.Number(type) switch
            {
                Added => true,
                Removed => false,
                _ => throw row.Error("'exception_type' must be 1 (added) or 2 (removed)."),
            };
            int day = FeedCells.Day(row, date);
            string id = Find(row.Text(service)) ?? row.Text(service);
            _services.Add(id);
            repeats.CountIf(!_exceptions.TryAdd((id, day), runs), row.Line);
        });
        repeats.Warn(table.File, source.Context, "a service has this date again; the first counts");
    }

    public sealed record Weekly(int First, int Last, bool[] Weekdays);
}
