using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Mumford;

public sealed class MumfordTests
{
    [Fact]
    public void TimesMayDifferByDirectionOrHoldOneWay()
    {
        Scenario scenario = Read("0 2.5 Inf\n\n3 0 4\n\nInf Inf 0\n");
        Assert.Equal([(0, 1, 2.5, false), (1, 0, 3, false), (1, 2, 4, true)],
            scenario.Network.Links.Select(link => (link.From, link.To, link.Minutes, link.IsDirected)));
        Assert.Equal(new Coordinate(4.5, 7), scenario.Network.Stops[2].Position);
        Assert.Equal(21, scenario.Demand.TotalTrips);
    }

    [Theory]
    [InlineData("0 2 Inf\n2 0\nInf 4 0\n", "XTravelTimes.txt, line 2: the matrix is not square")]
    [InlineData("0 2 Inf\n2 0 4\n", "it has 2 rows and 3 columns")]
    [InlineData("0 2 Inf\n2 0 -4\nInf 4 0\n", "line 2: the value for '3' is -4")]
    [InlineData("0 2\n2 0\n", "XCoords.txt: it places 3 stops, but there are 2")]
    public void AFaultIsNamed(string times, string message) => Assert.Contains(message, Reading.Refusal(() => Read(times)));

    [Theory]
    [InlineData("mandl1")]
    [InlineData("mumford0")]
    public void MatricesGiveTheSameCityAsTables(string name)
    {
        Scenario tables = ScenarioReader.Read(TestData.Path($"benchmarks/{name}")),
            matrices = ScenarioReader.Read(TestData.Path($"benchmarks/{name}-matrix"));
        Assert.All(Enumerable.Range(0, tables.Network.StopCount), stop =>
        {
            Assert.Equal(tables.Network.HopsFrom(stop), matrices.Network.HopsFrom(stop));
            Assert.Equal(tables.Demand.From(stop), matrices.Demand.From(stop));
        });
        Assert.Equal(name == "mandl1" ? CoordinateKind.Geographic : CoordinateKind.Planar, tables.Network.Coordinates);
    }

    private static Scenario Read(string times) =>
        new Reading().Scenario(
            ("XTravelTimes.txt", times), ("XDemand.txt", "0 2 3\n4 0 5\n6 1 0\n"), ("XCoords.txt", "3\n1 9\n3 8\n4.5 7\n"));
}
