using HpcTransit.Alignment.Catchments;
using HpcTransit.Checking;
using HpcTransit.Geometry;
using HpcTransit.Model;
using NetTopologySuite.Algorithm.Locate;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Alignment.Candidates;

/// <summary>
/// Candidates on nested square lattices, each twice as fine as the last. The points that stand for most people and trips are
/// kept, so the lattice is fine in a city's centre and coarse on its edge. Its steps are halves and doubles of the least spacing.
/// </summary>
internal sealed class Lattice
{
    private const int Halvings = 3;
    private const int MostPointsAcross = 2000;
    private readonly PackedZones _zones;
    private readonly double[] _density;
    private readonly double _finest;
    private readonly int _coarsestLevel;

    public Lattice(PackedZones zones, AlignmentRules rules)
    {
        _zones = zones;
        _density = DensityOf(zones);

        // Half a percent over the least spacing, which then holds on a sphere as well as on the ellipsoid.
        double most = rules.MaxSpacingKm * Units.MetresPerKm;
        double spacing = Math.Min(most, 1.005 * Math.Max(rules.MinSpacingKm * Units.MetresPerKm, zones.Rings.ReachMetres / 4));
        _finest = spacing / (1 << Halvings);
        _coarsestLevel = Halvings + Math.Clamp((int)Math.Log2(most / spacing), 0, 4);
    }

    /// <summary>At most so many points, of those that pass a test, the busiest first.</summary>
    /// <param name="count">The most points.</param>
    /// <param name="isUsable">Whether any place within a radius of a point could be a station.</param>
    public IEnumerable<PlanePoint> Points(int count, Func<PlanePoint, double, bool> isUsable)
    {
        return FinestLevels(count, isUsable)
            .SelectMany(zone => PointsIn(zone.Key, zone.Value))
            .Where(point => isUsable(point.Place, 0))
            .OrderByDescending(point => point.Worth).ThenBy(point => point.FromCentre)
            .Select(point => point.Place).Distinct().Take(count);
    }

    // People and trip ends count alike, each as a share of its total.
    private static double[] DensityOf(PackedZones zones)
    {
        Demand demand = zones.System.Demand;
        double people = zones.System.Zones.Sum(zone => zone.Population ?? 0);
        double[] shares = [.. zones.System.Zones.Select(zone => (zone.Population ?? 0) / people)];
        for (int origin = 0; origin < demand.Size && demand.TotalMilliTrips > 0; origin++)
        {
            foreach (Flow flow in demand.From(origin))
            {
                double half = 0.5 * flow.MilliTrips / demand.TotalMilliTrips;
                shares[origin] += half;
                shares[flow.To] += half;
            }
        }

        return [.. shares.Zip(zones.Areas, (share, area) => area > 0 ? share / area : 0)];
    }

    private double Pitch(int level) => _finest * (1 << level);

    // Trips between two places grow with the product of their densities, hence the square.
    private double Worth(int zone, int level) => Math.Pow(_density[zone] * Pitch(level), 2);

    /// <summary>Refines zones, the worthiest first, until they hold points enough to choose from.</summary>
    private SortedDictionary<int, int> FinestLevels(int count, Func<PlanePoint, double, bool> isUsable)
    {
        var levels = new SortedDictionary<int, int>();
        double points = 0;
        foreach ((int zone, int level) in Enumerable.Range(0, _density.Length)
            .Where(zone => _density[zone] > 0 && _zones.Shapes[zone].EnvelopeInternal is var box
                && isUsable(new PlanePoint(box.Centre.X, box.Centre.Y), box.Diameter / 2))
            .SelectMany(zone => Enumerable.Range(0, _coarsestLevel + 1).Select(level => (Zone: zone, Level: level)))
            .OrderByDescending(step => Worth(step.Zone, step.Level))
            .TakeWhile(_ => points < 2 * count))
        {
            levels[zone] = level;
            points += (level == _coarsestLevel ? 1 : 0.75) * _zones.Areas[zone] / Math.Pow(Pitch(level), 2);
        }

        return levels;
    }

    private IEnumerable<(PlanePoint Place, double Worth, double FromCentre)> PointsIn(int zone, int level)
    {
        double pitch = Pitch(level);
        foreach (Nts.Geometry part in _zones.Shapes[zone].Geometries.Where(part => !part.IsEmpty))
        {
            var locator = new IndexedPointInAreaLocator(part);
            Nts.Envelope box = part.EnvelopeInternal;
            foreach (long row in Steps(box.MinY, box.MaxY, pitch))
            {
                foreach (long column in Steps(box.MinX, box.MaxX, pitch))
                {
                    var at = new Nts.Coordinate(column * pitch, row * pitch);
                    int ownLevel = (int)Math.Min(_coarsestLevel, level + long.TrailingZeroCount(row | column));
                    if (locator.Locate(at) != Nts.Location.Exterior)
                        yield return (new PlanePoint(at.X, at.Y), Worth(zone, ownLevel), at.Distance(box.Centre));
                }
            }
        }
    }

    private static IEnumerable<long> Steps(double least, double most, double pitch)
    {
        double middle = (least + most) / 2, half = Math.Min(most - least, MostPointsAcross * pitch) / 2;
        for (long step = (long)Math.Ceiling((middle - half) / pitch); step * pitch <= middle + half; step++)
            yield return step;
    }
}
