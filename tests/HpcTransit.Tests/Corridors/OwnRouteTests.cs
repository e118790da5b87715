using HpcTransit.Corridors;
using HpcTransit.Model;
using static HpcTransit.Tests.Corridors.SmallStreets;

namespace HpcTransit.Tests.Corridors;

public sealed class OwnRouteTests
{
    [Fact]
    public void OnASmallNetworkTheImprovedRouteIsTheBestOfAllThatAreNoLonger()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Network network = Random(random, random.Next(6, 10), longestKm: 9);
            int[][] all = AllPaths(network, 0, network.StopCount - 1);
            int[] route = all[random.Next(all.Length)];

            // With every path listed, scores have the same scale before and after.
            CorridorResult result =
                Solve(network, Between(0, network.StopCount - 1) with { Count = all.Length, Routes = [new Line(route)] });

            Corridor own = result.Corridors.Single(corridor => corridor.Kind == CorridorKind.Given);
            Corridor improved = result.Corridors.SingleOrDefault(corridor => corridor.Kind == CorridorKind.Improved);
            Assert.Equal(route, own.Nodes);
            Assert.True(improved is null
                || (improved.Figures.Score > own.Figures.Score && improved.Figures.LengthKm <= own.Figures.LengthKm));
            double most =
                result.Corridors.Where(each => each.Figures.LengthKm <= own.Figures.LengthKm).Max(each => each.Figures.Score);
            Assert.Equal(most, (improved ?? own).Figures.Score, 1e-9);
        }
    }

    [Fact]
    public void InACityTheImprovedRouteMovesToTheBusyStreets()
    {
        // Of the many equally short ways across, one runs down the first column and along the last row.
        int[] busy = [.. Enumerable.Range(0, 20).Select(row => row * 20), .. Enumerable.Range(381, 19)];
        Network grid = Grid(20, null);
        var city = new Network(
            grid.Stops.Select((stop, node) => stop with { Figures = Figure("jobs", busy.Contains(node) ? 9 : 1) }), grid.Links);

        CorridorResult result = Solve(city, Between(0, 399) with { Count = 1, Routes = [new Line([0, 19, 399])] });

        Assert.Equal(busy, result.Corridors.Single(corridor => corridor.Kind == CorridorKind.Improved).Nodes);
    }

    [Fact]
    public void ARouteMayBeWrittenBackwardsAndByAFewOfItsNodes()
    {
        CorridorResult result = Solve(Grid(3, null), Between(0, 8) with { Routes = [new Line([8, 6, 0])] });

        Assert.Equal([0, 3, 6, 7, 8], result.Corridors.Single(corridor => corridor.Kind == CorridorKind.Given).Nodes);
        Assert.Contains(result.Outcome.Warnings, warning => warning.Contains("no link from '0' to '6'"));
    }

    [Theory]
    [InlineData(new[] { 0, 1, 2 }, "runs from '0' to '2', which are no pair")]
    [InlineData(new[] { 0, 1, 4, 1, 8 }, "passes node '1' twice")]
    [InlineData(new[] { 0, 4, 1, 3, 8 }, "no link from '0' to '4', nor a path")]
    public void ARouteThatCannotBeUsedSaysWhy(int[] nodes, string cause) => Assert.Contains(
        cause,
            Assert.Throws<InputException>(() => Solve(Grid(3, null), Between(0, 8) with { Routes = [new Line(nodes)] })).Message);
}
