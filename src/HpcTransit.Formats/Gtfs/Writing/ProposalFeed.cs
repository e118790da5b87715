using System.Text.Json.Nodes;
using HpcTransit.Formats.Export;
using HpcTransit.Formats.Gtfs.Service;
using HpcTransit.Formats.Results;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>
/// The feed of a plan whose lines run in patterns. Beside an agency's feeds it is their whole timetable, in which the plan's trips
/// take the place of those that the altered routes run in the studied hours.
/// </summary>
internal sealed class ProposalFeed
{
    private static readonly string[] UncopiedTables =
        ["transfers", "pathways", "levels", "fare_attributes", "fare_rules", "fare_products", "translations", "attributions"];

    private readonly StoredResult _result;
    private readonly GtfsOptions _options;
    private readonly Action<string> _warn;
    private readonly SourceFeed[] _feeds = [];
    private readonly DateOnly? _date;
    private readonly ServiceSpan _period;
    private readonly bool _isCut;

    private ProposalFeed(StoredResult result, GtfsOptions options, Action<string> warn)
    {
        (_result, _options, _warn, _period) = (result, options, warn, options.Hours());
        Require.That(options.HeadwayMinutes is null, "--headway does not apply to a plan whose lines run in patterns, each at its own "
            + "frequency. Edit its plan.csv, score that with evaluate --lines, and export the result.");
        if (result.Json["study"] is not { } study)
            return;
        _date = FeedCells.Date(study.Text("date")) ?? throw new FormatException("Its 'date' is no date.");
        _period = ServiceSpan.Parse(study.Text("period")) ?? throw new FormatException("Its 'period' is no span of time.");
        _isCut = (bool?)study["cutToZones"] == true;
        _feeds = SourceFinder.Find(result.Json, _date.Value, _period, options.Feeds, warn);
    }

    /// <summary>Whether the plan's running times are not on the feeds' scale, so that no route is as they have it.</summary>
    private bool IsRescaled =>
        ((double?)_result.Json["options"]?["time-factor"] ?? 1, (double?)_result.Json["options"]?["dwell"] ?? 0) != (1, 0);

    /// <summary>Those that have rows. They read the source feeds as they are written, so the path may be none of these.</summary>
    public static FeedTable[] Tables(StoredResult result, GtfsOptions options, string path, Action<string> warn)
    {
        var feed = new ProposalFeed(result, options, warn);
        string target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        foreach (string source in feed._feeds.Select(own => Path.TrimEndingDirectorySeparator(Path.GetFullPath(own.Source.Path))))
        {
            bool holdsSource = File.Exists(target) && source.StartsWith(target + Path.DirectorySeparatorChar, StringComparison.Ordinal);
            Require.That(source != target && !holdsSource, "--out names a feed that the plan was made from. Name another file.");
        }

        return [.. feed.Tables().Where(table => table.Rows.Any())];
    }

    private FeedTable[] Tables()
    {
        ILookup<string, Working> today = _feeds
            .SelectMany(feed => feed.Studied.Select(trip => (Route: feed.RouteIds[trip.Route], Run: new Working(
                string.Join('\n', trip.Stops.Select(stop => feed.StopIds[stop])), trip.Departures / _period.Hours))))
            .ToLookup(trip => trip.Route, trip => trip.Run);
        HashSet<string> unchanged = [.. today.Where(IsUnchanged).Select(route => route.Key)];
        HashSet<string> replaced = [.. today.Select(route => route.Key).Where(WasStudied).Except(unchanged)];
        SourceFeed[] touched = Array.FindAll(_feeds, feed => feed.RouteIds.Any(replaced.Contains));
        var hours = new ProposalHours(
            ProposalHours.DaysOf(_options, _date, touched.Length > 0 ? touched : _feeds),
            _options.ServiceHours is null ? _period : _options.Hours());

        HashSet<string> takenIds = [.. _feeds.SelectMany(feed => feed.Ids)];
        var agencies = new FeedAgencies(_feeds, _options, _result.Network.Stops.Select(stop => stop.Position?.X).Max() ?? 0, _warn);
        (ProposedTrip[] trips, ProposedRoute[] newRoutes) = new ProposedTrips(_result, _feeds, _options, takenIds).Of(
            _result.Lines.Where(line => line.RouteId is null || !unchanged.Contains(line.RouteId)),
            agencies.IdOf(_feeds.MaxBy(feed => feed.Schedule.Routes.Values.Count(route => route.Type == FeedSchedule.Bus)), null), _warn);
        ServiceDays proposal = ServiceDays.On(FeedIds.Unused("proposal", takenIds), hours.Days);
        RemainingTrip[][][] remaining = Array.ConvertAll(_feeds, feed => new RemainingTrips(feed, hours, takenIds).Without(replaced));
        ServiceDays[] services =
        [
            .. remaining.SelectMany(feed => feed).SelectMany(parts => parts).Select(trip => trip.Service).DistinctBy(days => days.Id),
            .. trips.Take(1).Select(_ => proposal),
        ];
        Require.That(services.Length > 0, "The plan has no line that runs, and a feed needs one.");
        Explain(hours, replaced.Count, trips.Length > 0);

        string[] stopIds = _feeds.Length > 0 ? [.. _result.Network.Stops.Select(stop => stop.Id)] : GtfsText.StopIds(_result.Network);
        IFeedRows[] parts =
        [
            .. _feeds.Zip(remaining, (feed, left) => new CopiedRows(feed, left, trips.Select(trip => trip.RouteId), agencies)),
            new ProposedRows(_result.Network, stopIds, trips, newRoutes)
            {
                ServiceId = proposal.Id, Span = hours.Span, ListsStops = _feeds.Length == 0,
            },
        ];
        return
        [
            agencies.Table, Joined(FeedLayout.Stops, part => part.Stops()), Joined(FeedLayout.Routes, part => part.Routes()),
            Joined(FeedLayout.Trips, part => part.Trips()), Joined(FeedLayout.StopTimes, part => part.StopTimes()),
            Joined(FeedLayout.Frequencies, part => part.Frequencies()), .. ServiceDays.Tables(services),
            Joined(FeedLayout.Shapes, part => part.Shapes()), agencies.Info(ServiceDays.RangeOf(services)),
        ];

        FeedTable Joined(FeedLayout layout, Func<IFeedRows, IEnumerable<object?[]>> rows) => layout.Table(parts.SelectMany(rows));
    }

