using HpcTransit.Geometry;
using HpcTransit.Solving;

namespace HpcTransit.Examples;

/// <summary>Scatters stops outward from the centre, closer together where the city is dense (after Bridson 2007).</summary>
internal static class StopSites
{
    private const double ClosestMetres = 400, FurthestMetres = 680;
    private const int Tries = 24;

    /// <summary>The sites, the centre first.</summary>
    public static PlanePoint[] Scatter(Landscape land, int count, SeededRandom random)
    {
        var sites = new List<PlanePoint>();
        var cells = new Dictionary<(int, int), List<PlanePoint>>();
        var frontier = new PriorityQueue<PlanePoint, double>();
        Offer(IsDry(default) ? default : new PlanePoint(0, land.RiverAt(0) + (3 * Landscape.BankMetres)));
        while (sites.Count < count)
        {
            PlanePoint parent = frontier.Dequeue();
            sites.Add(parent);
            for (int attempt = 0; attempt < Tries; attempt++)
            {
                double reach = Spacing(parent) * random.Between(1, 1.9), angle = random.Between(0, Math.Tau);
                Offer(new PlanePoint(parent.X + (reach * Math.Cos(angle)), parent.Y + (reach * Math.Sin(angle))));
            }
        }

        return [.. sites];

        bool IsDry(PlanePoint at) => Math.Abs(land.NorthOfRiver(at)) > 2 * Landscape.BankMetres;

        double Spacing(PlanePoint at) => double.Lerp(FurthestMetres, ClosestMetres, land.Centrality(at, 0.45));

        void Offer(PlanePoint at)
        {
            (int x, int y) = ((int)Math.Floor(at.X / FurthestMetres), (int)Math.Floor(at.Y / FurthestMetres));
            if (!IsDry(at) || IsCrowded(at, x, y, Spacing(at)))
                return;
            cells.TryAdd((x, y), []);
            cells[(x, y)].Add(at);
            frontier.Enqueue(at, land.Remoteness(at));
        }

        bool IsCrowded(PlanePoint at, int x, int y, double spacing) => Enumerable.Range(0, 9).Any(
            near => cells.GetValueOrDefault((x - 1 + (near / 3), y - 1 + (near % 3)))?.Exists(
                site => site.DistanceTo(at) < spacing) == true);
    }
}
