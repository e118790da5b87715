using HpcTransit.Geometry;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Examples;

/// <summary>An hour's bus trips, drawn from a gravity model. Drawing whole trips keeps the matrix sparse at any size.</summary>
internal static class GravityDemand
{
    private const double TripsPerPerson = 0.04;
    private const double HomewardShare = 0.3;
    private const double WalkMetres = 700;
    private const double OtherBankFactor = 0.6;

    // Past this radius rides are long, so fewer of them are drawn: the loads stay those of buses, not of a metro.
    private const double TownRadius = 5000;

    public static Demand Draw(Landscape land, PlanePoint[] sites, IReadOnlyList<Zone> zones, SeededRandom random)
    {
        double[] people = [.. zones.Select(zone => zone.Population ?? 0)];
        double[] pull = [.. zones.Select(zone => (zone.Jobs + (0.1 * zone.Population)) ?? 0)];
        bool[] isNorth = Array.ConvertAll(sites, site => land.NorthOfRiver(site) > 0);
        double rate = TripsPerPerson * Math.Min(1, Math.Pow(TownRadius / land.Radius, 0.7)),
            usualMetres = 3000 + (0.2 * land.Radius);
        double[] cumulative = new double[sites.Length];
        var demand = new DemandBuilder(sites.Length);
        for (int home = 0; home < sites.Length; home++)
        {
            double total = 0;
            for (int goal = 0; goal < sites.Length; goal++)
            {
                double bank = isNorth[home] == isNorth[goal] ? 1 : OtherBankFactor;
                cumulative[goal] =
                    total += pull[goal] * bank * Willingness(sites[home].SquaredDistanceTo(sites[goal]), usualMetres);
            }

            for (double left = people[home] * rate; left > 0; left--)
            {
                int found = Array.BinarySearch(cumulative, total * (1 - random.NextDouble())), goal = found < 0 ? ~found : found;
                (int from, int to) = random.Chance(HomewardShare) ? (goal, home) : (home, goal);
                demand.Add(from, to, 1);
            }
        }

        return demand.Build();
    }

    /// <summary>Falls with the fourth power of a long distance, and also where people would rather walk.</summary>
    private static double Willingness(double squaredMetres, double usualMetres)
    {
        double effort = 1 + (squaredMetres / (usualMetres * usualMetres));
        return squaredMetres / ((squaredMetres + (WalkMetres * WalkMetres)) * effort * effort);
    }
}
