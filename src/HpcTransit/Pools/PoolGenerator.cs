using HpcTransit.Model;

namespace HpcTransit.Pools;

/// <summary>
/// Candidate lines for a scenario that has none: a grid's straight lines, and elsewhere shortest and near-shortest paths
/// between terminals, by the demand they serve. The same scenario always gives the same pool.
/// </summary>
internal static class PoolGenerator
{
    public static int DefaultSize(Network network) => Math.Clamp(2 * network.StopCount, 30, 400);

    /// <summary>The lines of the default size, and as many more as put a line on each link that one can reach.</summary>
    public static IReadOnlyList<PoolLine> Generate(Scenario scenario)
    {
        if (GridLines.Find(scenario.Network) is { } straight)
            return [.. straight, .. Named(LinkCover.Complete(scenario.Network, straight.Select(line => line.Stops), []))];
        List<int[]> candidates = TerminalPaths.Find(scenario);
        List<int[]> chosen = DemandRanking.Choose(scenario, candidates, DefaultSize(scenario.Network));
        return Named([.. chosen, .. LinkCover.Complete(scenario.Network, chosen, candidates)]);
    }

    /// <summary>All of a grid's straight lines; elsewhere at most <paramref name="size"/> of the paths that are allowed.</summary>
    public static IReadOnlyList<PoolLine> Generate(Scenario scenario, int size, Predicate<int[]> isAllowed) =>
        GridLines.Find(scenario.Network) ?? Named(
            DemandRanking.Choose(scenario, TerminalPaths.Find(scenario).FindAll(isAllowed), size));

    private static List<PoolLine> Named(List<int[]> paths) =>
        [.. paths.Select((stops, index) => new PoolLine($"L{index + 1}", stops))];
}
