using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>Finds where a zone whose node lies off the core of the roads comes onto it.</summary>
internal sealed class ZoneAccess(Network roads, bool[] isCore, IReadOnlySet<int> centroids)
{
    private readonly ILookup<int, Link> _leaving = roads.Links.ToLookup(link => link.From);
    private readonly ILookup<int, Link> _entering = roads.Links.ToLookup(link => link.To);
    private readonly Lazy<RoadSearch> _oneWay = new(() => new RoadSearch(roads));
    private readonly Lazy<RoadSearch> _bothWays =
        new(() => new RoadSearch(new Network(roads.Stops, roads.Links.Select(link => link with { IsDirected = false }))));

    /// <summary>Numbers in their order, where ids are numbers.</summary>
    private static readonly Comparer<string> ById =
        Comparer<string>.Create(
            (one, other) => one.Length != other.Length ? one.Length - other.Length : string.CompareOrdinal(one, other));

    /// <summary>
    /// The zone's quickest connector to the core, the lowest id breaking ties; where ramps lie between, its quickest way
    /// there. It starts at the zone's node. Null where the zone is cut off.
    /// </summary>
    public Link? WayIn(int node)
    {
        Link? connector = Quickest(_leaving[node]) ?? Quickest(_entering[node].Select(Reversed));
        return connector ?? Search(_oneWay.Value, node) ?? Search(_bothWays.Value, node);
    }

    private static Link Reversed(Link link) =>
        link with { From = link.To, To = link.From, Geometry = [.. link.Geometry.Reverse()] };

    private Link? Quickest(IEnumerable<Link> connectors) => connectors.Where(link => isCore[link.To])
        .OrderBy(link => link.Minutes).ThenBy(link => roads.Stops[link.To].Id, ById).FirstOrDefault();

    private Link? Search(RoadSearch search, int node) =>
        search.From([node], next => !centroids.Contains(next)).Where(end => isCore[end]).Select(search.WayTo).FirstOrDefault();
}
