using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>What some feeds run on the date of the options, or else on the busiest. Both uses of a feed start from it.</summary>
internal sealed class DayService
{
    private readonly ServiceDates _dates;
    private readonly ReadContext _context;
    private readonly string _paths;

    /// <exception cref="InputException">A feed cannot be read, or none ever runs.</exception>
    public DayService(IReadOnlyList<ScenarioFolder> folders, ReadContext context, bool isTimetable)
    {
        (_context, _paths) = (context, string.Join(", ", folders.Select(folder => folder.Path)));
        AskedPeriod = context.Options.Period is not { } text ? null : ServiceSpan.Parse(text) ?? throw new InputException(
            $"--period takes a span of at most a day, such as 07:00-09:00 or 23:00-01:00, not '{text}'.");
        Feeds = [.. folders.Select(folder => new FeedSchedule(new FeedSource(folder, context), isTimetable))];
        _dates = new ServiceDates(Feeds, context.Options.Date);
        DateOnly? busiest = _dates.Busiest;
        IsDated = busiest is not null;
        if (!IsDated && !Feeds.Any(feed => feed.IsUndated))
            throw new InputException(_paths, null, "by the calendars, no trip runs on any date.");
        Date = context.Options.Date ?? busiest ?? default;
        bool mayPassMidnight = AskedPeriod is null ? isTimetable : AskedPeriod.Value.End > FeedCells.SecondsPerDay;
        Days = [.. Feeds.Select(feed => new FeedDay(feed, Date, needsNextDay: mayPassMidnight))];
    }

    public IReadOnlyList<FeedSchedule> Feeds { get; }

    /// <summary>One for each feed.</summary>
    public IReadOnlyList<FeedDay> Days { get; }

    /// <summary>Whether any calendar gives <see cref="Date"/> a meaning.</summary>
    public bool IsDated { get; }

    public DateOnly Date { get; }

    /// <summary>Such as " on Monday 2030-01-07".</summary>
    public string OnDate => IsDated ? $" on {ServiceDates.Named(Date)}" : "";

    public ServiceSpan? AskedPeriod { get; }

    /// <summary>Warns of the feeds that have no trip in a period, or in the whole day, and of what is not read in the others.</summary>
    /// <exception cref="InputException">None has a trip; the message says when one has.</exception>
    public void RequireTrips(ServiceSpan? period, Func<int, bool> hasTrips)
    {
        int[] idle = [.. Enumerable.Range(0, Feeds.Count).Where(feed => !hasTrips(feed))];
        if (idle.Length == Feeds.Count)
            throw new InputException(_paths, null, WhyNothingRuns(period));
        foreach (int feed in idle)
        {
            _context.Warn($"{Feeds[feed].Source.Path}: this feed adds nothing, as " + (Days[feed].OwnTrips.Any()
                ? $"none of its trips leaves in {period}{OnDate}."
                : $"it has no service{OnDate}. {_dates.Describe(Date, feed)}"));
        }

        FeedCaveats.Warn([.. Feeds.Where((_, feed) => hasTrips(feed))], Date, _context);
    }

    private string WhyNothingRuns(ServiceSpan? period)
    {
        if (new DayProfile(Days) is { IsEmpty: false } profile)
        {
            return $"no trip leaves in {period}{OnDate}. Trips leave in {string.Join(", ", profile.HoursWithTrips())}; "
                + $"the busiest two hours are --period {profile.Busiest}.";
        }

        return !IsDated || _dates.HasTrips(Date)
            ? $"none of the trips{OnDate} has stop times that can be used; the warnings say why."
            : $"there is no service{OnDate}. {_dates.Describe(Date)} Without --date, the busiest is taken: "
                + $"{ServiceDates.Named(_dates.Busiest!.Value)}.";
    }
}
