using HpcTransit.Formats.Files;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>A trip as it runs in a period.</summary>
/// <param name="Feed">The index of its feed, whose routes and stops the other indices are of.</param>
/// <param name="Route">Its route.</param>
/// <param name="Stops">Its stops, in order.</param>
/// <param name="Minutes">When it is at each.</param>
/// <param name="Barred">What riders may not do at each.</param>
/// <param name="Departures">How often it leaves in the period.</param>
/// <param name="Shape">The id of its course.</param>
internal sealed record PeriodTrip(int Feed, int Route, int[] Stops, double[] Minutes, Barred[] Barred, double Departures, string? Shape);

/// <summary>A trip that people can ride, with its index among its feed's.</summary>
internal readonly record struct DayTrip(int Index, PlannedTrip Trip, StopTime[] Calls);

/// <summary>The trips of one feed that may leave on a date: its own, the late ones of the day before, and the next day's.</summary>
internal sealed class FeedDay
{
    private readonly FeedSchedule _feed;
    private readonly int _day;
    private readonly int[] _daysLater;
    private readonly List<DayTrip> _trips = [];

    public FeedDay(FeedSchedule feed, DateOnly date, bool needsNextDay)
    {
        (_feed, _day, _daysLater) = (feed, date.DayNumber, needsNextDay ? [-1, 0, 1] : [-1, 0]);
        bool[] isWanted = [.. feed.Trips.Values.Select(trip => _daysLater.Any(later => feed.Runs(trip, _day + later)))];
        var times = new StopTimes(feed, isWanted);
        var faults = new OrderedDictionary<string, List<string>>();
        foreach ((int index, (string id, PlannedTrip trip)) in feed.Trips.Index().Where(entry => isWanted[entry.Index]))
        {
            Span<StopTime> all = times.Take(index);
            TripTimes.BlankUnknown(all);
            Span<StopTime> calls = feed.IsTimetable ? TripTimes.Timed(all) : all;
            string? fault = calls.Length < 2 && times.IsOnDemand(index) ? "run on demand, with no timetable"
                : calls.Length < 2 ? feed.IsTimetable ? "have no two stops with times" : "have no two stops"
                : feed.IsTimetable && !TripTimes.TryMakeRising(calls) ? "have times that run backwards"
                : !CanBeRidden(calls) ? "take no riders"
                : null;
            if (fault is null)
                _trips.Add(new DayTrip(index, trip, calls.ToArray()));
            if (fault is null && times.IsOnDemand(index))
                feed.Unread.Note("calls on demand");
            string? note = fault is not null ? $"trips that {fault} are left out"
                : calls.Length < all.Length ? "trips with no time at their first or last stop are cut to the stops between times"
                : null;
            if (note is not null && feed.Runs(trip, _day))
                (faults[note] = faults.GetValueOrDefault(note) ?? []).Add(id);
        }

        string when = feed.IsUndated ? "" : $" on {date:O}";
        foreach ((string note, List<string> ids) in faults)
            feed.Source.Context.Warn($"{times.File.Path}: {note}: {ids.Count:N0}{when}, such as '{Excerpt.Of(ids[0])}'.");
    }

    /// <summary>Those that belong to the date itself.</summary>
    public IEnumerable<DayTrip> OwnTrips => _trips.Where(entry => _feed.Runs(entry.Trip, _day));

    /// <summary>Adds the departures of the date's own trips to the slots, of so many seconds each, that they fall in.</summary>
    public void CountDepartures(double[] slots, int slotSeconds)
    {
        foreach ((_, PlannedTrip trip, StopTime[] calls) in OwnTrips.Where(own => own.Calls[0].IsTimed))
        {
            int leaves = calls[0].Departure;
            (int first, int last) = trip.Headways is null ? (leaves / slotSeconds, leaves / slotSeconds) : (0, slots.Length);
            for (int slot = first; slot <= Math.Min(last, slots.Length - 1); slot++)
                slots[slot] += trip.DeparturesIn(new ServiceSpan(slot * slotSeconds, (slot + 1) * slotSeconds), leaves);
        }
    }

    /// <summary>Those that leave their first stop in a period, and how often.</summary>
    public IEnumerable<(DayTrip Trip, double Departures)> Leaving(ServiceSpan period) => _trips.Where(entry => entry.Calls[0].IsTimed)
        .Select(entry => (entry, Departures: _daysLater.Where(later => _feed.Runs(entry.Trip, _day + later))
            .Sum(later => entry.Trip.DeparturesIn(period.SeenFrom(later), entry.Calls[0].Departure))))
        .Where(entry => entry.Departures > 0);

    public IEnumerable<PeriodTrip> TripsIn(ServiceSpan period, int feedIndex)
    {
        foreach (((_, PlannedTrip trip, StopTime[] calls), double departures) in Leaving(period))
        {
            yield return new PeriodTrip(
                feedIndex, trip.Route, Array.ConvertAll(calls, call => call.Stop), TripTimes.Minutes(calls, PlaceOf),
                Array.ConvertAll(calls, call => call.Barred), departures, trip.Shape);
        }
    }

    private static bool CanBeRidden(ReadOnlySpan<StopTime> calls)
    {
        bool mayBeAboard = false;
        foreach (StopTime call in calls)
        {
            if (mayBeAboard && !call.Barred.HasFlag(Barred.Alighting))
                return true;
            mayBeAboard |= !call.Barred.HasFlag(Barred.Boarding);
        }

        return false;
    }

    private Coordinate PlaceOf(int stop) => _feed.Stops.GetAt(stop).Value.Position!.Value;
}
