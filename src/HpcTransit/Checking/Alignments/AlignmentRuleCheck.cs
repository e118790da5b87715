using HpcTransit.Geometry;
using HpcTransit.Model;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Checking;

/// <summary>Lists the rules that an alignment breaks, each as a sentence.</summary>
internal sealed class AlignmentRuleCheck(AlignmentRules rules, LocalProjection projection)
{
    /// <summary>A hundredth of a millimetre, so that rounding does not break a limit that is met exactly.</summary>
    private const double SlackKm = 1e-8;
    private const double SamePlaceMetres = 1;

    public IEnumerable<string> Violations(IReadOnlyList<Station> stations, PlanePoint[] points, AlignmentMetrics metrics) =>
        OfWhole(points, metrics).Concat(OfSpacing(stations, points)).Concat(OfFixedStations(points));

    private IEnumerable<string> OfWhole(PlanePoint[] points, AlignmentMetrics metrics)
    {
        if (points.Length < 2)
        {
            yield return "The alignment has fewer than two stations.";
            yield break;
        }

        if (points.Length > rules.MaxStations)
            yield return $"The alignment has {points.Length} stations, more than {rules.MaxStations}.";
        if (metrics.LengthKm > rules.MaxLengthKm + SlackKm)
            yield return $"The alignment is {metrics.LengthKm:0.####} km long, more than {rules.MaxLengthKm}.";
        if (metrics.Detour is not { } detour)
            yield return "The alignment ends where it starts, so its detour has no bound.";
        else if (metrics.LengthKm > (rules.MaxDetour * metrics.LengthKm / detour) + SlackKm)
            yield return $"The detour is {detour:0.####}, more than {rules.MaxDetour}.";
        if (!ZoneShapes.Factory.CreateLineString([.. points.Select(point => new Nts.Coordinate(point.X, point.Y))]).IsSimple)
            yield return "The alignment crosses itself.";
    }

    // Each station is named with its nearest earlier one only, so that a dense list gives no flood.
    private IEnumerable<string> OfSpacing(IReadOnlyList<Station> stations, PlanePoint[] points)
    {
        for (int at = 1; at < points.Length; at++)
        {
            int nearest = Enumerable.Range(0, at).MinBy(earlier => points[earlier].DistanceTo(points[at]));
            if (Km(nearest, at) < rules.MinSpacingKm - SlackKm)
                yield return $"{Apart(nearest, at)}, less than {rules.MinSpacingKm}.";
            if (Km(at - 1, at) > rules.MaxSpacingKm + SlackKm)
                yield return $"{Apart(at - 1, at)}, more than {rules.MaxSpacingKm}.";
        }

        double Km(int from, int to) => points[from].DistanceTo(points[to]) / Units.MetresPerKm;

        string Apart(int from, int to) => $"Stations '{stations[from].Id}' and '{stations[to].Id}' are {Km(from, to):0.####} km apart";
    }

    private IEnumerable<string> OfFixedStations(PlanePoint[] points)
    {
        foreach (Station end in rules.FixedEnds.Where(end => !IsAmong(points.Take(1).Concat(points.TakeLast(1)), end)))
            yield return $"The alignment does not end at '{end.Id}'.";
        foreach (Station required in rules.Required.Where(required => !IsAmong(points, required)))
            yield return $"The required station '{required.Id}' is not served.";
    }

    private bool IsAmong(IEnumerable<PlanePoint> points, Station station) =>
        points.Any(point => point.DistanceTo(projection.ToMetres(station.Position)) <= SamePlaceMetres);
}
