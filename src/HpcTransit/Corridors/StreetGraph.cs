using HpcTransit.Model;

namespace HpcTransit.Corridors;

/// <summary>One direction of <c>Network.Links[Link]</c>. Both directions between two nodes have the same <c>Street</c>.</summary>
internal sealed record Way(int From, int To, int Metres, int Link, int Street)
{
    /// <summary>Its own number, below twice the number of streets.</summary>
    public int Index => (2 * Street) + (From < To ? 0 : 1);
}

/// <summary>A path of at least one way.</summary>
internal sealed class Route(IEnumerable<Way> ways)
{
    private long? _metres;

    public Way[] Ways { get; } = [.. ways];

    public long Metres => _metres ??= Ways.Sum(way => (long)way.Metres);

    public IEnumerable<int> Nodes => Ways.Select(way => way.To).Prepend(Ways[0].From);
}

/// <summary>A network by length: of several links in one direction between two nodes, the shortest counts.</summary>
internal sealed class StreetGraph
{
    /// <param name="network">Every link must have a length.</param>
    public StreetGraph(Network network)
    {
        var streets = new Dictionary<(int, int), int>();
        var given = new List<Way>();
        foreach ((int index, Link link) in network.Links.Index().Where(entry => entry.Item.From != entry.Item.To))
        {
            (int, int) ends = (Math.Min(link.From, link.To), Math.Max(link.From, link.To));
            streets.TryAdd(ends, streets.Count);
            given.Add(new Way(link.From, link.To, Units.Metres(link.LengthKm!.Value), index, streets[ends]));
        }

        // A direction that the user gave stands before one implied by the opposite link.
        Way[] shortestFirst = [.. given.OrderBy(way => way.Metres)];
        IEnumerable<Way> implied = shortestFirst
            .Where(way => !network.Links[way.Link].IsDirected).Select(way => way with { From = way.To, To = way.From });
        Way[] ways = [.. shortestFirst.Concat(implied).DistinctBy(way => way.Index)];
        StreetCount = streets.Count;
        Leaving = ByNode(ways.ToLookup(way => way.From));
        Entering = ByNode(ways.ToLookup(way => way.To));

        Way[][] ByNode(ILookup<int, Way> lookup) =>
            [.. Enumerable.Range(0, network.StopCount).Select(node => lookup[node].ToArray())];
    }

    public int NodeCount => Leaving.Length;

    public int StreetCount { get; }

    public Way[][] Leaving { get; }

    public Way[][] Entering { get; }

    public Way? Find(int from, int to) => Array.Find(Leaving[from], way => way.To == to);
}
