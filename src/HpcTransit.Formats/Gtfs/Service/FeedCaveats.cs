using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>Warns of what bears on travel in the feeds that run, and is not heeded.</summary>
internal static class FeedCaveats
{
    public static void Warn(IReadOnlyList<FeedSchedule> feeds, DateOnly date, ReadContext context)
    {
        if (feeds.SelectMany(UnreadIn).Distinct().ToArray() is [_, ..] unread)
        {
            context.Warn($"Not read from the feeds: {string.Join(", ", unread)}. " + (feeds[0].IsTimetable
                ? "Anybody may board at stops, ride to the trip's end at most, and change where they can walk."
                : "Anybody may board, alight and change at each stop of a line."));
        }

        foreach (FeedSchedule feed in feeds)
        {
            if (feed.IsUndated)
                context.Warn($"{feed.Source.Path}: the feed has no calendar, so all its trips count, whatever the date.");
            else if (context.Probe(_ => IsOutOfDate(feed, date)))
                context.Warn($"{feed.Source.Path}: {date:O} is outside the dates in feed_info.txt, so some of its service may be missing.");
        }

        if (feeds.Count < 2)
            return;

        string[] zones = [.. feeds.Select(TimeZoneOf).OfType<TimeZoneInfo>()
            .DistinctBy(zone => zone.GetUtcOffset(date.ToDateTime(new TimeOnly(12, 0)))).Select(zone => zone.Id)];
        if (zones.Length > 1)
            context.Warn($"The feeds keep the times of {string.Join(" and ", zones)}; the period is on each one's own clock.");
        foreach ((int index, FeedSchedule feed) in feeds.Index())
        {
            if (feeds.Take(index).FirstOrDefault(other => AreEditions(feed, other)) is { } earlier)
            {
                context.Warn($"{earlier.Source.Path} and {feed.Source.Path} share most routes and stops, and both count. "
                    + "If they are editions of one feed, choose one with --feed.");
            }
        }
    }

    // Lines do heed who may stay aboard.
    private static IEnumerable<string> UnreadIn(FeedSchedule feed)
    {
        if (feed.Source.HasRows("transfers"))
            yield return feed.IsTimetable ? "transfers.txt" : "transfers.txt (but for who may stay aboard)";
        if (feed.Source.HasRows("pathways"))
            yield return "pathways.txt";
        IEnumerable<string> blocks = feed.Trips.Values.Select(trip => trip.Block).OfType<string>();
        if (feed.IsTimetable && blocks.CountBy(id => id).Any(block => block.Value > 1))
            yield return "blocks";
        foreach (string field in feed.Unread.Met)
            yield return field;
    }

    private static bool IsOutOfDate(FeedSchedule feed, DateOnly date)
    {
        if (feed.Source.Optional("feed_info") is not { } info)
            return false;
        return info.Rows.Take(1).Any(row => date < DateIn(row, "feed_start_date") || date > DateIn(row, "feed_end_date"));

        DateOnly? DateIn(TableRow row, string column) => FeedCells.Date(row.OptionalText(info.Find(column)) ?? "");
    }

    private static bool AreEditions(FeedSchedule one, FeedSchedule other) =>
        2 * one.Routes.Count(route => other.Routes.Contains(route)) > one.Routes.Count
        && 2 * one.Stops.Count(stop => other.Stops.Contains(stop)) > one.Stops.Count;

    private static TimeZoneInfo? TimeZoneOf(FeedSchedule feed)
    {
        Table? agencies = feed.Source.Optional("agency");
        string? name = agencies?.Rows.Select(row => row.OptionalText(agencies.Find("agency_timezone"))).FirstOrDefault();
        return name is not null && TimeZoneInfo.TryFindSystemTimeZoneById(name, out TimeZoneInfo? zone) ? zone : null;
    }
}
