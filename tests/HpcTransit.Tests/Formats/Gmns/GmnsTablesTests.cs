using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Gmns;

/// <summary>From node 1 to node 3, the street over node 2 takes 4 minutes, and the short cut c takes 1.</summary>
public sealed class GmnsTablesTests
{
    private const string Nodes = "node_id,x_coord,y_coord,zone_id\n1,8,50,A\n2,8.01,50,\n3,8.02,50,B\n";
    private const string Header = "link_id,from_node_id,to_node_id,directed,length,free_speed,allowed_uses,lanes,facility_type\n";

    [Theory]
    [InlineData("all", "all", null, null, 1)]
    [InlineData("all", "NONE", null, null, 4)]
    [InlineData("all", "NaN", null, null, 1)]
    [InlineData("all", "walking;cycling", null, null, 4)]
    [InlineData("all", "no_bus", null, null, 4)]
    [InlineData("all", "truck", null, null, 4)]
    [InlineData("all", "Ｗａｌｋ.", null, null, 4)]
    [InlineData("bus", "auto", null, null, 1)]
    [InlineData("auto;bus", "auto", null, null, 4)]
    [InlineData("auto", "car", "use_group", "use_group,uses\nauto,\"car,bus\"\n", 4)]
    [InlineData("auto", "Slow", "use_group", "use_group,uses\nslow,\"active,slow2\"\nslow2,slow\nactive,walk;bike\n", 4)]
    [InlineData("auto", "pt_only", "use_group", "use_group,uses\npt_only,\"bus,walk\"\n", 1)]
    [InlineData("auto", "w", "use_definition", "use,persons_per_vehicle,pce\nw,1,0\nauto,1,1\n", 4)]
    [InlineData("all", "", "lane", "lane_id,link_id,allowed_uses\n1,c,bike\n2,c,parking\n3,a,bike\n4,a,all\n", 4)]
    [InlineData("all", "", "segment", "segment_id,link_id,allowed_uses\n1,c,walk\n2,c,all\n", 4)]
    [InlineData("all", "", "segment", "segment_id,link_id,lanes\n1,c,0\n", 4)]
    [InlineData("all", "", "use_group", "", 1)]
    public void UsesDecideWhereBusesGo(string street, string shortCut, string? table, string? text, double minutes) => Assert.Equal(
        minutes, Minutes(new Reading(), Links($"{street},1,", $"{shortCut},1,"), ($"{table ?? "other"}.csv", text ?? "")), 1e-9);

    [Theory]
    [InlineData(",1,", ",0,", 4, "0 lanes, and is left out")]
    [InlineData(",0,", ",0,", 1, "--no-guess open-links")]
    [InlineData("auto,1,", "auto;bus,1,", 1, "--no-guess open-links")]
    [InlineData(",1,", ",1,Footway", 4, "--no-guess closed-links")]
    [InlineData(",1,", "hovercraft,1,", 1, "not known, and are taken as motor traffic: hovercraft")]
    public void WhatClosesOrOpensALinkIsSaid(string street, string shortCut, double minutes, string warning)
    {
        var reading = new Reading();
        Assert.Equal(minutes, Minutes(reading, Links(street, shortCut)), 1e-9);
        Assert.Contains(warning, string.Join('\n', reading.Warnings));
    }

    [Fact]
    public void ABuswayAndAConnectorNeedNoLanes()
    {
        Assert.Equal(1, Minutes(new Reading(), Links(",1,", "bus,0,")), 1e-9);
        Assert.Equal(4, Minutes(new Reading(), $"{Header}a,1,2,0,1,30,,0,9\nb,2,3,0,1,30,,1,1\n"), 1e-9);
    }

    [Fact]
    public void AZonesDistanceFromItsNodeIsSaidAndAZoneWithNoPlaceGetsNoStop()
    {
        var reading = new Reading();
        Scenario city = Read(reading, Links(",1,", ",1,"), ("zone.csv", "zone_id,boundary\n2,\nfar,POINT\u00A0(8.02\u00A051)\n"));
        Assert.Equal(["1", "3"], city.Network.Stops.Select(stop => stop.Id));
        Assert.Matches("'far' is the farthest from it, at 111.*no place are left out: 2", string.Concat(reading.Warnings));
    }

    [Theory]
    [InlineData("zone_id,name\nA,a\nB,b\n")]
    [InlineData("zone_id,x_coord,y_coord\nA,8,50\nB,8.01,50\n")]
    public void TripsMayNameNodesBesideATableOfZones(string zones)
    {
        Scenario city = Read(
            new Reading(), Links(",1,", ",1,"),
            ("zone.csv", zones), ("node.csv", Nodes.Replace("zone_id", "other")), ("demand.csv", "from,to,demand\n1,3,10\n"));
        Assert.Equal(["1", "3"], city.Network.Stops.Select(stop => stop.Id));
        Assert.Equal(10, city.Demand.Trips(0, 1));
    }

