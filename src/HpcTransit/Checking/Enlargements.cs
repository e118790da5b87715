using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>How the trips would go if one stop had room for one more transfer an hour.</summary>
internal sealed class Enlargement
{
    /// <summary>The trips that each option gains, or loses, in thousandths. Their sum is what is no longer unserved.</summary>
    public List<(TripOption Option, long MilliTrips)> Shifts { get; } = [];

    /// <summary>By stop: the room that is left there, beyond what is left without the enlargement.</summary>
    public Dictionary<int, long> SpareRoom { get; } = [];
}

/// <summary>
/// Follows an <see cref="Enlargement"/> of every limited stop through one assignment, and gets exactly what assigning again for
/// each would. A pair that takes the spare room gives up as much of its slowest option, which leaves spare room there for a later
/// pair. So only a pair that a stop with spare room turns away can choose differently.
/// </summary>
internal sealed class Enlargements
{
    private readonly Enlargement?[] _ofStop;
    private readonly HashSet<Enlargement>[] _withSpareRoomAt;
    private readonly HashSet<Enlargement> _affected = [];
    private readonly Func<TripOption, long> _roomOf;

    /// <param name="capacities">By stop.</param>
    /// <param name="roomOf">What an option can still take as the assignment stands.</param>
    public Enlargements(long[] capacities, Func<TripOption, long> roomOf)
    {
        _roomOf = roomOf;
        _ofStop = Array.ConvertAll(capacities, capacity => capacity == CostOptions.Unlimited ? null : new Enlargement());
        _withSpareRoomAt = Array.ConvertAll(capacities, _ => new HashSet<Enlargement>());
        for (int stop = 0; stop < capacities.Length; stop++)
        {
            if (_ofStop[stop] is { } enlargement)
                SetSpareRoom(enlargement, stop, Units.MilliTrips(1));
        }
    }

    /// <summary>Null for a stop that has no limit.</summary>
    public Enlargement? this[int stop] => _ofStop[stop];

    public bool HaveSpareRoomAt(int stop) => _withSpareRoomAt[stop].Count > 0;

    /// <summary>Call before a pair is served, with its options in order of choice.</summary>
    public void Follow(long milliTrips, List<TripOption> options)
    {
        _affected.Clear();
        long left = milliTrips;
        foreach (TripOption option in options)
        {
            left -= _roomOf(option);
            if (left <= 0)
                break;
            _affected.UnionWith(_withSpareRoomAt[option.Via]);
        }

        foreach (Enlargement enlargement in _affected)
            Serve(enlargement, milliTrips, options);
    }

    private void Serve(Enlargement enlargement, long milliTrips, List<TripOption> options)
    {
        long left = milliTrips, leftIfEnlarged = milliTrips;
        foreach (TripOption option in options)
        {
            long room = _roomOf(option), spare = enlargement.SpareRoom.GetValueOrDefault(option.Via);
            long taken = Math.Min(left, room), takenIfEnlarged = Math.Min(leftIfEnlarged, room + spare);
            (left, leftIfEnlarged) = (left - taken, leftIfEnlarged - takenIfEnlarged);
            if (takenIfEnlarged == taken)
                continue;
            enlargement.Shifts.Add((option, takenIfEnlarged - taken));
            if (!option.IsDirect && _ofStop[option.Via] is not null)
                SetSpareRoom(enlargement, option.Via, spare + taken - takenIfEnlarged);
        }
    }

    private void SetSpareRoom(Enlargement enlargement, int stop, long milliTrips)
    {
        enlargement.SpareRoom[stop] = milliTrips;
        if (milliTrips > 0)
            _withSpareRoomAt[stop].Add(enlargement);
        else
            _withSpareRoomAt[stop].Remove(enlargement);
    }
}
