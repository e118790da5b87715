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

    [Theory]
    [InlineData("Pool.giv", "1; 1; 7\n1; 2; 77\n5; 1; 8\n6; 1; 9\n", 3, "5 6", "line 2: there is no edge 77. The line is left out")]
    [InlineData("Edge.giv", "7; 20; 10; 1; 1; 1\n8; 20; 30; 1; 1; 1\n9; 77; 30; 1; 1; 1\n", 2, "5", "line 3: there is no stop 77. The")]
    public void LinTimLeavesOutAStrayEdgeAndItsLines(string file, string text, int links, string lines, string warning)
    {
        using var folder = new TempFolder();
        string set = SmallLinTim.WriteTo(folder);
        folder.Write($"set/basis/{file}", text);
        var reading = new Reading();
        Scenario city = ScenarioReader.Read(set, reading.Options);
        Assert.Equal((links, lines), (city.Network.Links.Count, string.Join(' ', city.Pool.Select(line => line.Name))));
        Assert.Contains(warning, reading.Warnings[0]);
    }

    // Each road is listed both ways.
    [Theory]
    [InlineData("3\n<FIRST THRU NODE> 4", "1 4,4 5,2 5,5 6,3 6,6 7", "Origin 1\n2 : 5; 7 : 1;", "4 5 6")]
    [InlineData("3", "501 1,1 2,2 502,502 3,3 503", "Origin 501\n502 : 5; 503 : 0;", "501 502")]
    [InlineData("4", "0 1,1 2,2 3", "Origin 0\n3 : 5;", "0 1 2 3")]
    public void TntpZonesAreAsStatedOrElseAsNamed(string zones, string roads, string trips, string stops)
    {
        string links = string.Concat(roads.Split(',').Select(road => road.Split(' '))
            .Select(ends => $"{ends[0]} {ends[1]} 9 1 2\n{ends[1]} {ends[0]} 9 1 2\n"));
        Scenario city = new Reading().Scenario(("a_net.tntp", $"<NUMBER OF ZONES> {zones}\n{links}"), ("a_trips.tntp", trips));
        Assert.Equal((stops, 5), (string.Join(' ', city.Network.Stops.Select(stop => stop.Id)), city.Demand.TotalTrips));
    }

    [Fact]
    public void AColumnThatTheUserNamesIsNotTakenAsCut() => Assert.Contains("no column 'population_2040'", Reading.Refusal(
        () => new Reading(new ReadOptions { PopulationColumn = "population_2040" }).Scenario(("zones.geojson", SmallCities.Zones))));

    [Fact]
    public void AUnitOfSpeedThatIsNotUsedIsSaid()
    {
        var reading = new Reading(new ReadOptions { SpeedUnit = "mph" });
        reading.Scenario(("zones.geojson", SmallCities.Zones));
        Assert.Contains("--speed-unit is not used", reading.Warnings[0]);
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