    [Fact]
    public void GuessesAboutLinksCanBeTurnedOff()
    {
        Assert.Equal(1, Minutes(Reading.Without(ReadGuess.ClosedLinks), Links(",1,", ",1,footway")), 1e-9);
        Assert.Contains("no links", Reading.Refusal(() => Minutes(Reading.Without(ReadGuess.OpenLinks), Links(",0,", ",0,"))));
        const string Undirected = "from_node_id,to_node_id,length,free_speed\n1,3,1,60\n";
        Assert.Equal(1, Minutes(new Reading(), Undirected), 1e-9);
        Assert.Contains("both directions", Reading.Refusal(() => Minutes(Reading.Without(ReadGuess.TwoWay), Undirected)));
        Assert.Equal(1 / 3.6, Minutes(new Reading(new ReadOptions { SpeedUnit = "m/s", LengthUnit = "km" }), Undirected), 1e-9);
    }

    [Theory]
    [InlineData("movement", "mvmt_id,node_id\n1,2\n", true)]
    [InlineData("movement", "mvmt_id,node_id\n", false)]
    [InlineData("link_tod", "link_tod_id,link_id\n1,c\n", true)]
    [InlineData("segment", "segment_id,link_id,free_speed\n1,c,5\n", true)]
    [InlineData("zone", "WKT,GEOID\nx,1\n", true)]
    public void WhatIsNotReadIsSaid(string table, string text, bool isSaid)
    {
        var reading = new Reading();
        Minutes(reading, Links(",1,", ",1,"), ($"{table}.csv", text));
        Assert.Equal(isSaid, reading.Warnings.Exists(warning => warning.StartsWith($"{table}.csv") && warning.Contains("not read")));
    }

    [Theory]
    [InlineData("zone_id,activity_nodes\nA,1\nB,3;77\n")]
    [InlineData("zone_id,x_coord,y_coord\nA,7.999,50.001\nB,8.018,50\n")]
    [InlineData("zone_id,boundary,super_zone\nA,\"POLYGON((7.9 49,8.1 49,8 52,7.9 49))\",S\nB,POINT(8.03 50),S\nS,POINT(8.01 50),\n")]
    public void ZonesAreFoundByTheirNodesOrTheirPlaces(string zones)
    {
        Scenario city = Read(new Reading(), Links(",1,", ",1,"), ("zone.csv", zones), ("node.csv", Nodes.Replace("zone_id", "other")));
        Assert.Equal(["1", "3"], city.Network.Stops.Select(stop => stop.Id));
        Assert.Equal(10, city.Demand.Trips(0, 1));
    }

    [Fact]
    public void StrayLinksAndNodesAreLeftOutUnlessTheyAreMany()
    {
        var reading = new Reading();
        Assert.Equal(1, Minutes(reading, Links(",1,", ",1,") + "d,1,8,0,1,30\n", ("node.csv", Nodes + "2,9,50,\n")), 1e-9);
        Assert.Contains("link.csv, line 5: there is no node '8'. The link is left out (1 of 4).", reading.Warnings);
        Assert.Contains("node.csv, line 5: node '2' is listed twice. The row is left out (1 of 4).", reading.Warnings);
        Assert.Contains("Too many", Reading.Refusal(() => Minutes(reading, Links(",1,", ",1,") + "d,1,8,0,1,30\ne,,1,0,1,30\n")));
    }

    [Fact]
    public void ZoneZeroCanBeAZone()
    {
        (string, string)[] files = [("node.csv", "node_id,zone_id\n1,A\n2,0\n3,B\n4,0\n")];
        Assert.Equal(2, Read(new Reading(), Links(",1,", ",1,"), files).Network.StopCount);
        Assert.Equal(3, Read(Reading.Without(ReadGuess.FillerZone), Links(",1,", ",1,"), files).Network.StopCount);
    }

    // A street of 20 nodes, each with a zone's node on a spur.
    [Theory]
    [InlineData(false, true, true)]
    [InlineData(false, false, false)]
    [InlineData(true, true, false)]
    public void OnlyZonesNumberedInABlockPassForCentroids(bool areScattered, bool mayGuess, bool areCentroids)
    {
        (int Zone, int Street)[] spurs = [.. Enumerable.Range(1, 20).Select(at => areScattered ? (2 * at, (2 * at) + 1) : (at, 100 + at))];
        Scenario city = Read(
            mayGuess ? new Reading() : Reading.Without(ReadGuess.Centroids),
            Header + string.Concat(spurs.Concat(spurs.Zip(spurs[1..], (one, next) => (one.Street, next.Street)))
                .Select(link => $"x,{link.Item1},{link.Item2},0,1,30\n")),
            ("node.csv", "node_id,zone_id\n" + string.Concat(spurs.Select(spur => $"{spur.Zone},{spur.Zone}\n{spur.Street},\n"))),
            ("demand.csv", "from,to,demand\n2,4,1\n"));
        Assert.Equal(spurs.Select(spur => $"{(areCentroids ? spur.Street : spur.Zone)}"), city.Network.Stops.Select(stop => stop.Id));
    }

    private static string Links(string street, string shortCut) =>
        $"{Header}a,1,2,0,1,30,{street}\nb,2,3,0,1,30,{street}\nc,1,3,0,1,60,{shortCut}\n";

    private static double Minutes(Reading reading, string links, params (string Name, string Text)[] files) =>
        Assert.Single(Read(reading, links, files).Network.Links).Minutes;

    private static Scenario Read(Reading reading, string links, params (string Name, string Text)[] files)
    {
        (string Name, string Text)[] all = [.. files, ("node.csv", Nodes), ("link.csv", links), ("demand.csv", "from,to,demand\nA,B,10\n")];
        return reading.Scenario([.. all.DistinctBy(file => file.Name)]);
    }
}
