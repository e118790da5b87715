using HpcTransit.Geometry;
using HpcTransit.Solving;

namespace HpcTransit.Examples;

/// <summary>The ground of a made-up city, in metres from its centre: an outline with lobes, subcentres and a river.</summary>
internal sealed class Landscape
{
    /// <summary>How near the middle of the river land begins.</summary>
    public const double BankMetres = 90;

    private readonly double[] _phases = new double[4];
    private readonly double _riverOffset, _riverSlope;

    public Landscape(int stops, long seed)
    {
        var random = new SeededRandom(seed);
        Radius = 390 * Math.Sqrt(stops);
        for (int phase = 0; phase < _phases.Length; phase++)
            _phases[phase] = random.Between(0, Math.Tau);
        (_riverOffset, _riverSlope) = (-Radius * random.Between(0.12, 0.22), random.Between(-0.4, 0.4));

        // Steps of the golden angle spread any number of subcentres evenly.
        var subcentres = new PlanePoint[2 + (int)(Math.Sqrt(stops) / 6)];
        for (int index = 0; index < subcentres.Length; index++)
        {
            double angle = _phases[0] + (2.4 * index) + random.Between(-0.25, 0.25);
            double reach = Radius * Lobes(angle) * (0.45 + (0.4 * (index + 0.5) / subcentres.Length));
            subcentres[index] = new PlanePoint(reach * Math.Cos(angle), reach * Math.Sin(angle));
        }

        Subcentres = subcentres;
    }

    /// <summary>About how far the city reaches.</summary>
    public double Radius { get; }

    public IReadOnlyList<PlanePoint> Subcentres { get; }

    /// <summary>The distance from the centre as a share of the outline's.</summary>
    public double Remoteness(PlanePoint at) => at.DistanceTo(default) / (Radius * Lobes(Math.Atan2(at.Y, at.X)));

    /// <summary>1 in the centre, about half that in a subcentre, and near 0 far from both. A wider spread fades more slowly.</summary>
    public double Centrality(PlanePoint at, double spread)
    {
        double local = spread * Radius * 0.85 / Math.Sqrt(Subcentres.Count);
        double nearest = Subcentres.Min(at.DistanceTo);
        return Math.Max(Math.Exp(-at.DistanceTo(default) / (spread * Radius)), 0.6 * Math.Exp(-nearest / local));
    }

    /// <summary>The river runs from west to east.</summary>
    public double RiverAt(double x) =>
        _riverOffset + (_riverSlope * x) + (0.09 * Radius * Math.Sin((4 * x / Radius) + _phases[2])) + (120 * Math.Sin(
            (x / 600) + _phases[3]));

    /// <summary>Metres north of the river; negative on the south bank.</summary>
    public double NorthOfRiver(PlanePoint at) => at.Y - RiverAt(at.X);

    public bool AreOnOneBank(PlanePoint one, PlanePoint other) => NorthOfRiver(one) * NorthOfRiver(other) > 0;

    private double Lobes(double angle) =>
        1 + (0.13 * Math.Sin((2 * angle) + _phases[0])) + (0.11 * Math.Sin((5 * angle) + _phases[1]));
}
