using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>
/// The limits on the transfers that board in an hour, from door to door. Each is a stop's own, or is shared by the stops of a station or
/// of a named group. Two are equal if they limit the same stops alike.
/// </summary>
internal sealed class TransferLimits : IEquatable<TransferLimits>
{
    public const int None = -1;

    /// <summary>Joins the ids of stops and stations that share a capacity.</summary>
    private const char Joiner = '+';

    private TransferLimits(Share?[] shareOfStop)
    {
        IGrouping<Share?, int>[] limits = [.. Enumerable.Range(0, shareOfStop.Length)
            .Where(stop => shareOfStop[stop]?.Capacity < TransferCapacities.Boundless).GroupBy(stop => shareOfStop[stop])];
        Capacities = [.. limits.Select(limit => limit.Key!.Capacity)];
        Ids = [.. limits.Select(limit => limit.Key!.Id)];
        Stops = [.. limits.Select(limit => limit.ToArray())];
        LimitOfStop = [.. shareOfStop.Select(_ => None)];
        foreach ((int limit, int[] stops) in Stops.Index())
            Array.ForEach(stops, stop => LimitOfStop[stop] = limit);
    }

    /// <summary>By stop: its limit, or <see cref="None"/>.</summary>
    public int[] LimitOfStop { get; }

    /// <summary>By limit: transfers an hour, finite and perhaps 0.</summary>
    public double[] Capacities { get; }

    /// <summary>By limit: what <c>--capacity-at</c> calls it.</summary>
    public string[] Ids { get; }

    /// <summary>By limit: the stops that share it.</summary>
    public int[][] Stops { get; }

    public int Count => Capacities.Length;

    /// <summary>Null where no stop has a limit. A stop named alone stands before its group, and both before the capacity of all.</summary>
    /// <exception cref="InputException">An id is unknown, a stop is in two groups, or a stop's own capacity is negative.</exception>
    public static TransferLimits? Of(Scenario scenario, PlanRules rules)
    {
        DoorToDoorOptions options = rules.DoorToDoor ?? new DoorToDoorOptions();
        Network network = scenario.Network;
        TransferCapacities.ValidateOwn(network);
        Share?[] shares = [.. network.Stops.Select(stop => options.TransferCapacity is { } all && options.CapacityByStation
            ? new Share(stop.Station ?? stop.Id, all, IsNamed: false)
            : (options.TransferCapacity ?? stop.TransferCapacity) is { } own ? new Share(stop.Id, own, IsNamed: false) : null)];
        (Share Share, int[] Stops)[] named = [.. options.CapacityAt.OrderBy(entry => entry.Key, StringComparer.Ordinal)
            .Select(entry => (new Share(entry.Key, entry.Value, IsNamed: true), StopsOfGroup(network, entry.Key)))];
        foreach ((Share share, int[] stops) in named.OrderBy(group => network.IndexOf(group.Share.Id) >= 0 && group.Stops.Length == 1))
        {
            bool isAlone = stops.Length == 1 && network.IndexOf(share.Id) >= 0;
            foreach (int stop in stops)
            {
                Require.That(
                    isAlone || shares[stop] is not { IsNamed: true },
                    $"--capacity-at has stop '{network.Stops[stop].Id}' both in '{shares[stop]?.Id}' and in '{share.Id}'.");
                shares[stop] = share;
            }
        }

        return new TransferLimits(shares) is { Count: > 0 } limits ? limits : null;
    }

    /// <summary>Delays by limit as delays by stop.</summary>
    public double[] ByStop(double[] delays) => Array.ConvertAll(LimitOfStop, limit => limit == None ? 0 : delays[limit]);

    /// <summary>The transfers that count against a limit.</summary>
    public double TransfersAt(int limit, double[] transfersByStop)
    {
        double transfers = 0;
        foreach (int stop in Stops[limit])
            transfers += transfersByStop[stop];
        return transfers;
    }

    public bool Equals(TransferLimits? other) =>
        other is not null && LimitOfStop.SequenceEqual(other.LimitOfStop) && Capacities.SequenceEqual(other.Capacities);

    public override bool Equals(object? obj) => Equals(obj as TransferLimits);

    public override int GetHashCode() => HashCode.Combine(Count, Capacities[0]);

    // An id that holds the joiner is itself, if the network has it.
    private static int[] StopsOfGroup(Network network, string ids) => StopsNamed(network, ids) is { Length: > 0 } whole
        ? whole
        : [.. ids.Split(Joiner, StringSplitOptions.TrimEntries).SelectMany(id => StopsNamed(network, id) is { Length: > 0 } stops
            ? stops
            : throw new InputException($"--capacity-at names '{id}', which is no stop or station of the network.")).Distinct()];

    // A station may bear the id of one of its stops.
    private static int[] StopsNamed(Network network, string id) =>
        [.. Enumerable.Range(0, network.StopCount).Where(stop => network.Stops[stop].Id == id || network.Stops[stop].Station == id)];

    private sealed record Share(string Id, double Capacity, bool IsNamed);
}
