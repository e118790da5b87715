using System.Text.RegularExpressions;

namespace HpcTransit.Formats.Gtfs;

/// <summary>What a feed must say and a plan does not, as users type it. Null leaves a default.</summary>
internal sealed partial record GtfsOptions
{
    private static readonly string[] Weekdays = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
    private static readonly int[] RouteTypes = [0, 1, 2, 3, 4, 5, 6, 7, 11, 12];

    public string? Agency { get; init; }

    public string? AgencyUrl { get; init; }

    public string? TimeZone { get; init; }

    public string? StartDate { get; init; }

    public string? EndDate { get; init; }

    public string? Days { get; init; }

    public string? ServiceHours { get; init; }

    public double? HeadwayMinutes { get; init; }

    public int? RouteType { get; init; }

    /// <summary>For an alignment, which has no running times.</summary>
    public double? SpeedKmh { get; init; }

    /// <summary>Where the feeds that a result was made from lie now.</summary>
    public IReadOnlyList<string> Feeds { get; init; } = [];

    public string AgencyName() =>
        GtfsText.Of(Agency ?? "Proposed network") is { Length: > 0 } name ? name : throw new InputException("--agency is empty.");

    /// <summary>Null if the text is none.</summary>
    public static string? WebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url.Scheme is "http" or "https" ? url.AbsoluteUri : null;

    public string Url() => WebAddress(AgencyUrl ?? "https://example.com/")
        ?? throw new InputException($"--agency-url must start with http:// or https://, not '{AgencyUrl}'.");

    /// <summary>The given zone, or else the one of whole hours that the sun keeps at a longitude.</summary>
    public string TimeZoneAt(double longitude)
    {
        // The Etc zones count hours westward.
        if (TimeZone is null)
            return FormattableString.Invariant($"Etc/GMT{(int)Math.Round(-longitude / 15):+0;-0;''}");
        bool isWellFormed = ZoneName().IsMatch(TimeZone);
        if (isWellFormed && TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out TimeZoneInfo? zone) && zone.HasIanaId)
            return zone.Id;

        // A system that has no list of these names can only check their form.
        return isWellFormed && !TimeZoneInfo.TryFindSystemTimeZoneById("Europe/Berlin", out _)
            ? TimeZone
            : throw new InputException($"--timezone takes a name from the tz database, such as Europe/Berlin, not '{TimeZone}'.");
    }

    public void WarnIfGuessed(string timeZone, Action<string> warn)
    {
        if (TimeZone is null)
            warn($"The time zone is {timeZone}, guessed from the longitude. Give --timezone before publishing the feed.");
    }

    /// <summary>The first and last day of service, and whether it runs on each weekday from Monday.</summary>
    public (DateOnly First, DateOnly Last, bool[] Runs) Calendar()
    {
        DateOnly first = FeedCells.DateOption(StartDate, "--start-date") ?? DateOnly.FromDateTime(DateTime.Today);
        DateOnly last = FeedCells.DateOption(EndDate, "--end-date")
            ?? DateOnly.FromDayNumber(Math.Min(first.DayNumber + 364, DateOnly.MaxValue.DayNumber));
        Require.That(first <= last, $"--end-date {last:O} is before --start-date {first:O}.");
        HashSet<int> days = [.. (Days ?? "mon-sun").Split(',').SelectMany(DaysOf)];
        Require.That(
            Enumerable.Range(0, Math.Min(7, last.DayNumber - first.DayNumber + 1))
                .Any(day => days.Contains(((int)first.DayOfWeek + 6 + day) % 7)),
            $"None of --days {Days} falls from {first:O} to {last:O}.");
        return (first, last, [.. Enumerable.Range(0, 7).Select(days.Contains)]);
    }

    /// <summary>Seconds into the day of service. An end that is not after the start is on the next day.</summary>
    public ServiceSpan Hours() => ServiceSpan.Parse(ServiceHours ?? "06:00-22:00") is { Start: < FeedCells.SecondsPerDay } hours
        ? hours
        : throw new InputException(
            $"--service-hours takes a span of at most a day, such as 06:00-22:00 or 05:30-01:00, not '{ServiceHours}'.");

    public int RouteTypeOf(string command) => RouteType switch
    {
        null => command switch { "corridor" => 0, "align" => 1, "lineplan" => 2, _ => 3 },
        int type when RouteTypes.Contains(type) => type,
        _ => throw new InputException($"--route-type is one of {string.Join(", ", RouteTypes)}, not {RouteType}."),
    };

    private static IEnumerable<int> DaysOf(string span)
    {
        int[] ends = [.. span.Split('-').Select(day => Array.IndexOf(Weekdays, day.Trim().ToLowerInvariant()))];
        Require.That(ends.Length <= 2 && !ends.Contains(-1), $"--days takes days such as mon-fri or sat,sun, not '{span}'.");
        return Enumerable.Range(ends[0], ((ends[^1] - ends[0] + 7) % 7) + 1).Select(day => day % 7);
    }

    [GeneratedRegex(@"^[A-Z][A-Za-z0-9_+-]*(/[A-Za-z0-9_+-]+){0,2}\z")]
    private static partial Regex ZoneName();
}
