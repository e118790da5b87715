using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.SmallCities;

namespace HpcTransit.Tests.Formats.Tntp;

public sealed class TntpFormatTests
{
    [Fact]
    public void AllFourFilesAreRead()
    {
        var reading = new Reading();
        Scenario city = reading.Scenario(
            ("a_net.tntp", TntpNet), ("a_trips.tntp", TntpTrips), ("a_node.tntp", TntpNodes), ("a_flow.tntp", TntpFlows));

        Assert.Equal([("3", "Zone 1"), ("5", "Zone 2")], city.Network.Stops.Select(stop => (stop.Id, stop.Name)));
        Link link = Assert.Single(city.Network.Links);
        Assert.Equal((6, 3), (link.Minutes, link.LengthKm));
        Assert.Equal([0, 1, 3], link.Geometry.Select(at => at.X));
        Assert.Equal((32.5, 5), (city.Demand.TotalTrips, city.Demand.TripsWithinStops));
        Assert.Equal(700.5, city.Streets.Links.Sum(street => street.Figures.GetValueOrDefault("car_volume")));
        Assert.All(["taken as km", "taken as min", "taken as m on a plane", "cars"],
            said => Assert.Contains(said, string.Join('\n', reading.Warnings)));
    }

    [Theory]
    [InlineData(" ;", "")]
    [InlineData(" ;", ";")]
    [InlineData("\n", "\r\n")]
    [InlineData("<END OF METADATA>\n\n~", "<END OF METADATA>~")]
    [InlineData("<END OF METADATA>", "")]
    [InlineData("<NUMBER OF ZONES> 2", "")]
    [InlineData("<NUMBER OF NODES> 5", "<NUMBER OF NODES> -1")]
    [InlineData("~ init", "init")]
    [InlineData("3 4 900 1 2", "\t3.0\t4.0\t9e2\t1.\t2.0E+00")]
    [InlineData("Origin ", "ORIGIN")]
    [InlineData("Origin 2\n", "~ a comment\nOrigin\t2 ")]
    [InlineData(" : ", ":")]
    [InlineData(" : ", " , ")]
    public void QuirksChangeNothing(string clean, string quirky)
    {
        Scenario city = Read(new Reading(), clean, quirky);
        Assert.Equal((6, 32.5), (Assert.Single(city.Network.Links).Minutes, city.Demand.TotalTrips));
    }

    [Theory]
    [InlineData("4 5 900 2 4", "4 5 900 2 -4", "a_net.tntp, line 14: the time is -4")]
    [InlineData("4 5 900 2 4", "4 5 900 2,5 4", "line 14: the length is '2,5'")]
    [InlineData("5 4 900 2 4 0.15 4 0 0 1 ;", "5 4 900", "line 15: the length is missing")]
    [InlineData("Origin 1\n", "", "before the first 'Origin'")]
    [InlineData("ZONES> 2", "ZONES> 2000000000", "from 1 to 20,000")]
    [InlineData("THRU NODE> 3", "THRU NODE> 9", "no two zones are joined")]
    public void FaultsAreNamed(string clean, string faulty, string message) =>
        Assert.Contains(message, Reading.Refusal(() => Read(new Reading(), clean, faulty)));

    [Theory]
    [InlineData("1 : 20;", "", "states 37.5 trips, but holds 17.5")]
    [InlineData("1 : 20;", "1 : 10; 1 : 10;", "line 8: duplicate")]
    [InlineData("2 : 12.5", "4 : 12.5", "a_trips.tntp, line 6: there is no stop or zone '4'. 12.5 trips")]
    [InlineData("4 5 900 2 4", "4 5 900 2 NaN", "neither a time nor a speed")]
    [InlineData("LINKS> 8", "LINKS> 9", "states 9 links, but holds 8")]
    [InlineData("5 4 900 2 4", "5 4 900 2 inf", "taken as closed")]
    public void OdditiesAreWarnedOf(string clean, string odd, string message)
    {
        var reading = new Reading();
        Read(reading, clean, odd);
        Assert.Contains(message, string.Join('\n', reading.Warnings));
    }

    [Fact]
    public void NodesNeedNotBeNumberedFromOne()
    {
        Scenario city = new Reading().Scenario(
            ("m_net.tntp", "<NUMBER OF ZONES> 2\n7501 7640 1 1 3\n7640 7501 1 1 3\n"), ("m_trips.tntp", "Origin 7640\n7501 : 2;"));
        Assert.Equal(["7501", "7640"], city.Network.Stops.Select(stop => stop.Id));
    }

    [Fact]
    public void EndlessConnectorsJoinTheirZoneButAreNoShortCut()
    {
        Scenario city = new Reading().Scenario(
            ("m_net.tntp", "<NUMBER OF ZONES> 2\n11 12 1 1 3\n12 11 1 1 3\n90 11 1 0 inf\n11 90 1 0 inf\n90 12 1 0 inf\n12 90 1 0 inf\n"),
            ("m_trips.tntp", "Origin 90\n12 : 2;"));
        Assert.Equal((3, 2), (Assert.Single(city.Network.Links).Minutes, city.Demand.TotalTrips));
    }

    [Fact]
    public void TripsOfAZoneThatIsCutOffAreAccountedFor()
    {
        using var folder = new TempFolder();
        folder.Write("in/a_net.tntp", "<NUMBER OF ZONES> 3\n1 2 1 1 3\n2 1 1 1 3\n");
        folder.Write("in/a_trips.tntp", "Origin 1\n2 : 7; 3 : 4;");
        System.Text.Json.Nodes.JsonNode summary = Tool.Json("convert", folder["in"], "--out", folder["out"])["summary"];
        Assert.Equal((11, 7, 4), ((double)summary["tripsRead"], (double)summary["tripsKept"], (double)summary["tripsWithoutStop"]));
    }

    [Fact]
    public void ATripTableServesAnyScenario()
    {
        using var folder = new TempFolder();
        Assert.Equal(32.5, ScenarioReader.Read(
            "example:mandl", new ReadOptions { DemandFile = folder.Write("t.tntp", TntpTrips) }).Demand.TotalTrips);
    }

    private static Scenario Read(Reading reading, string old, string replacement) =>
        reading.Scenario(("a_net.tntp", TntpNet.Replace(old, replacement)), ("a_trips.tntp", TntpTrips.Replace(old, replacement)));
}