    // The frequencies are compared too, as a result that was edited by hand still bears its old statuses.
    private bool IsUnchanged(IGrouping<string, Working> today)
    {
        StoredLine[] lines = [.. _result.Lines.Where(line => line.RouteId == today.Key)];
        Working[] planned = [.. lines.SelectMany(line => line.Patterns).Select(pattern =>
            new Working(string.Join('\n', pattern.Stops.Select(stop => _result.Network.Stops[stop].Id)), pattern.Frequency))];
        return lines is [{ IsAltered: false } only] && _feeds.Any(feed => feed.HasRouteOf(only)) && !IsRescaled
            && (_isCut || planned.Concat(today).Select(run => run.Stops).Distinct().All(stops =>
                Tolerance.AreEqual(FrequencyOver(stops, planned), FrequencyOver(stops, today))));

        static double FrequencyOver(string stops, IEnumerable<Working> runs) =>
            runs.Where(run => run.Stops == stops).Sum(run => run.Frequency);
    }

    // A route that the cut left out altogether is in no plan, though nobody dropped it.
    private bool WasStudied(string routeId) => !_isCut || _result.Lines.Any(line => line.RouteId == routeId)
        || (_result.Plan["dropped"] as JsonArray ?? []).Any(route => (string?)route?["route"] == routeId);

    private void Explain(ProposalHours hours, int replaced, bool hasTrips)
    {
        const string Widen = "--service-hours, --start-date, --end-date and --days set other hours and days.";
        if (_feeds.Length == 0)
        {
            _warn($"The feed runs only {hours}. {Widen}");
        }
        else if (replaced > 0 || hasTrips)
        {
            _warn($"The proposal runs {hours}. At all other times the feed has today's trips, also on routes that change or go. {Widen} "
                + $"To score the feed, give --date {_date:O} --period {_period}.");
        }

        if (_isCut)
        {
            _warn("The plan was made with --outside cut, so the lines that are written from it end at the edge of the zones, and their "
                + "service beyond is missing." + (_feeds.Length > 0 ? " Routes that keep their own trips run whole." : ""));
        }

        if (_feeds.Length > 0 && IsRescaled)
            _warn("The plan's times hold --time-factor or --dwell, so all its lines are written from it. Read the feed back without them.");
        if (_feeds.Sum(feed => feed.Calls.Count(calls => calls.Length == 0)) is > 0 and int lost)
            _warn($"Trips that run on demand, or have no dates or usable times, are not copied: {lost:N0}.");
        if (Array.FindAll(UncopiedTables, name => _feeds.Any(feed => feed.Source.HasRows(name))) is [_, ..] uncopied)
            _warn($"Not copied from the feeds: {string.Join(", ", uncopied.Select(name => name + ".txt"))}.");
    }

    /// <summary>Departures an hour over some stops, whose ids are joined into one text.</summary>
    private sealed record Working(string Stops, double Frequency);
}
