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
    private const int NoStop = -1;
    private static readonly Option None = new(long.MaxValue, NoStop, default, default);

    private readonly DirectRide[][] _rides;
    private readonly long[] _capacities;
    private readonly int _penaltySeconds;
    private readonly PriorityQueue<Pair, Pair> _largestUnserved = new(Comparer<Pair>.Create((a, b) => InServingOrder(b, a)));

    public CapacityAssignment(RideGraph graph, Demand demand, long[] capacities, int penaltySeconds)
    {
        (_rides, _capacities, _penaltySeconds) = (DirectRides.Of(graph), capacities, penaltySeconds);
        Loads = new RideLoads(graph);
        UnservedFrom = new long[demand.Size];
        List<Pair> competing = ServeUncontested(demand);
        competing.Sort(InServingOrder);
        competing.ForEach(ServeInTurn);
    }

    public RideLoads Loads { get; }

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
        var best = new Option[_rides.Length];
        for (int origin = 0; origin < _rides.Length; origin++)
        {
            FindBestOptions(origin, best);
            foreach (Flow flow in demand.From(origin))
            {
                var pair = new Pair(origin, flow.To, flow.MilliTrips);
                Option option = best[flow.To];
                if (!option.Exists)
                    Drop(pair);
                else if (option.Via == NoStop || _capacities[option.Via] == CostOptions.Unlimited)
                    Carry(option, pair.MilliTrips);
                else
                    competing.Add(pair);
            }
        }

        return competing;
    }

    // Here and below, an option must be strictly faster to win, so ties go to the direct ride and then the first stop.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindBestOptions(int origin, Option[] best)
    {
        Array.Fill(best, None);
        foreach (DirectRide ride in _rides[origin])
            best[ride.To] = new Option(ride.Seconds, NoStop, ride, default);
        foreach (DirectRide first in _rides[origin])
        {
            if (_capacities[first.To] == 0)
                continue;
            foreach (DirectRide second in _rides[first.To])
            {
                long seconds = first.Seconds + _penaltySeconds + second.Seconds;
                if (seconds < best[second.To].Seconds)
                    best[second.To] = new Option(seconds, first.To, first, second);
            }
        }
    }

    private void ServeInTurn(Pair pair)
    {
        long left = pair.MilliTrips;
        while (left > 0 && BestWithRoom(pair) is { Exists: true } option)
        {
            long taken = option.Via == NoStop ? left : Math.Min(left, RoomAt(option.Via));
            Carry(option, taken);
            left -= taken;
        }

        Drop(pair with { MilliTrips = left });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Option BestWithRoom(Pair pair)
    {
        Option best = Find(pair.From, pair.To) is { } direct ? new Option(direct.Seconds, NoStop, direct, default) : None;

        // Lines run both ways, so the stops that have a ride to the destination are those that it has a ride to.
        DirectRide[] around = _rides[pair.To];
        int at = 0;
        foreach (DirectRide first in _rides[pair.From])
        {
            while (at < around.Length && around[at].To < first.To)
                at++;
            if (at == around.Length || around[at].To != first.To || RoomAt(first.To) == 0)
                continue;
            DirectRide second = Find(first.To, pair.To)!.Value;
            long seconds = first.Seconds + _penaltySeconds + second.Seconds;
            if (seconds < best.Seconds)
                best = new Option(seconds, first.To, first, second);
        }

        return best;
    }

    private DirectRide? Find(int from, int to) =>
        _rides[from].AsSpan().BinarySearch(new Destination(to)) is >= 0 and int index ? _rides[from][index] : null;

    private long RoomAt(int stop) => _capacities[stop] - Loads.Transfers[stop];

    private void Carry(Option option, long milliTrips)
    {
        Loads.AddRide(option.First.Board, option.First.Alight, milliTrips);
        if (option.Via == NoStop)
        {
            Direct += milliTrips;
            return;
        }

        Loads.AddRide(option.Second.Board, option.Second.Alight, milliTrips);
        Loads.Transfers[option.Via] += milliTrips;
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

    /// <summary>A direct ride, or two rides that meet at <c>Via</c>.</summary>
    private readonly record struct Option(long Seconds, int Via, DirectRide First, DirectRide Second)
    {
        public bool Exists => Seconds != long.MaxValue;
    }

    private readonly record struct Destination(int Stop) : IComparable<DirectRide>
    {
        public int CompareTo(DirectRide other) => Stop.CompareTo(other.To);
    }
}
