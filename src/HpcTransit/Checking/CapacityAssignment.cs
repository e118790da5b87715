using System.Runtime.CompilerServices;
using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>
/// Puts trips on journeys of at most one transfer. Pairs go by falling demand; each fills its fastest option until that
/// stop's capacity is used up, then the next. Amounts are thousandths of a trip.
/// </summary>
internal sealed class CapacityAssignment
{
    private const int LargestKept = 20;

    private readonly DirectRide[][] _rides;
    private readonly long[] _capacities;
    private readonly int _penaltySeconds;
    private readonly List<TripOption> _options = [];
    private readonly PriorityQueue<Pair, Pair> _largestUnserved = new(Comparer<Pair>.Create((a, b) => InServingOrder(b, a)));

    public CapacityAssignment(RideGraph graph, Demand demand, long[] capacities, int penaltySeconds)
    {
        (_rides, _capacities, _penaltySeconds) = (DirectRides.Of(graph), capacities, penaltySeconds);
        Loads = new RideLoads(graph);
        UnservedFrom = new long[demand.Size];
        Enlargements = new Enlargements(capacities, RoomOf);
        List<Pair> competing = ServeUncontested(demand);
        competing.Sort(InServingOrder);
        competing.ForEach(ServeInTurn);
    }

    public RideLoads Loads { get; }

    public Enlargements Enlargements { get; }

    public long Direct { get; private set; }

    public long Unserved { get; private set; }

    public long[] UnservedFrom { get; }

    public IEnumerable<UnservedPair> LargestUnserved => _largestUnserved.UnorderedItems
        .Select(item => item.Element)
        .Order(Comparer<Pair>.Create(InServingOrder))
        .Select(pair => new UnservedPair(pair.From, pair.To, pair.MilliTrips / Units.MilliPerTrip));

    private static int InServingOrder(Pair a, Pair b) => (b.MilliTrips, a.From, a.To).CompareTo((a.MilliTrips, b.From, b.To));

    /// <summary>Settles the pairs whose best option no capacity limits, for which order does not matter, and returns the others.</summary>
    private List<Pair> ServeUncontested(Demand demand)
    {
        var competing = new List<Pair>();
        var best = new TripOption[_rides.Length];
        for (int origin = 0; origin < _rides.Length; origin++)
        {
            if (!demand.From(origin).IsEmpty)
                FindBestOptions(origin, best);
            foreach (Flow flow in demand.From(origin))
            {
                var pair = new Pair(origin, flow.To, flow.MilliTrips);
                TripOption option = best[flow.To];
                if (!option.Exists)
                    Drop(pair);
                else if (option.IsDirect || _capacities[option.Via] == CostOptions.Unlimited)
                    Carry(option, pair.MilliTrips);
                else
                    competing.Add(pair);
            }
        }

        return competing;
    }

    // An option must be strictly faster to win, so ties go to the direct ride and then the first stop.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBestOptions(int origin, TripOption[] best)
    {
        Array.Fill(best, TripOption.None);
        foreach (DirectRide ride in _rides[origin])
            best[ride.To] = TripOption.Direct(ride);
        foreach (DirectRide first in _rides[origin])
        {
            foreach (DirectRide second in _rides[first.To])
            {
                long seconds = first.Seconds + _penaltySeconds + second.Seconds;
                if (seconds < best[second.To].Seconds)
                    best[second.To] = new TripOption(seconds, first.To, first, second);
            }
        }
    }

    private void ServeInTurn(Pair pair)
    {
        ListOptions(pair);
        Enlargements.Follow(pair.MilliTrips, _options);
        long left = pair.MilliTrips;
        foreach (TripOption option in _options)
        {
            long taken = Math.Min(left, RoomOf(option));
            Carry(option, taken);
            left -= taken;
        }

        Drop(pair with { MilliTrips = left });
    }

    /// <summary>Lists, in order of choice, the best option that can take the whole pair and all before it that could have room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListOptions(Pair pair)
    {
        _options.Clear();
        TripOption ample = Find(pair.From, pair.To) is { } direct ? TripOption.Direct(direct) : TripOption.None;

        // Lines run both ways, so the stops that have a ride to the destination are those that it has a ride to.
        DirectRide[] around = _rides[pair.To];
        int at = 0;
        foreach (DirectRide first in _rides[pair.From])
        {
            while (at < around.Length && around[at].To < first.To)
                at++;
            if (at == around.Length || around[at].To != first.To || (RoomAt(first.To) == 0 && !Enlargements.HaveSpareRoomAt(first.To)))
                continue;
            DirectRide second = Find(first.To, pair.To)!.Value;
            var option = new TripOption(first.Seconds + _penaltySeconds + second.Seconds, first.To, first, second);
            if (option.Seconds >= ample.Seconds)
                continue;
            if (RoomOf(option) >= pair.MilliTrips)
                ample = option;
            else
                _options.Add(option);
        }

        if (ample.Exists)
            _options.Add(ample);
        _options.Sort(TripOption.InOrderOfChoice);
    }

    private DirectRide? Find(int from, int to) =>
        _rides[from].AsSpan().BinarySearch(new Destination(to)) is >= 0 and int index ? _rides[from][index] : null;

    private long RoomAt(int stop) => _capacities[stop] - Loads.Transfers[stop];

    private long RoomOf(TripOption option) => option.IsDirect ? CostOptions.Unlimited : RoomAt(option.Via);

    private void Carry(TripOption option, long milliTrips)
    {
        option.AddTo(Loads, milliTrips);
        Direct += option.IsDirect ? milliTrips : 0;
    }

    private void Drop(Pair pair)
    {
        if (pair.MilliTrips == 0)
            return;
        Unserved += pair.MilliTrips;
        UnservedFrom[pair.From] += pair.MilliTrips;
        if (_largestUnserved.Count < LargestKept)
            _largestUnserved.Enqueue(pair, pair);
        else if (pair.MilliTrips >= _largestUnserved.Peek().MilliTrips)
            _largestUnserved.EnqueueDequeue(pair, pair);
    }

    private readonly record struct Pair(int From, int To, long MilliTrips);

    private readonly record struct Destination(int Stop) : IComparable<DirectRide>
    {
        public int CompareTo(DirectRide other) => Stop.CompareTo(other.To);
    }
}
