namespace HpcTransit.Corridors;

/// <summary>
/// Streets and nodes that the same corridors use, and that so count together, once. <c>Pairs</c> of ends can use them.
/// </summary>
internal readonly record struct Piece(long Metres, double Score, int Pairs);

/// <summary>Cuts corridors into pieces, so that a network's length and score are sums over the pieces it holds.</summary>
internal sealed class NetworkPieces
{
    public NetworkPieces(StreetGraph graph, BenefitScores scores, IReadOnlyList<IReadOnlyList<Route>> pairs)
    {
        (int Pair, Route Route)[] corridors = [.. pairs.SelectMany((routes, pair) => routes.Select(route => (pair, route)))];
        var groups = corridors.SelectMany((corridor, index) => Parts(graph, scores, corridor.Route).Select(part => (part, index)))
            .GroupBy(use => use.part, use => use.index)
            .GroupBy(users => string.Join(',', users))
            .ToArray();
        Pieces = Array.ConvertAll(groups, group => new Piece(
            group.Sum(users => (long)users.Key.Metres),
            group.Sum(users => users.Key.Score),
            group.First().DistinctBy(index => corridors[index].Pair).Count()));
        ILookup<int, int> pieces = groups.SelectMany((group, piece) => group.First().Select(index => (index, piece)))
            .ToLookup(use => use.index, use => use.piece);
        ByCorridor = [.. corridors.Index().GroupBy(entry => entry.Item.Pair, entry => pieces[entry.Index].ToArray())
            .Select(pair => pair.ToArray())];
    }

    private enum Kind
    {
        Node,
        Street,
        Way,
    }

    public Piece[] Pieces { get; }

    /// <summary>The pieces of each corridor of each pair.</summary>
    public int[][][] ByCorridor { get; }

    // A street used both ways counts with the greater of its two directions' figures. That is the part they have in
    // common, plus what each direction has over it.
    private static IEnumerable<(Kind Kind, int Id, int Metres, double Score)> Parts(
        StreetGraph graph, BenefitScores scores, Route route)
    {
        foreach (Way way in route.Ways)
        {
            Way back = graph.Find(way.To, way.From) ?? way;
            (int metres, double score) = (Math.Min(way.Metres, back.Metres), scores.OfLesser(way.Link, back.Link));
            yield return (Kind.Street, way.Street, metres, score);
            yield return (Kind.Way, way.Index, way.Metres - metres, scores.OfLink(way.Link) - score);
        }

        foreach (Way way in route.Ways.Skip(1))
            yield return (Kind.Node, way.From, 0, scores.OfNode(way.From));
    }
}
