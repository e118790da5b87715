using System.Text.Json;
using HpcTransit.Formats;
using HpcTransit.Formats.Plain;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Plain;

public sealed class PlainFormatTests
{
    private const string Nodes = "id\nA\nB\nC\n", Links = "from,to,travel_time\nA,B,4\nB,C,5\n";

    [Fact]
    public void EveryColumnIsRead()
    {
        Network network = Read(
            "ID,Lat,Lon,Name,Terminal,Transfer "
                + "Capacity,Population,Shops,Remark\nA,35.7,51.4,Azadi,no,400,1200,-3,x\nB,35.71,51.41,,,inf\nC\n",
            "From,To,TravelTime,directed,length_km,car_volume,max_trains\nA,B,4.5,1,1.5,900,inf\nB,C,5\n").Network;
        Stop first = network.Stops[0];
        Assert.Equal(CoordinateKind.Geographic, network.Coordinates);
        Assert.Equal(("Azadi", new Coordinate(51.4, 35.7), false, 400),
            (first.Name, first.Position, first.IsTerminal, first.TransferCapacity));
        Assert.Equal(new Dictionary<string, double> { ["population"] = 1200, ["shops"] = -3 }, first.Figures);
        Assert.Equal((true, null), (network.Stops[1].IsTerminal, network.Stops[1].TransferCapacity));
        Assert.Equal((4.5, true, 1.5), (network.Links[0].Minutes, network.Links[0].IsDirected, network.Links[0].LengthKm));
        Assert.Equal(new Dictionary<string, double> { ["car_volume"] = 900 }, network.Links[0].Figures);
    }

    [Theory]
    [InlineData("A,13,14\nB,11,16\nC,9.5,17", CoordinateKind.Planar)]
    [InlineData("A,130,140\nB,131,146\nC,135,147", CoordinateKind.Planar)]
    [InlineData("A,13,14\nB,13.01,14.02\nC,13.03,14", CoordinateKind.Geographic)]
    [InlineData("A,13,\nB,13.01,14.02\nC,13.03,14", CoordinateKind.Geographic)]
    [InlineData("A,,\nB,,\nC,,", CoordinateKind.None)]
    public void ValuesShowWhetherLatAndLonAreDegrees(string rows, CoordinateKind kind) =>
        Assert.Equal(kind, Read("id,lat,lon\n" + rows, Links).Network.Coordinates);

    [Theory]
    [InlineData("id\nA\nB\nC\nMain St\nHigh St\nOld Town\nNew Town\n", 7)]
    [InlineData("Stops, 2020\n\nid\nA\nB\nC\n", 3)]
    [InlineData("id,population\nA,10\nB,20\nC,30\nTotal,60\n", 3)]
    [InlineData("id,population\nA,10\nB,20\nC,30\nTotal,7\n", 4)]
    [InlineData("name,id,terminal\nx,A,1\ny,B,0\nz,C,0\nAll Saints,4,1\n", 4)]
    [InlineData("name,id,terminal\nx,A,1\ny,B,0\nz,C,0\n,4,1\n", 4)]
    public void StopsAreToldFromTitlesAndTotals(string nodes, int count) =>
        Assert.Equal(count, Read(nodes, Links).Network.Stops.Count);

