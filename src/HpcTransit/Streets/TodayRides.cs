using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>The shortest rides over today's links from one stop at a time. One instance serves one thread.</summary>
internal sealed class TodayRides(Link[] links, double[] metresOfLink, int stopCount)
{
    private readonly ILookup<int, int> _linksFrom = Enumerable.Range(0, links.Length).ToLookup(link => links[link].From);
    private readonly PathSearch<double> _search = new(stopCount, double.PositiveInfinity);
    private readonly double[] _minutes = new double[stopCount];

    public void Explore(int from, double reachMetres)
    {
        _search.Begin(reachMetres);
        _search.Offer(from, 0);
        _minutes[from] = 0;
        while (_search.TrySettle(out int stop, out double metres))
        {
            foreach (int link in _linksFrom[stop])
            {
                if (_search.Offer(links[link].To, metres + metresOfLink[link]))
                    _minutes[links[link].To] = _minutes[stop] + links[link].Minutes;
            }
        }
    }

    /// <summary>Null beyond the reach.</summary>
    public (double Metres, double Minutes)? To(int stop) => _search.Reaches(stop) ? (_search.Costs[stop], _minutes[stop]) : null;
}
