namespace HpcTransit.Corridors;

/// <summary>
/// Chooses at most one corridor for each pair, for the greatest score within a budget and then the least length, by branch
/// and bound. The bound prices length (a Lagrangian relaxation), and splits a shared piece's net cost among its pairs.
/// </summary>
internal sealed class NetworkChoice(NetworkPieces cut, long budgetMetres, SearchClock clock)
{
    public const int None = -1;

    private readonly int[] _uses = new int[cut.Pieces.Length];
    private readonly int[] _chosen = [.. cut.ByCorridor.Select(_ => None)];
    private (int[]? Chosen, double Score, long Metres) _best = (null, double.NegativeInfinity, 0);
    private double _price;

    /// <summary>Each pair's corridor or <see cref="None"/>, with at least one corridor; null if none fits.</summary>
    public int[]? Run()
    {
        // Any price gives a true bound; the one that is tightest at the root serves throughout.
        double unit = cut.Pieces.Sum(piece => Math.Abs(piece.Score)) / (cut.Pieces.Sum(piece => piece.Metres) + 1);
        _price = Enumerable.Range(-24, 49).Select(step => unit * Math.Pow(2, step / 4.0)).MinBy(price => Bound(0, 0, price));
        Branch(0, 0, 0);
        return _best.Chosen is { } best ? WithFreeCorridors(best) : null;
    }

    /// <summary>A pair that the network joins anyway, at no loss, is reported as joined.</summary>
    private int[] WithFreeCorridors(int[] best)
    {
        foreach ((int pair, int corridor) in best.Index())
            Use(pair, corridor, +1);
        foreach (int pair in Enumerable.Range(0, best.Length).Where(pair => best[pair] == None))
            Use(pair, Choices(pair).Where(choice => choice is { Metres: 0, Score: >= 0 }).Max(choice => choice.Corridor), +1);
        return _chosen;
    }

    private void Branch(int pair, long metres, double score)
    {
        clock.Count();
        if (CanBeatBest(score, metres) && _chosen.AsSpan().ContainsAnyExcept(None))
        {
            _best = ([.. _chosen], score, metres);
            clock.Report(score, "choosing the network");
        }

        if (pair == _chosen.Length || !CanBeatBest(score + Math.Min(Bound(pair, metres, _price), Bound(pair, metres, 0)), metres))
            return;
        foreach ((int corridor, long moreMetres, double moreScore) in Choices(pair))
        {
            if (metres + moreMetres > budgetMetres || (_best.Chosen is not null && clock.IsUp))
                continue;
            Use(pair, corridor, +1);
            Branch(pair + 1, metres + moreMetres, score + moreScore);
            Use(pair, corridor, -1);
        }
    }

    private bool CanBeatBest(double score, long metres) =>
        score > _best.Score + BenefitScores.Tolerance || (score >= _best.Score - BenefitScores.Tolerance && metres < _best.Metres);

    /// <summary>What each of a pair's corridors would add, the most promising first.</summary>
    private IEnumerable<(int Corridor, long Metres, double Score)> Choices(int pair) => cut.ByCorridor[pair]
        .Select(pieces => pieces.Where(piece => _uses[piece] == 0).Select(piece => cut.Pieces[piece]).ToArray())
        .Select((added, corridor) => (corridor, Metres: added.Sum(piece => piece.Metres), Score: added.Sum(piece => piece.Score)))
        .Append((None, Metres: 0, Score: 0))
        .OrderByDescending(choice => choice.Score - (_price * choice.Metres));

    private void Use(int pair, int corridor, int change)
    {
        _chosen[pair] = change > 0 ? corridor : None;
        foreach (int piece in corridor == None ? [] : cut.ByCorridor[pair][corridor])
            _uses[piece] += change;
    }

    /// <summary>No choice for the pairs from <paramref name="first"/> on adds more score than this.</summary>
    private double Bound(int first, long metres, double price)
    {
        double bound = price * (budgetMetres - metres);
        foreach (int[][] corridors in cut.ByCorridor.AsSpan(first))
        {
            double most = 0;
            foreach (int[] pieces in corridors)
                most = Math.Max(most, Profit(pieces, budgetMetres - metres, price));
            bound += most;
        }

        return bound;
    }

    private double Profit(int[] pieces, long spareMetres, double price)
    {
        double profit = 0;
        foreach (int index in pieces)
        {
            if (_uses[index] > 0)
                continue;
            Piece piece = cut.Pieces[index];
            double net = piece.Score - (price * piece.Metres);
            profit += net > 0 ? net : net / piece.Pairs;
            spareMetres -= piece.Metres;
        }

        return spareMetres >= 0 ? profit : 0;
    }
}
