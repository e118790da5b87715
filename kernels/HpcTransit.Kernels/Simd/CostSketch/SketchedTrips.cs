using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.CostSketch;

/// <summary>
/// Holds each pair's journey. When lines change, it looks again only at the pairs that used a ride which got slower, or could use
/// one which got quicker. To settle, it passes once over all pairs in turn, and searches only for those that a stop's filling
/// earlier or later bears on.
/// </summary>
internal sealed unsafe class SketchedTrips<TVector, TOps> : ICostSketch
    where TVector : unmanaged
    where TOps : IVectors<TVector, ushort>
{
    private const int NoStop = -1, MostLinesWorthChanging = 12;

    private readonly int _stops, _penalty;

    // In place of a stop to change at.
    private readonly ushort _direct, _unserved;

    private readonly SketchLines _lines;
    private readonly SketchLegs _legs;
    private readonly JourneyRows<TVector, TOps> _from, _to;
    private readonly PlanBatch _oneLine = new();
    private readonly StopRations _rations;
    private readonly AlignedBuffer<ushort> _stopNumbers;

    // By rank, from 1.
    private TripPair[] _demand = [];
    private Journey[] _journeys = [];
    private ulong[] _doubted = [];

    // While settling: for each rank the first of the stops that wait for that pair, and for each stop the next.
    private short[] _firstWaiting = [];
    private readonly short[] _nextWaiting;

    private (int Rank, Journey Before)[] _moved = new (int, Journey)[1024];
    private RideChange[] _changes = [];
    private int _movedCount, _changeCount;
    private long _transfers, _keptTransfers;

    public SketchedTrips(CostInstance instance, RideScale scale, int lines, int mostCalls)
    {
        (_stops, _penalty) = (instance.StopCount, scale.Penalty);
        (_direct, _unserved) = ((ushort)_stops, (ushort)(_stops + 1));
        _lines = new SketchLines(instance, scale, lines, mostCalls);
        _legs = new SketchLegs(_stops, scale, _lines, mostCalls);
        (_from, _to, _nextWaiting) = (new(_stops), new(_stops), new short[_stops]);
        (_rations, _stopNumbers) = (new StopRations(instance.Capacities, _from.Stride), new(_from.Stride));
        for (int stop = 0; stop < _stops; stop++)
            _stopNumbers.Start[stop] = (ushort)stop;
    }

    public bool IsSettled => _rations.IsSlack;

    public long Crowding => _rations.Crowding();

    public CostScore Load(PackedPlan plan, TripPair[] pairs)
    {
        int differing = 0;
        for (int line = 0; line < plan.LineCount; line++)
            differing += plan[line].SequenceEqual(_lines[line].Stops) ? 0 : 1;
        if (pairs != _demand || differing > MostLinesWorthChanging)
            return LoadAfresh(plan, pairs);
        for (int line = 0; line < plan.LineCount; line++)
        {
            if (!plan[line].SequenceEqual(_lines[line].Stops))
                Change(line, plan[line]);
        }

        return _lines.Score(_transfers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CostScore Try(int first, int second, PackedPlan lines)
    {
        ReadOnlySpan<RideChange> changes = _legs.Replace(first, second, lines);
        Buffers.Grow(ref _changes, _changeCount = changes.Length);
        changes.CopyTo(_changes);

        // A journey that got slower is known by the rides as they were, and one that got quicker by the rides as they are.
        foreach (RideChange change in changes)
        {
            if (change.After > change.Before)
                Doubt(change.From, change.To, change.Before);
        }

        foreach (RideChange change in changes)
            SetRide(change.From, change.To, change.After);
        foreach (RideChange change in changes)
        {
            if (change.After < change.Before)
                Doubt(change.From, change.To, change.After);
        }

        _from.TakeDoubts(_doubted);
        _to.TakeDoubts(_doubted);
        RerouteDoubted();
        return _lines.Score(_transfers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CostScore Settle()
    {
        ReadOnlySpan<ushort> fillers = _rations.KeptFillers;
        for (int stop = 0; stop < _stops; stop++)
        {
            if (fillers[stop] is StopRations.Open or StopRations.Shut)
                continue;
            Carry(_journeys[fillers[stop]], stop, -_rations.Shares[stop]);
            _rations.Shares[stop] = 0;
            Await(stop, fillers[stop]);
        }

        _rations.Reopen();
        for (int rank = NextUnsettled(1); rank <= _demand.Length; rank = NextUnsettled(rank + 1))
        {
            Serve(rank);

            // A stop that used to be full by now waits for each pair that would gain by it, until it is.
            for (int stop = _firstWaiting[rank], next; stop != NoStop; stop = next)
            {
                next = _nextWaiting[stop];
                if (_rations.Room[stop] > 0 && NextToGain(stop, rank + 1) is var gainer && gainer <= _demand.Length)
                    Await(stop, gainer);
            }

            _firstWaiting[rank] = NoStop;
        }

        return _lines.Score(_transfers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        foreach ((int rank, _) in _moved.AsSpan(0, _movedCount))
            Publish(_journeys[rank]);
        (_movedCount, _keptTransfers) = (0, _transfers);
        _legs.Keep();
        _rations.Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        for (int index = _movedCount - 1; index >= 0; index--)
            _journeys[_moved[index].Rank] = _moved[index].Before;
        foreach (RideChange change in _changes.AsSpan(0, _changeCount))
            SetRide(change.From, change.To, change.Before);
        (_movedCount, _transfers) = (0, _keptTransfers);
        _legs.Undo();
        _rations.Undo();
    }

    private void Change(int line, ReadOnlySpan<LineStop> stops)
    {
        _oneLine.Clear();
        _oneLine.AddLine(stops);
        _oneLine.EndPlan();
        Try(line, ICostSketch.NoLine, _oneLine[0]);
        if (!IsSettled)
            Settle();
        Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CostScore LoadAfresh(PackedPlan plan, TripPair[] pairs)
    {
        _lines.Load(plan);
        _legs.Load();
        _from.Clear();
        _to.Clear();
        for (int line = 0; line < plan.LineCount; line++)
        {
            foreach (LineStop from in plan[line])
            {
                foreach (LineStop to in plan[line])
                    SetRide(from.Stop, to.Stop, _legs.UnitsOf(from.Stop, to.Stop));
            }
        }

        Reserve(pairs);
        _rations.Reopen();
        Array.Clear(_rations.Shares);
        (_transfers, _movedCount) = (0, 0);
        for (int rank = 1; rank <= pairs.Length; rank++)
        {
            TripPair pair = pairs[rank - 1];
            _journeys[rank] = new Journey { From = (ushort)pair.From, To = (ushort)pair.To, Via = _unserved };
            _from.Ranks(pair.From)[pair.To] = _to.Ranks(pair.To)[pair.From] = (ushort)rank;
            Serve(rank);
            Publish(_journeys[rank]);
            _movedCount = 0;
        }

        CostScore score = _lines.Score(_transfers);
        Keep();
        return score;
    }

    private void Reserve(TripPair[] pairs)
    {
        _demand = pairs;
        if (_journeys.Length > pairs.Length)
            return;
        (_journeys, _firstWaiting) = (new Journey[pairs.Length + 1], new short[pairs.Length + 1]);
        _doubted = new ulong[(pairs.Length / 64) + 1];
        Array.Fill(_firstWaiting, (short)NoStop);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetRide(int from, int to, ushort units) => _from.Rides(from)[to] = _to.Rides(to)[from] = units;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Publish(in Journey journey) =>
        _from.Journeys(journey.From)[journey.To] = _to.Journeys(journey.To)[journey.From] = journey.Units;

    /// <summary>Doubts the pairs that could take a ride alone, first or second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Doubt(int from, int to, ushort units)
    {
        int rank = _from.Ranks(from)[to];
        _doubted[rank >> 6] |= 1UL << rank;
        ushort* fillers = _rations.Fillers;
        if (fillers[to] != StopRations.Shut)
            _from.Doubt(from, to, (ushort)(units + _penalty), (ushort)(fillers[to] - 1));
        if (fillers[from] != StopRations.Shut)
            _to.Doubt(to, from, (ushort)(units + _penalty), (ushort)(fillers[from] - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RerouteDoubted()
    {
        (ulong[] doubted, long[] room) = (_doubted, _rations.Room);

        // Rank 0 is no pair.
        doubted[0] &= ~1UL;
        for (int word = 0; word <= _demand.Length / 64; word++)
        {
            for (ulong bits = doubted[word]; bits != 0; bits &= bits - 1)
            {
                int rank = (word * 64) + BitOperations.TrailingZeroCount(bits);
                ref Journey journey = ref Note(rank);
                int before = journey.Via;
                Route(ref journey, rank);
                if (journey.Via == before)
                    continue;
                Carry(journey, before, -journey.Trips);
                Carry(journey, journey.Via, journey.Trips);
                room[before] += journey.Trips;
                room[journey.Via] -= journey.Trips;
            }

            doubted[word] = 0;
        }
    }

    /// <summary>Gives pairs their room while each still fits where it changes and no stop waits for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextUnsettled(int rank)
    {
        fixed (Journey* journeys = _journeys)
        fixed (long* room = _rations.Room)
        fixed (short* waiting = _firstWaiting)
        {
            for (int last = _demand.Length; rank <= last; rank++)
            {
                long left = room[journeys[rank].Via] - journeys[rank].Trips;
                if (left <= 0 || waiting[rank] != NoStop)
                    break;
                room[journeys[rank].Via] = left;
            }
        }

        return rank;
    }

    /// <summary>The first pair from a rank on to which a change at a stop is at least as quick as its journey.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NextToGain(int stop, int rank)
    {
        ushort* firstRides = _to.Rides(stop), secondRides = _from.Rides(stop);
        fixed (Journey* journeys = _journeys)
        {
            (int last, int penalty) = (_demand.Length, _penalty);
            while (rank <= last && firstRides[journeys[rank].From] + secondRides[journeys[rank].To] + penalty > journeys[rank].Units)
                rank++;
        }

        return rank;
    }

    private void Await(int stop, int rank) => (_nextWaiting[stop], _firstWaiting[rank]) = (_firstWaiting[rank], (short)stop);

    /// <summary>Serves a pair in its turn, from the room that the earlier ones have left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Serve(int rank)
    {
        ref Journey journey = ref Note(rank);
        (int before, long aboard, long[] room) = (journey.Via, journey.Trips, _rations.Room);
        journey.Trips = _demand[rank - 1].Trips;
        for (Route(ref journey, rank); room[journey.Via] <= journey.Trips; Route(ref journey, rank))
        {
            long share = _rations.Shares[journey.Via] = room[journey.Via];
            Carry(journey, journey.Via, share);
            (_rations.Fillers[journey.Via], room[journey.Via]) = ((ushort)rank, 0);
            journey.Trips -= share;
        }

        room[journey.Via] -= journey.Trips;
        if (journey.Via == before && journey.Trips == aboard)
            return;
        Carry(journey, before, -aboard);
        Carry(journey, journey.Via, journey.Trips);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Journey Note(int rank)
    {
        if (_movedCount == _moved.Length)
            Array.Resize(ref _moved, 2 * _movedCount);
        _moved[_movedCount++] = (rank, _journeys[rank]);
        return ref _journeys[rank];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Route(ref Journey journey, int rank)
    {
        ushort* rides = _from.Rides(journey.From);
        (int units, int via) = _from.QuickestChange(rides, _to.Rides(journey.To), _rations.Fillers, _stopNumbers.Start, (ushort)rank);

        // A direct ride wins a tie, so it has the lower tag.
        long change = ((long)(units + _penalty) << 17) | (1L << 16) | (uint)via, direct = ((long)rides[journey.To] << 17) | _direct;
        long best = Least(Least(change, direct), ((long)RideScale.NoJourney << 17) | _unserved);
        (journey.Units, journey.Via) = ((ushort)(best >> 17), (ushort)best);

        static long Least(long a, long b) => b + ((a - b) & ((a - b) >> 63));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Carry(in Journey journey, int via, long trips)
    {
        if (via == _direct)
        {
            _legs.Carry(journey.From, journey.To, trips);
        }
        else if (via != _unserved)
        {
            _legs.Carry(journey.From, via, trips);
            _legs.Carry(via, journey.To, trips);
            _transfers += trips;
        }
    }

    /// <summary>How a pair travels. A filler's trips are those left after its shares.</summary>
    private struct Journey
    {
        public ushort From, To, Via, Units;
        public long Trips;
    }
}
