namespace HpcTransit.Model;

/// <summary>Turns links into each stop's arcs, one for each neighbour, by rising index of their end.</summary>
internal static class ArcTable
{
    public static Arc[][] Build(int stopCount, IReadOnlyList<Link> links)
    {
        var offers = new List<Offer>(2 * links.Count);
        for (int index = 0; index < links.Count; index++)
        {
            Link link = links[index];
            if (link.From == link.To)
                continue;
            var arc = new Arc(link.To, Units.Seconds(link.Minutes), link.LengthKm is { } km ? Units.Metres(km) : null, index);
            offers.Add(new Offer(link.From, arc, IsImplied: false));
            if (!link.IsDirected)
                offers.Add(new Offer(link.To, arc with { To = link.From }, IsImplied: true));
        }

        // A direction that the user gave stands before one implied by the opposite link; then the quicker, then the earlier.
        ILookup<int, Offer> byStart = offers
            .OrderBy(offer => offer.Arc.To).ThenBy(offer => offer.IsImplied ? 1 : 0).ThenBy(offer => offer.Arc.Seconds)
            .ToLookup(offer => offer.From);
        var arcs = new Arc[stopCount][];
        for (int stop = 0; stop < stopCount; stop++)
            arcs[stop] = Array.ConvertAll([.. byStart[stop].DistinctBy(offer => offer.Arc.To)], offer => offer.Arc);
        return arcs;
    }

    // A class, as the runtime ships its sorting and grouping precompiled for classes only.
    private sealed record Offer(int From, Arc Arc, bool IsImplied);
}
