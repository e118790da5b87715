using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Gmns;

/// <summary>Finds the nodes that traffic may not pass through.</summary>
internal sealed class GmnsCentroids(List<GmnsNode> nodes, List<GmnsLink> links, InputFile linkFile, ReadContext context)
{
    // Among fewer zones, it is no sign of centroids that no link joins two of them.
    private const int ZonesOfARealModel = 20;

    private const double NamesakeShare = 0.9;

    // The block of numbers that a model keeps for its centroids has a few that no zone uses.
    private const double SpareShare = 0.25;

    /// <summary>Those marked as centroids, and the zones' nodes that only connectors reach. Else a model's habit may show them.</summary>
    public HashSet<int> Among(OrderedDictionary<string, int> nodeOfZone)
    {
        HashSet<int> zoneNodes = [.. nodeOfZone.Values];
        HashSet<int> onStreets =
            [.. links.Where(link => !link.IsConnector).SelectMany(link => (int[])[link.Road.From, link.Road.To])];
        HashSet<int> marked =
            [.. Enumerable.Range(0, nodes.Count).Where(node => nodes[node].IsCentroid), .. zoneNodes.Except(onStreets)];
        if (!context.MayGuess(ReadGuess.Centroids))
            return marked;
        if (ShareJoining(marked) >= 0.5)
            return Guessed([], "the centroids are linked to each other, so they are taken as street nodes");
        if (links.Exists(link => marked.Contains(link.Road.From) || marked.Contains(link.Road.To)))
            return marked;

        HashSet<int> namesakes = [.. zoneNodes.Where(node => nodeOfZone.GetValueOrDefault(nodes[node].Stop.Id, -1) == node)];
        bool areModelZones = namesakes.Count > NamesakeShare * zoneNodes.Count
            && namesakes.Count(node => nodes[node].Zone == nodes[node].Stop.Id) >= ZonesOfARealModel;
        return areModelZones && ShareJoining(namesakes) == 0 && AreNumberedApart(namesakes)
            ? Guessed(namesakes, "the nodes that bear their zones' ids are taken as centroids, which no line passes through")
            : [];
    }

    private HashSet<int> Guessed(HashSet<int> centroids, string sentence)
    {
        context.WarnOfGuess(ReadGuess.Centroids, $"{linkFile.Path}: {sentence}");
        return centroids;
    }

    /// <summary>Of the links at some nodes, the share that joins two of them.</summary>
    private double ShareJoining(HashSet<int> some) =>
        links.Count(link => some.Contains(link.Road.From) && some.Contains(link.Road.To))
        / Math.Max(1.0, links.Count(link => some.Contains(link.Road.From) || some.Contains(link.Road.To)));

    // Models number their centroids in a block, where crossings that serve as zones lie scattered among the other nodes.
    private bool AreNumberedApart(HashSet<int> some)
    {
        int[] ranks = [.. Enumerable.Range(0, nodes.Count)
            .OrderBy(node => nodes[node].Stop.Id.Length).ThenBy(node => nodes[node].Stop.Id, StringComparer.Ordinal)
            .Index().Where(node => some.Contains(node.Item)).Select(node => node.Index)];
        return ranks[^1] - ranks[0] + 1 <= (1 + SpareShare) * some.Count;
    }
}
