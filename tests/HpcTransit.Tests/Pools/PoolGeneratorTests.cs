using HpcTransit.Checking;
using HpcTransit.Model;
using HpcTransit.Pools;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Pools;

public sealed class PoolGeneratorTests
{
    [Theory]
    [InlineData(2, 2)]
    [InlineData(2, 5)]
    [InlineData(4, 4)]
    [InlineData(6, 3)]
    public void AGridGivesItsStraightLinesHoweverItsStopsAreNumbered(int rows, int columns)
    {
        int[] stopAt = [.. Enumerable.Range(0, rows * columns)];
        new Random(rows).Shuffle(stopAt);
        int[][] straight = [.. stopAt.Chunk(columns),
            .. Enumerable.Range(0, columns).Select(column => stopAt.Where((_, at) => at % columns == column).ToArray())];
        Link[] links = [.. straight.SelectMany(line => line.Zip(line.Skip(1), (from, to) => new Link(from, to, 3)))];
        Stop[] stops = [.. stopAt.Select((_, stop) => new Stop($"{stop}"))];

        List<PoolLine>? found = GridLines.Find(new Network(stops, links));

        Assert.NotNull(found);
        Assert.Equal(rows + columns, found.Count);
        Assert.All(straight, line => Assert.Contains(found, other => new Line(other.Stops).SameRouteAs(new Line(line))));
        Assert.Null(GridLines.Find(new Network(stops, [.. links, new Link(stopAt[0], stopAt[columns + 1], 3)])));
    }

    [Theory]
    [InlineData(1, 8)]
    [InlineData(2, 30)]
    [InlineData(3, 110)]
    public void LinesKeepTheRulesAndCoverEveryLink(int seed, int stops)
    {
        Scenario scenario = RandomCities.Scenario(new Random(seed), stops, symmetric: false);

        IReadOnlyList<PoolLine> pool = PoolGenerator.Generate(scenario);

        Assert.Empty(RuleCheck.OfLines(scenario.Network, new Plan(pool.Select(line => new Line(line.Stops))), new PlanRules()));
        HashSet<(int, int)> sections = [.. pool.SelectMany(line => line.Stops.Zip(line.Stops.Skip(1)))];
        Assert.All(scenario.Network.Links, link =>
            Assert.True(sections.Contains((link.From, link.To)) || sections.Contains((link.To, link.From))));
    }

    [Fact]
    public void LinesEndAtTerminalsAndTheFirstServesTheMostTrips()
    {
        // A star whose hub is no terminal.
        var network = new Network(
            Enumerable.Range(0, 4).Select(stop => new Stop($"{stop}") { IsTerminal = stop > 0 }),
                [new(0, 1, 5), new(0, 2, 5), new(0, 3, 5)]);
        var demand = new DemandBuilder(4);
        demand.Add(1, 2, 10);
        demand.Add(3, 2, 30);

        IReadOnlyList<PoolLine> pool = PoolGenerator.Generate(new Scenario(network, demand.Build()), size: 2, _ => true);

        Assert.Equal([[2, 0, 3], [1, 0, 2]], pool.Select(line => line.Stops));
    }
}
