using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.LinTim;

public sealed class LinTimReaderTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<string> _warnings = [];

    public LinTimReaderTests() => SmallLinTim.WriteTo(_folder);

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("set")]
    [InlineData("set/basis")]
    public void UnitsComeFromTheLastSettingOfTheConfig(string source)
    {
        Scenario scenario = Read(source);

        Assert.Equal([(1.5, 1.0), (2, 1.5), (1, 0.5)], scenario.Network.Links.Select(link => (link.Minutes, link.LengthKm.Value)));
        Assert.Equal(new Coordinate(3, 1), scenario.Network.Stops[3].Position);
        Assert.Equal(["Abbey", "Bridge", "Cross", "d"], scenario.Network.Stops.Select(stop => stop.Name));
        Assert.Equal((42.5, 3), (scenario.Demand.TotalTrips, scenario.Demand.TripsWithinStops));
        Assert.Equal((2, 9), (scenario.Network.Links[1].Figures["min_trains"], scenario.Network.Links[1].Figures["max_trains"]));
        Assert.Equal(40, Assert.Single(scenario.Fleets).Seats);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void AZipsIncludesAreFoundInsideIt()
    {
        using var elsewhere = new TempFolder();
        System.IO.Compression.ZipFile.CreateFromDirectory(_folder.Root, elsewhere["set.zip"]);

        Assert.Equal(PoolOf(Read()), PoolOf(Read(elsewhere["set.zip"])));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void PoolEdgesAreChainedInTheirOrderWhicheverWayTheyPoint() =>
        Assert.Equal(["1: 10-20-30-40 at 10", "5: 20-30 at 3", "6: 40-30-20 at 6"], PoolOf(Read()));

    [Fact]
    public void ALaterIncludeOverridesAndCanNameOtherFiles()
    {
        Write("After-Config.cnf", "time_units_per_minute; 30\ndefault_od_file; \"demand/Peak.giv\"");
        _folder.Write("set/demand/Peak.giv", "from; to; customers\n010; 20; 7\n10; 20; 1\n");

        Scenario scenario = Read();

        Assert.Equal((3, 8), (scenario.Network.Links[0].Minutes, scenario.Demand.TotalTrips));
        Assert.Contains("line 3: duplicate", Assert.Single(_warnings));
    }

    [Fact]
    public void ASetWithoutItsGlobalConfigIsReadWithAWarning()
    {
        File.Delete(_folder["Global-Config.cnf"]);

        Assert.All(Read().Network.Links, link => Assert.False(link.IsDirected));
        Assert.Contains("Global-Config.cnf' is missing", Assert.Single(_warnings));
    }

    [Fact]
    public void CostsComeFromTheConfigWhereThereIsNoCostFile()
    {
        File.Delete(_folder["set/basis/Pool-Cost.giv"]);
        Write("After-Config.cnf", "lpool_costs_fixed; 50\nlpool_costs_length; 2\nlpool_costs_edges; 1");

        Assert.Equal([59, 54, 56], Read().Pool.Select(line => line.TripCost.Value));
    }

    [Fact]
    public void LatitudesAndTerminalsAreRead()
    {
        Write("Stop.giv.geo", "10; 51; 9\n20; 51.1; 9\n30; 51.2; 9\n40; 51.3; 9.5");
        Write("Terminals.giv", "10\n40");
        Write("After-Config.cnf", "lpool_restrict_terminals; true");

        Network network = Read().Network;

        Assert.Equal((CoordinateKind.Geographic, new Coordinate(9.5, 51.3)), (network.Coordinates, network.Stops[3].Position.Value));
        Assert.Equal([true, false, false, true], network.Stops.Select(stop => stop.IsTerminal));
    }

    [Fact]
    public void ParallelEdgesStayApart()
    {
        Write("Edge.giv", SmallLinTim.Files["set/basis/Edge.giv"] + "4; 30; 20; 800; 240; 300\n");
        Write("Pool.giv", "1; 1; 7\n1; 2; 4\n5; 1; 8\n6; 1; 4\n");

        Assert.Equal(["1: 10-20-edge4-30 at 10", "5: 20-30 at 3", "6: 30-edge4-20 at 6"], PoolOf(Read()));
    }

    [Theory]
    [InlineData("After-Config.cnf", "include; \"Config.cnf\"", "include each other")]
    [InlineData("After-Config.cnf", "include; ../basis/After-Config.cnf\ninclude; After-Config.cnf", "include each other")]
    [InlineData("After-Config.cnf", "ptn_is_undirected; false", "Pool.giv, line 2: edge 8 does not continue line 1 from edge 7")]
    [InlineData("After-Config.cnf", "\ntime_units_per_minute; 0", "After-Config.cnf, line 2: time_units_per_minute must be above 0")]
    [InlineData("After-Config.cnf", "default_pool_file; basis/Mine.giv", "names 'basis/Mine.giv', but there is no such file")]
    [InlineData("OD.giv", "10; 20; 1\n60; 50; 2\n70; 10; 2", "OD.giv, line 2: there is no stop '60'")]
    [InlineData("OD.giv", "10; 20; -1", "cannot be negative")]
    [InlineData("OD.giv", "10; 20; 1,5", "not a number")]
    [InlineData("Edge.giv", "7; 20; 10; 1; 1; 1\n7; 20; 30; 1; 1; 1", "Edge.giv, line 2: edge 7 is listed twice")]
    [InlineData("Load.giv", "7; 1; 2", "a row needs 4 cells")]
    [InlineData("Pool-Cost.giv", "1; 3; 10\n6; 2; 6", "no cost for line 5")]
    public void FaultsAreNamedWithFileAndLine(string file, string text, string message)
    {
        Write(file, text);

        Assert.Contains(message, Assert.Throws<InputException>(() => Read()).Message);
    }

    [Theory]
    [InlineData("toy", 8, 8, 8, 2622, false)]
    [InlineData("grid", 25, 40, 39, 2546, false)]
    [InlineData("goevb", 257, 548, 170, 406_146, true)]
    public void PublishedSetsLoad(string name, int stops, int links, int lines, double trips, bool isDirected)
    {
        Scenario scenario = Read(TestData.Path($"lintim/{name}"));

        Assert.Equal((stops, links, lines), (scenario.Network.Stops.Count, scenario.Network.Links.Count, scenario.Pool.Count));
        Assert.Equal(trips, scenario.Demand.TotalTrips + scenario.Demand.TripsWithinStops);
        Assert.All(scenario.Network.Links, link => Assert.Equal(isDirected, link.IsDirected));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void DamagedFilesAreReadOrRefused()
    {
        string[] scraps =
            [";", "#", "\n", "\"", "-", "0", "1e308", "NaN", "99999999999", "..", "/", "\0", "include; Config.cnf\n", "20", ""];
        var random = new Random(5);
        int refused = 0;
        for (int round = 0; round < 400; round++)
        {
            (string name, string whole) = SmallLinTim.Files.ElementAt(random.Next(SmallLinTim.Files.Count));
            string text = whole;
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                int at = random.Next(text.Length + 1);
                text = text[..at] + scraps[random.Next(scraps.Length)] + text[Math.Min(text.Length, at + random.Next(4))..];
            }

            _folder.Write(name, text);
            Exception error = Record.Exception(() => Read());
            Assert.True(error is null or InputException, $"{name}:\n{text}\n{error}");
            refused += error is null ? 0 : 1;
            _folder.Write(name, whole);
        }

        Assert.InRange(refused, 100, 390);
    }

    private static IEnumerable<string> PoolOf(Scenario scenario) => scenario.Pool.Select(line =>
        $"{line.Name}: {string.Join('-', line.Stops.Select(stop => scenario.Network.Stops[stop].Id))} at {line.TripCost}");

    private void Write(string file, string text) => _folder.Write($"set/basis/{file}", text);

    private Scenario Read(string source = "set") => ScenarioReader.Read(_folder[source], new ReadOptions { OnWarning = _warnings.Add });
}
