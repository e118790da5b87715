using HpcTransit.Formats.Gtfs.Service;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>A trip of an agency's as it is written: on all its days, or on some of them, and with the headways that remain.</summary>
internal sealed record RemainingTrip(string Id, ServiceDays Service, IReadOnlyList<Headway>? Headways);

/// <summary>Takes out of one feed's trips the departures that a proposal replaces, and no others.</summary>
/// <param name="feed">The feed.</param>
/// <param name="hours">When the proposal runs.</param>
/// <param name="takenIds">The ids in use, to which those of new trips and services are added.</param>
internal sealed class RemainingTrips(SourceFeed feed, ProposalHours hours, HashSet<string> takenIds)
{
    // A trip's day of service may be the one before the proposal's, or the one after.
    private static readonly int[] DaysLater = [-1, 0, 1];

    private readonly ILookup<string, (int Day, bool Runs)> _exceptions = feed.Schedule.Calendar.Exceptions();
    private readonly Dictionary<(string Service, int Shifts), (int Shifts, ServiceDays Days)[]> _parts = [];

    /// <summary>What is written for each of the feed's trips, given the ids of the routes that are replaced.</summary>
    public RemainingTrip[][] Without(IReadOnlySet<string> replaced) => [.. feed.Schedule.Trips.Values.Select((trip, index) =>
        feed.Calls[index].Length == 0 || trip.Headways is []
            ? []
            : Of(trip, index, replaced.Contains(feed.RouteIds[trip.Route])).ToArray())];

    // A set of shifts has a bit for each of DaysLater.
    private static int ShiftsWhere(Func<int, bool> holds) => DaysLater.Select((later, bit) => holds(later) ? 1 << bit : 0).Sum();

    private static IEnumerable<int> Members(int shifts) => DaysLater.Where((_, bit) => (shifts & (1 << bit)) != 0);

    private static IEnumerable<Headway> Outside(Headway headway, ServiceSpan span)
    {
        (int start, int end) = headway.Span;
        int resumes = headway.IsExact
            ? start + (int)(Math.Ceiling((span.End - start) / headway.Seconds) * headway.Seconds)
            : span.End;
        ServiceSpan[] pieces = [new(start, Math.Min(end, span.Start)), new(Math.Max(start, resumes), end)];
        return pieces.Where(piece => piece.Start < piece.End).Select(piece => headway with { Span = piece });
    }

    private IEnumerable<RemainingTrip> Of(PlannedTrip trip, int index, bool isReplaced)
    {
        int leaves = feed.Calls[index][0].Departure;
        int met = ShiftsWhere(later => isReplaced && trip.DeparturesIn(hours.Span.SeenFrom(later), leaves) > 0);
        bool isFirst = true;
        foreach ((int shifts, ServiceDays days) in PartsOf(trip.Service!, met))
        {
            IReadOnlyList<Headway>? left = Members(shifts).Aggregate(
                trip.Headways, (rows, later) => [.. rows?.SelectMany(row => Outside(row, hours.Span.SeenFrom(later))) ?? []]);
            if (left is [])
                continue;
            yield return new RemainingTrip(isFirst ? feed.TripIds[index] : FeedIds.Unused(feed.TripIds[index], takenIds), days, left);
            isFirst = false;
        }
    }

    /// <summary>A service's days, parted by which of some shifts lead from them to a day of the proposal.</summary>
    private (int Shifts, ServiceDays Days)[] PartsOf(string service, int met)
    {
        if (_parts.TryGetValue((service, met), out (int Shifts, ServiceDays Days)[]? known))
            return known;
        string id = feed.Prefixed(service)!;
        if (met == 0)
        {
            FeedCalendar.Weekly? week = feed.Schedule.Calendar.WeekOf(service);
            var all = new ServiceDays(id, week?.First <= week?.Last ? week : null, [.. _exceptions[service]]);
            return _parts[(service, met)] = all.Days.Any() ? [(0, all)] : [];
        }

        SortedSet<int> touched = [.. Members(met).SelectMany(later => hours.Days.Select(day => day + later))
            .Where(day => day >= 0 && feed.Schedule.Calendar.Runs(service, day))];
        (int Shifts, ServiceDays Days)[] whole = PartsOf(service, 0);
        return _parts[(service, met)] = touched.Count == 0 ? whole :
        [
            .. whole.Select(part => (0, Days: part.Days.Without(FeedIds.Unused($"{id}-other-days", takenIds), touched)))
                .Where(part => part.Days.Days.Any()),
            .. touched.GroupBy(day => met & ShiftsWhere(later => hours.Days.Contains(day - later)))
                .Select(days => (days.Key, ServiceDays.On(FeedIds.Unused($"{id}-proposal-days", takenIds), days))),
        ];
    }
}