    [Theory]
    [InlineData("nodes.csv", "id\nA\nB\nC\nA\n", "nodes.csv, line 5: stop 'A' is listed twice; the first is on line 2")]
    [InlineData("nodes.csv", "id\n", "nodes.csv: it lists no stops")]
    [InlineData("nodes.csv", "id,lat\nA,1\n", "nodes.csv, line 1: there is no column 'lon'")]
    [InlineData("nodes.csv", "id,x,y\nA,1,\n", "nodes.csv, line 2: only one of the two")]
    [InlineData(
        "nodes.csv", "id,lat,lon\nA,-122.41,37.7\nB,-122.42,37.7\nC,-122.43,37.7\n", "line 2: lat -122.41, lon 37.7 is no place")]
    [InlineData("nodes.csv", "id,terminal\nA,2\n", "nodes.csv, line 2: 'terminal' is '2'; write 1 or 0")]
    [InlineData("nodes.csv", "id,jobs\nA,many\n", "nodes.csv, line 2: 'jobs' is 'many'")]
    [InlineData("links.csv", "from,to,travel_time\nA,b,4\n", "links.csv, line 2: there is no stop or zone 'b'. Did you mean 'B'?")]
    [InlineData("links.csv", "from,to,travel_time\nA,B,1e9\n", "links.csv, line 2: 'travel_time' is '1e9', which is above the limit")]
    [InlineData("links.csv", "from,to,travel_time (s)\nA,B,240\n", "links.csv, line 1: there is no column 'travel_time'")]
    [InlineData("pool.csv", "line,stops\n1,A-C\n", "pool.csv, line 2: line '1' runs from 'A' to 'C', but no link")]
    [InlineData("pool.csv", "line,stops\n1,A-B\n1,B-C\n", "pool.csv, line 3: line '1' is listed twice")]
    [InlineData("fleet.csv", "fleet,seats,utilisation\nx,100,60\n", "fleet.csv, line 2: 'utilisation' is 60")]
    public void AFaultIsNamedWithItsFileAndLine(string name, string text, string message)
    {
        (string Name, string)[] files =
            [(name, text), ("nodes.csv", Nodes), ("links.csv", Links), ("demand.csv", "from,to,demand\n")];
        Assert.Contains(message, Reading.Refusal(() => new Reading().Scenario([.. files.DistinctBy(file => file.Name)])));
    }

    [Fact]
    public void LinksAreTimedByLengthOnlyOnRequest()
    {
        (string, string)[] files =
            [("nodes.csv", Nodes), ("links.csv", "from,to,length_km\nA,B,2\n"), ("demand.csv", "from,to,demand\nA,B,1")];
        Assert.Contains("Give --speed", Reading.Refusal(() => new Reading().Scenario(files)));
        Assert.Equal(4, new Reading(new ReadOptions { Speed = 30 }).Scenario(files).Network.Links[0].Minutes);
    }

    [Fact]
    public void TooManyStopsAreRefused() => Assert.Contains(
        "more than 20,000 nodes",
            Reading.Refusal(() => Read("id\n" + string.Join('\n', Enumerable.Range(0, Limits.Stops + 1)), Links)));

    [Fact]
    public void WhatIsWrittenReadsBackExactly()
    {
        string[] ids =
            ["=1+1", "'=x", "-5", "@a", "007", "7", "۷", "a,b;c", "say \"hi\"", "N-1", "it's", "# 1", "two\nlines", "NA", "Total"];
        var figures = new Dictionary<string, double> { ["cost"] = 1.016, ["slope"] = -1 / 3.0 };
        Stop[] stops = [.. ids.Select((id, at) => new Stop(id)
        {
            Name = id, Position = new Coordinate(51.001 + (at / 1000.0), 35.125), IsTerminal = at > 0, TransferCapacity = at,
                Figures = figures,
        })];
        Link[] links = [.. Enumerable.Range(1, ids.Length - 1).Select(at => new Link(at - 1, at, 1.016)
        {
            IsDirected = at == 2, LengthKm = at / 7.0, Figures = figures, Geometry = [new(51, 1e-7), new(51 + (1 / 3.0), 35)],
        })];
        var demand = new DemandBuilder(ids.Length);
        Array.ForEach(links, link => demand.Add(link.To, link.From, 1.001 * link.To));
        var network = new Network(stops, links, CoordinateKind.Geographic);
        var scenario = new Scenario(network, demand.Build())
        {
            Streets = new Network(stops[..3], links[..2], CoordinateKind.Geographic),
            Pool = [new("+1", [.. Enumerable.Range(0, ids.Length)]) { Fleet = "=f", RunHours = 0.5 },
                new("2", [9, 8]) { TripCost = 1.125 }],
            Fleets = [new("=f", 100) { Utilisation = 0.6 }, new("g", 150) { Available = 3 }],
        };

        var reading = new Reading();
        Assert.Equal(
            Dump(scenario), Dump(ScenarioReader.Read(PlainWriter.InMemory(PlainWriter.Files(scenario), "city"), reading.Context)));
        Assert.Empty(reading.Warnings);
    }

    private static string Dump(Scenario scenario) => JsonSerializer.Serialize(scenario)
        + JsonSerializer.Serialize(Enumerable.Range(0, scenario.Demand.Size).Select(from => scenario.Demand.From(from).ToArray()));

    private static Scenario Read(string nodes, string links) =>
        new Reading().Scenario(("nodes.csv", nodes), ("links.csv", links), ("demand.csv", "from,to,demand\nA,B,1\n"));
}
