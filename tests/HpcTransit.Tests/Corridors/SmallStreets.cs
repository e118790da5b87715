using HpcTransit.Corridors;
using HpcTransit.Model;

namespace HpcTransit.Tests.Corridors;

/// <summary>Street networks small enough for every path to be listed, and the listing itself.</summary>
internal static class SmallStreets
{
    /// <summary>
    /// A two-way chain with chords that may be one-way, parallel or different by direction. Lengths are whole km from 0 to
    /// <paramref name="longestKm"/>, so a small limit gives many ties.
    /// </summary>
    public static Network Random(Random random, int nodes, int longestKm)
    {
        List<Link> links = [.. Enumerable.Range(1, nodes - 1).Select(node => Street(node - 1, node))];
        for (int chord = 0; chord < nodes + 3; chord++)
            links.Add(Street(random.Next(nodes), random.Next(nodes)) with { IsDirected = random.Next(3) == 0 });
        return new Network(
            Enumerable.Range(0, nodes).Select(node => new Stop($"{node}") { Figures = Figure("population", random.Next(50)) }),
                links);

        Link Street(int from, int to) =>
            new(from, to, random.Next(10))
            {
                LengthKm = random.Next(longestKm + 1),
                Figures = Figure("car_volume", random.Next(90))
            };
    }

    /// <summary>Two-way blocks of about 200 m; exactly so without a source of noise. Ids count along the rows.</summary>
    public static Network Grid(int side, Random noise) => new(
        Enumerable.Range(0, side * side).Select(node => new Stop($"{node}")),
        Enumerable.Range(0, side * side)
            .SelectMany(node => new[] { (node, To: node % side == side - 1 ? -1 : node + 1), (node, To: node + side) })
            .Where(pair => pair.To >= 0 && pair.To < side * side)
            .Select(pair => new Link(pair.node, pair.To, 1) { LengthKm = noise is null ? 0.2 : noise.Next(120, 280) / 1000.0 }));

    public static Dictionary<string, double> Figure(string name, double value) => new() { [name] = value };

    public static CorridorResult Solve(Network network, CorridorOptions options) => Solve(ScenarioOf(network), options);

    public static CorridorResult Solve(Scenario scenario, CorridorOptions options)
    {
        CorridorResult result = CorridorSolver.Solve(scenario, options, cancellation: TestContext.Current.CancellationToken);
        Assert.All(result.Corridors, corridor => Assert.Empty(corridor.Figures.Violations));
        return result;
    }

    public static Scenario ScenarioOf(Network network) => new(network, new DemandBuilder(network.StopCount).Build());

    public static CorridorOptions Between(int from, int to) => new([new EndPair($"{from}", $"{to}")]);

    /// <summary>Every loop-free path, shortest first.</summary>
    public static int[][] AllPaths(Network network, int from, int to)
    {
        return [.. Extend([from]).OrderBy(path => Km(network, path))];

        IEnumerable<int[]> Extend(int[] path) => path[^1] == to ? [path] : Enumerable.Range(0, network.StopCount).Except(path)
            .Where(next => LinkOf(network, path[^1], next) is not null).SelectMany(next => Extend([.. path, next]));
    }

    public static double Km(Network network, IEnumerable<int> path) => LinksOf(network, path).Sum(link => link.LengthKm.Value);

    public static IEnumerable<Link> LinksOf(Network network, IEnumerable<int> path) =>
        path.Zip(path.Skip(1), (from, to) => LinkOf(network, from, to));

    public static (int, int) StreetOf(Link link) => (Math.Min(link.From, link.To), Math.Max(link.From, link.To));

    private static Link LinkOf(Network network, int from, int to) => network.Links
        .Where(link => (link.From, link.To) == (from, to) || (!link.IsDirected && (link.To, link.From) == (from, to)))
        .MinBy(link => (link.From != from, link.LengthKm));
}
