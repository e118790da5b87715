using HpcTransit.Model;

namespace HpcTransit.Checking.Rail;

/// <summary>What any line plan for a scenario must carry: each pair's passengers, and each link's load and limits.</summary>
internal sealed class RailTraffic
{
    private readonly Scenario _scenario;

    public RailTraffic(Scenario scenario)
    {
        _scenario = scenario;
        IsDirected = scenario.Network.IsDirected;
        Dictionary<(int, int), long> loads = Loads();
        Links = [.. Enumerable.Range(0, scenario.Network.StopCount)
            .SelectMany(from => scenario.Network.ArcsFrom(from).ToArray().Select(arc => (Key: Key(from, arc.To), arc.Link)))
            .OrderBy(arc => arc.Link)
            .GroupBy(arc => arc.Key, arc => scenario.Network.Links[arc.Link].Figures)
            .Select(link => new LinkUse(link.Key.From, link.Key.To, loads.GetValueOrDefault(link.Key) / Units.MilliPerTrip)
            {
                MinTrains = link.Max(figures => Figure(figures, TrainLimits.Least)),
                MaxTrains = link.Min(figures => Figure(figures, TrainLimits.Most)),
            })];

        static double? Figure(IReadOnlyDictionary<string, double> figures, string name) =>
            figures.TryGetValue(name, out double value) ? value : null;
    }

    public bool IsDirected { get; }

    /// <summary>Every link, with no trains on it.</summary>
    public IReadOnlyList<LinkUse> Links { get; }

    public double Passengers { get; private set; }

    /// <summary>How a link or a pair is known: on a two-way network, by its lower index first.</summary>
    public (int From, int To) Key(int from, int to) => IsDirected || from < to ? (from, to) : (to, from);

    public IEnumerable<(int From, int To)> LinksAlong(IReadOnlyList<int> stops) => stops.Zip(stops.Skip(1), Key);

    public PassengerPaths PathsFrom(int origin) => new(_scenario.Network, IsDirected, origin);

    public long MilliTrips(int from, int to) =>
        IsDirected ? OneWay(from, to) : from < to ? Math.Max(OneWay(from, to), OneWay(to, from)) : 0;

    private long OneWay(int from, int to)
    {
        ReadOnlySpan<Flow> flows = _scenario.Demand.From(from);
        int found = flows.BinarySearch(new Flow(to, 0), ByDestination);
        return found < 0 ? 0 : flows[found].MilliTrips;
    }

    private static Comparer<Flow> ByDestination { get; } = Comparer<Flow>.Create((one, other) => one.To.CompareTo(other.To));

    private Dictionary<(int, int), long> Loads()
    {
        var loads = new Dictionary<(int, int), long>();
        long total = 0;
        for (int origin = 0; origin < _scenario.Network.StopCount; origin++)
        {
            PassengerPaths? paths = null;
            for (int destination = 0; destination < _scenario.Network.StopCount; destination++)
            {
                long trips = MilliTrips(origin, destination);
                total += trips;
                int[] path = trips == 0 ? [] : (paths ??= PathsFrom(origin)).To(destination);
                for (int step = 1; step < path.Length; step++)
                    loads[Key(path[step - 1], path[step])] = loads.GetValueOrDefault(Key(path[step - 1], path[step])) + trips;
            }
        }

        Passengers = total / Units.MilliPerTrip;
        return loads;
    }
}
