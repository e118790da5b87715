using System.Collections.Concurrent;
using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>
/// The quickest ways over some links. The first question about a destination makes its table, of two bytes a stop. Any thread may ask.
/// </summary>
internal sealed class QuickestWays
{
    private const ushort NoWay = ushort.MaxValue;

    private readonly BusLink[][] _links;
    private readonly (int From, ushort Position, double Minutes)[][] _into;
    private readonly ConcurrentBag<PathSearch<double>> _idleSearches = [];

    // By destination and stop: which of the stop's links to take.
    private readonly ushort[]?[] _tables;

    public QuickestWays(BusLink[][] links)
    {
        (_links, _tables) = (links, new ushort[links.Length][]);
        List<(int, ushort, double)>[] into = [.. links.Select(_ => new List<(int, ushort, double)>())];
        for (int from = 0; from < links.Length; from++)
        {
            foreach ((int position, BusLink link) in links[from].Index().Where(entry => entry.Item.Kind != BusLinkKind.TooQuick))
                into[link.To].Add((from, checked((ushort)position), link.Minutes));
        }

        _into = Array.ConvertAll(into, list => list.ToArray());
    }

    public double Minutes(int from, int to)
    {
        ushort[] table = TableTo(to);
        if (from != to && table[from] == NoWay)
            return double.PositiveInfinity;
        double minutes = 0;
        while (from != to)
        {
            BusLink link = _links[from][table[from]];
            (from, minutes) = (link.To, minutes + link.Minutes);
        }

        return minutes;
    }

    public bool TryAppend(int from, int to, List<int> stops)
    {
        ushort[] table = TableTo(to);
        if (from != to && table[from] == NoWay)
            return false;
        while (from != to)
            stops.Add(from = _links[from][table[from]].To);
        return true;
    }

    // Two threads may both make a table, and then make the same.
    private ushort[] TableTo(int destination) => Volatile.Read(ref _tables[destination]) ?? MakeTable(destination);

    private ushort[] MakeTable(int destination)
    {
        ushort[] table = new ushort[_links.Length];
        Array.Fill(table, NoWay);
        PathSearch<double> search = _idleSearches.TryTake(out PathSearch<double>? idle) ? idle : new(table.Length, double.PositiveInfinity);
        search.Begin();
        search.Offer(destination, 0);
        while (search.TrySettle(out int stop, out double minutes))
        {
            foreach ((int from, ushort position, double step) in _into[stop])
            {
                if (search.Offer(from, minutes + step))
                    table[from] = position;
            }
        }

        _idleSearches.Add(search);
        Volatile.Write(ref _tables[destination], table);
        return table;
    }
}
