using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs;

/// <summary>Moves a feed's stops to the nearest stops of a scenario. Where the scenario is on no map, only ids can match.</summary>
internal sealed class StopMatcher
{
    private const double LeastReachMetres = 1000, SamePlaceMetres = 1;
    private readonly Network _network;
    private readonly double? _reachMetres;
    private readonly LocalProjection _projection;
    private readonly (int Stop, PlanePoint At)[] _placed;
    private readonly Dictionary<string, int> _byExportedId;

    public StopMatcher(Network network, double? reachKm)
    {
        Require.Positive(reachKm, "--match-distance");
        (_network, _reachMetres, _projection) = (network, reachKm * Units.MetresPerKm, LocalProjection.Around(network));
        _byExportedId = GtfsText.StopIds(network).Index().ToDictionary(stop => stop.Item, stop => stop.Index);
        _placed = network.Coordinates != CoordinateKind.Geographic ? [] : [.. network.Stops.Index()
            .Where(stop => stop.Item.Position is not null)
            .Select(stop => (stop.Index, _projection.ToMetres(stop.Item.Position!.Value)))];
    }

    public string How => _placed.Length == 0 ? " by id, as the scenario has no latitudes and longitudes" : "";

    public string Advice => _placed.Length == 0
        ? "The scenario has no latitudes and longitudes, so only equal ids match; --crs places a projected one on the map."
        : "Is it of the same city? --match-distance sets how far a stop may move.";

    public int? Match(FeedStop stop)
    {
        int namesake = _byExportedId.GetValueOrDefault(stop.Id, _network.IndexOf(stop.Id));
        if (_placed.Length == 0 || stop.Position is not { } position || (namesake >= 0 && _network.Stops[namesake].Position is null))
            return namesake >= 0 ? namesake : null;

        PlanePoint point = _projection.ToMetres(position);
        (int nearest, double least) = (_placed[0].Stop, double.MaxValue);
        foreach ((int candidate, PlanePoint at) in _placed)
        {
            // Of stops in the same place, give or take a feed's rounding, the one with the same id.
            double squared = point.SquaredDistanceTo(at);
            if (candidate == namesake && squared <= SamePlaceMetres * SamePlaceMetres)
                return namesake;
            if (squared < least || (squared == least && candidate == namesake))
                (nearest, least) = (candidate, squared);
        }

        return Math.Sqrt(least) <= (_reachMetres ?? Reach(nearest)) ? nearest : null;
    }

    // A stop stands for the land around it, out to about its farthest neighbour.
    private double Reach(int stop)
    {
        double reach = LeastReachMetres;
        foreach (Hop hop in _network.HopsFrom(stop))
        {
            if (_network.Stops[hop.To].Position is { } neighbour)
                reach = Math.Max(reach, Distances.Metres(CoordinateKind.Geographic, _network.Stops[stop].Position!.Value, neighbour));
        }

        return reach;
    }
}
