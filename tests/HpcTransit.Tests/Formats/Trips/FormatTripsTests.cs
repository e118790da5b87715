using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Trips;

/// <summary>How the format of a scenario bears on the reading of its trips.</summary>
public sealed class FormatTripsTests
{
    [Fact]
    public void MumfordsFirstRowIsNoHeader()
    {
        const string Row = "1 1 1 1 1\n";
        Scenario city = new Reading().Scenario(
            ("TravelTimes.txt", Row + Row + Row + Row + Row), ("Demand.txt", "0 2 3 4 5\n2 0 0 0 0\n3 0 0 0 0\n4 0 0 0 0\n5 0 0 0 0\n"));
        Assert.Equal(28, city.Demand.TotalTrips);
    }

    [Fact]
    public void LinTimLeavesOutStrayRows()
    {
        using var folder = new TempFolder();
        string set = SmallLinTim.WriteTo(folder);
        folder.Write("set/basis/OD.giv", "10; 40; 30\n20; 30; NaN\n20; 99; 4\n");
        folder.Write("set/basis/Load.giv", SmallLinTim.Files["set/basis/Load.giv"] + "99; 1; 1; 1\n");
        var reading = new Reading();
        Assert.Equal(30, ScenarioReader.Read(set, reading.Options).Demand.TotalTrips);
        Assert.All(
            ["no stop '99'", "customers is missing", "no edge 99"], said => Assert.Contains(said, string.Concat(reading.Warnings)));
    }

    [Fact]
    public void TripsMayNameTheLastOfVeryManyNodes()
    {
        Scenario city = new Reading().Scenario(
            ("node.csv", "node_id\n" + string.Join('\n', Enumerable.Range(1, Limits.Stops + 2))),
            ("link.csv", "from_node_id,to_node_id,directed,length\n1,20002,0,1\n"),
            ("demand.csv", "from,to,demand\n20002,1,5\n"));
        Assert.Equal(["1", "20002"], city.Network.Stops.Select(stop => stop.Id));
    }

    [Fact]
    public void AMapMayHaveNaNForAMissingCount()
    {
        Scenario city = new Reading().Scenario(
            ("zones.geojson", SmallCities.Zones.Replace("\"population\":100", "\"name\":\"\\\"NaN\",\"population\":NaN")),
            ("demand.csv", SmallCities.ZoneTrips));
        Assert.Equal(("\"NaN", null), (city.Zones.Zones[0].Name, city.Zones.Zones[0].Population));
    }

    // The zones 1 to 3 lie on the nodes a to c. Node d is further on.
    [Theory]
    [InlineData("a,b,5\nb,c,5\nc,X,1\n", 4)]
    [InlineData("1,2,5\n2,3,5\n3,X,1\n", 3)]
    public void AnOutsideIdDoesNotChangeWhetherTripsAreOfNodesOrZones(string trips, int stops)
    {
        (string, string)[] files =
        [
            ("nodes.csv", "id,x,y\na,500.5,5000.5\nb,501.5,5000.5\nc,505.5,5000.5\nd,509,5000\n"),
            ("links.csv", "from,to,travel_time\na,b,2\nb,c,8\nc,d,7\n"),
            ("zones.geojson", SmallCities.Zones),
            ("demand.csv", "from,to,demand\n" + trips),
        ];
        Scenario city = new Reading().Scenario(files);
        Assert.Equal((stops, 10), (city.Network.StopCount, city.Demand.TotalTrips));
    }
}
