using HpcTransit.Model;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.SmallCities;

namespace HpcTransit.Tests.Formats.Gmns;

public sealed class GmnsFormatTests
{
    private readonly Reading _reading = new();

    [Fact]
    public void TheConfigGivesUnitsAndCoordinates()
    {
        Scenario city = Read();
        Link link = Assert.Single(city.Network.Links);

        Assert.Equal(6, link.Minutes, 1e-9);
        Assert.Equal(4.828032, link.LengthKm.Value, 1e-9);
        Assert.Equal([15, 15.01, 15.02, 15.06], link.Geometry.Select(at => Math.Round(at.X, 2)));
        Assert.Equal(14, city.Demand.TotalTrips);
    }

    [Fact]
    public void AStatedUnitThatTheCoordinatesBelieIsReplaced()
    {
        Scenario city = Read(links: GmnsLinks.Replace("false,1,", "false,5280,").Replace("false,2,", "false,10560,"));
        Assert.Equal(6, city.Network.Links[0].Minutes, 1e-9);
        Assert.Contains(_reading.Warnings, warning => warning.Contains("taken as ft"));
    }

    [Fact]
    public void MissingLengthsAndSpeedsAreFilledIn() =>
        Assert.Equal(2 + (3.2013 / 1.609344 * 2), Read(links: GmnsLinks.Replace("false,2,30", "false,NaN,"))
            .Network.Links[0].Minutes, 1e-3);

    [Fact]
    public void OnlyAMissingLengthIsSaidToBeMeasured()
    {
        Read();
        Assert.DoesNotContain(_reading.Warnings, warning => warning.Contains("measured"));
        Read(links: GmnsLinks.Replace("false,2,30", "false,,30"));
        Assert.Contains(_reading.Warnings, warning => warning.Contains("line 3: a link has no length, so it is measured"));
    }

    [Theory]
    [InlineData("c,1,3,true,3,60,,", 3, 6)]
    [InlineData("c,1,3,0,3,60,bus,", 3, 3)]
    [InlineData("c,1,3,false,3,60,\"WALK, BIKE\",", 6, 6)]
    public void DirectionsAndUsesAreObeyed(string link, int there, int back)
    {
        Hop hop = Read(links: GmnsLinks + link).Network.FindHop(0, 1).Value;
        Assert.Equal((there * 60, back * 60), (hop.Seconds, hop.ReturnSeconds));
    }

    [Theory]
    [InlineData("", 6)]
    [InlineData("3,2,2,30\n3,1,3,10\n", 18)]
    public void UnmarkedLinksAreOneWayWhereAnyHasItsWayBack(string more, int back) =>
        Assert.Equal(back * 60, Read(links: "from_node_id,to_node_id,length,free_speed\n1,2,1,30\n2,3,2,30\n" + more)
            .Network.FindHop(0, 1).Value.ReturnSeconds);

    [Fact]
    public void ConnectorsAreNoShortCuts()
    {
        Scenario city = Read(
            "node_id,zone_id\n1,A\n2,0\n3,B\n9,C\n4,0\n",
            "from_node_id,to_node_id,directed,length,free_speed,facility_type\n1,2,0,1,30,\n2,3,0,2,30,\n"
            + "9,1,0,0.1,30,centroid_connector\n9,3,0,0.2,30,centroid_connector\n");

        Assert.Equal(6, Assert.Single(city.Network.Links).Minutes, 1e-9);
        Assert.Equal("Zone A, C", city.Network.Stops[0].Name);
    }

    [Fact]
    public void WithNoZonesTripsRunBetweenNodes() =>
        Assert.Equal(["1", "3"], Read(nodes: "node_id\n1\n2\n3\n", trips: "o_zone_id,d_zone_id,volume\n1,3,5\n")
            .Network.Stops.Select(stop => stop.Id));

    [Fact]
    public void TripsOfANodeThatIsNoZoneAreLeftOut()
    {
        Assert.Equal(14, Read(trips: GmnsTrips + "A,2,1").Demand.TotalTrips);
        Assert.Contains(_reading.Warnings, warning => warning.Contains("demand.csv, line 4: there is no stop or zone '2'"));
    }

    private Scenario Read(string nodes = GmnsNodes, string links = GmnsLinks, string trips = GmnsTrips) =>
        _reading.Scenario(("node.csv", nodes), ("link.csv", links), ("config.csv", GmnsConfig), ("demand.csv", trips));
}
