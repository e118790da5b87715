using System.Globalization;
using System.Runtime.InteropServices;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>What riders may not do at a call.</summary>
[Flags]
internal enum Barred : byte
{
    Nothing = 0,
    Boarding = 1,
    Alighting = 2,
}

/// <summary>A row of stop_times.txt. Its times are both <see cref="Blank"/> or neither; a distance that is not given is NaN.</summary>
internal readonly record struct StopTime(uint Sequence, int Stop, int Arrival, int Departure, float Distance, Barred Barred)
{
    public const int Blank = -1;

    public bool IsTimed => Departure != Blank;
}

/// <summary>Reads stop_times.txt in one pass, and keeps the rows of the wanted trips alone.</summary>
internal sealed class StopTimes
{
    private const int NotAvailable = 1;
    private static readonly string[] OnDemandColumns = ["location_id", "location_group_id", "start_pickup_drop_off_window"];
    private readonly FeedSchedule _feed;
    private readonly bool[] _isWanted;
    private readonly List<StopTime>?[] _calls;
    private readonly HashSet<int> _onDemand = [];
    private readonly Tally _strayTrips = new(), _repeats = new();
    private readonly int _tripId, _sequence;
    private readonly int? _stopId, _arrival, _departure, _distance, _pickup, _dropOff;
    private readonly int[] _areas;

    // A trip's rows mostly stand together, and so go into a list of just their size.
    private readonly List<StopTime> _pending = [];
    private (string Id, int Index) _current = ("", -1);
    private int _kept;

    public StopTimes(FeedSchedule feed, bool[] isWanted)
    {
        (_feed, _isWanted, _calls) = (feed, isWanted, new List<StopTime>?[isWanted.Length]);
        Table table = feed.Source.Required("stop_times");
        (_tripId, _sequence) = (table.Require("trip_id"), table.Require("stop_sequence"));
        _areas = [.. OnDemandColumns.Select(name => table.Find(name)).OfType<int>()];
        _stopId = _areas.Length > 0 ? table.Find("stop_id") : table.Require("stop_id");
        _arrival = table.Find("arrival_time");
        bool needsDepartures = feed.IsTimetable && _areas.Length == 0 && _arrival is null;
        _departure = needsDepartures ? table.Require("departure_time") : table.Find("departure_time");
        (_distance, _pickup, _dropOff) = (table.Find("shape_dist_traveled"), table.Find("pickup_type"), table.Find("drop_off_type"));
        File = table.File;
        if (feed.Stops.Count == 0 && _areas.Length == 0)
            throw new InputException(feed.Source.Path, null, "the feed's stops.txt is missing or empty.");

        ReadRows(table);
        Flush();
        File.RequireCount(_kept, InputLimits.StopTimes, "stop times on the days that are read", null);
        foreach (List<StopTime> calls in _calls.OfType<List<StopTime>>())
            PutInOrder(calls);
        _strayTrips.Warn(File, feed.Source.Context, "the trip is not in trips.txt, and is left out");
        _repeats.Warn(File, feed.Source.Context, "a trip has the same stop_sequence again; the first counts");
    }

    public InputFile File { get; }

    /// <summary>A trip's calls at fixed stops, in order. They are handed over, and not kept.</summary>
    public Span<StopTime> Take(int trip)
    {
        (List<StopTime>? calls, _calls[trip]) = (_calls[trip], null);
        return CollectionsMarshal.AsSpan(calls);
    }

    /// <summary>Whether a trip has a row with an area or a window of time, for riders who book it.</summary>
    public bool IsOnDemand(int trip) => _onDemand.Contains(trip);

    // Only the wanted trips' rows are judged, so that other days' rows do not hide that most of these are wrong.
    private void ReadRows(Table table)
    {
        Blemishes badCalls = FeedSource.BadRows(table), badTimes = FeedSource.BadRows(table, "The call counts as one with no time");
        Action<TableRow> addCall = AddCall, addTimes = AddTimes, noteUnread = _feed.Unread.Watch(table);
        foreach (TableRow row in _feed.Source.RowsOf(table))
        {
            if (!TurnToTripOf(row) || _kept > InputLimits.StopTimes)
                continue;
            noteUnread(row);
            if (_stopId is null || NamesArea(row))
                _onDemand.Add(_current.Index);
            else if (badCalls.TryRead(row, addCall))
                badTimes.TryRead(row, addTimes);
        }

        badCalls.Settle(_feed.Source.Context);
        badTimes.Settle(_feed.Source.Context);
    }

    /// <summary>Whether that trip is wanted.</summary>
    private bool TurnToTripOf(TableRow row)
    {
        if ((row.OptionalText(_tripId) ?? "") is var id && id != _current.Id)
        {
            Flush();
            _current = (id, FeedCells.IndexOf(id, _feed.Trips));
        }

        _strayTrips.CountIf(_current.Index < 0, row.Line);
        return _current.Index >= 0 && _isWanted[_current.Index];
    }

    private void AddCall(TableRow row)
    {
        string id = row.Text(_stopId!.Value);
        int stop = FeedCells.IndexOf(id, _feed.Stops);
        if (stop < 0 || (_feed.IsTimetable && _feed.Stops.GetAt(stop).Value.Position is null))
            throw row.Error($"stop '{Excerpt.Of(id)}' {(stop < 0 ? "is not" : "has no position")} in stops.txt.");
        double sequence = row.Number(_sequence);
        if (sequence is < 0 or > uint.MaxValue || !double.IsInteger(sequence))
            throw row.Error("'stop_sequence' must be a whole number, 0 or more.");
        _pending.Add(new StopTime(
            (uint)sequence, stop, StopTime.Blank, StopTime.Blank, Distance(row),
            (FeedCells.OptionalNumber(row, _pickup) == NotAvailable ? Barred.Boarding : Barred.Nothing)
                | (FeedCells.OptionalNumber(row, _dropOff) == NotAvailable ? Barred.Alighting : Barred.Nothing)));
        _kept++;
    }

    private void AddTimes(TableRow row)
    {
        int? arrival = Time(row, _arrival), departure = Time(row, _departure);
        if ((arrival ?? departure) is { } either)
            _pending[^1] = _pending[^1] with { Arrival = either, Departure = departure ?? either };
    }

    private static int? Time(TableRow row, int? column) => row.IsMissing(column) ? null : FeedCells.Time(row, column!.Value);

    // One that cannot be read is no reason to lose the call, as the straight line will serve.
    private float Distance(TableRow row) => row.OptionalText(_distance) is not { } text ? float.NaN
        : float.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out float distance) ? distance
        : (float)(Numeral.Of(text).WithComma ?? double.NaN);

    private bool NamesArea(TableRow row)
    {
        foreach (int column in _areas)
        {
            if (!row.IsMissing(column))
                return true;
        }

        return false;
    }

    private void Flush()
    {
        if (_pending.Count > 0)
            (_calls[_current.Index] ??= []).AddRange(_pending);
        _pending.Clear();
    }

    private void PutInOrder(List<StopTime> calls)
    {
        int rising = 1;
        while (rising < calls.Count && calls[rising - 1].Sequence < calls[rising].Sequence)
            rising++;
        if (rising >= calls.Count)
            return;
        StopTime[] sorted = [.. calls.OrderBy(call => call.Sequence)];
        calls.Clear();
        foreach (StopTime call in sorted)
        {
            bool isRepeat = calls.Count > 0 && calls[^1].Sequence == call.Sequence;
            _repeats.CountIf(isRepeat, null);
            if (!isRepeat)
                calls.Add(call);
        }
    }
}
