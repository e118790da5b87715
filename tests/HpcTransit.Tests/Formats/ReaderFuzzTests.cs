using System.Text;
using HpcTransit.Formats;
using HpcTransit.Formats.Cities;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Gtfs.Lines;
using HpcTransit.Formats.Plain;
using HpcTransit.Formats.Plans;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;
using HpcTransit.Streets;
using HpcTransit.Tests.Formats.Files;
using HpcTransit.Tests.Formats.Osm;
using HpcTransit.Tests.Formats.Tables;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats;

/// <summary>Whatever is done to a file, its reader either succeeds or refuses it.</summary>
public sealed class ReaderFuzzTests
{
    private const int Rounds = 500;

    private static readonly string[] Splinters =
    [
        ",", ";", "\t", " ", "\n", "\n\n", "\r", "\"", "'", "-", ".", ":", "#", "[", "]",
            "{", "\0", "\uFEFF", "\u200F", "۳", "0", "1", "2",
        "1.000", "1,000", "1e308", "-1", "NaN", "Inf", "Total", "id", "99999999999999999999", "\\ud800", ",,,", "\nTotal,",
    ];

    private static readonly (string, string) Nodes =
        ("nodes.csv", "id,lat,lon,terminal,jobs,z\n1,35.70,51.40,1,5,1\n2,35.71,51.41,0,6,2\n3,35.72,51.4,1,7,3\n");
    private static readonly (string, string) Links =
        ("links.csv", "from,to,travel_time,length_km,geometry\n1,2,4.5,1,\"LINESTRING (0 0, 1 1)\"\n2,3,5,2,\n");
    private static readonly (string, string) Trips = ("demand.csv", "from,to,demand\n1,2,400\n2,3,12.5\nTotal,,412.5\n");
    private static readonly Network Network = new Reading().Scenario(Nodes, Links, Trips).Network;

    private static SmallFeed FullFeed => new SmallFeed()
        .With("stop_times", SmallFeed.Calls + ",pickup_type,drop_off_type,shape_dist_traveled\n").Trip("A 7:00 B - C 7:10", shape: "s")
        .Trip("").Add("stop_times", "t2,23:50:00,23:51:00,D,1,0,1,0\nt2,,,C,2,1,0,1.5\nt2,24:10:00,24:10:00,A,3,0,0,4\n")
        .Add("frequencies", "trip_id,start_time,end_time,headway_secs,exact_times\nt2,6:00:00,9:00:00,600,1\n")
        .Add("calendar_dates", "service_id,date,exception_type\nweek,20300101,2\n")
        .Add("shapes", "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,0,10,1\ns,0.001,10.02,2\ns,0,10.03,3\n");

    [Fact]
    public void PlainScenarios() => FuzzFolder(
        ScenarioReader.Read, Nodes, Links, Trips, ("pool.csv", "line,stops,fleet\na,1-2-3,f\n"),
            ("fleet.csv", "fleet,seats,available\nf,100,2\n"));

    [Fact]
    public void MumfordMatrices() => FuzzFolder(
        ScenarioReader.Read, ("TravelTimes.txt", "0 2 Inf\n2 0 4\nInf 4 0\n"), ("Demand.txt", "0 20 3\n4 0 5\n6 1 0\n"),
            ("Coords.txt", "3\n1 9\n3 8\n4 7\n"));

    [Fact]
    public void TntpNetworks() => FuzzFolder(
        ScenarioReader.Read,
        ("a_net.tntp", SmallCities.TntpNet), ("a_trips.tntp", SmallCities.TntpTrips),
        ("a_node.tntp", SmallCities.TntpNodes), ("a_flow.tntp", SmallCities.TntpFlows));

    [Fact]
    public void GmnsNetworks() => FuzzFolder(
        ScenarioReader.Read,
        ("node.csv", SmallCities.GmnsNodes), ("link.csv", SmallCities.GmnsLinks),
        ("config.csv", SmallCities.GmnsConfig), ("demand.csv", SmallCities.GmnsTrips));

    [Theory]
    [InlineData("")]
    [InlineData("\"crs\":{\"properties\":{\"name\":\"+proj=tmerc +lon_0=15 +k=0.9996 +x_0=500000 +a=6378137 +rf=298\"}},")]
    public void ZoneMaps(string crs) => FuzzFolder(
        ScenarioReader.Read, ("zones.geojson", SmallCities.Zones.Insert(1, crs)), ("demand.csv", SmallCities.ZoneTrips));

    [Fact]
    public void TablesOfPoints() => FuzzFolder(ScenarioReader.Read, ("cells.csv", Zones.CityZonesTests.Points));

    [Fact]
    public void TablesOfPointsWithTrips() => FuzzFolder(
        ScenarioReader.Read, ("cells.csv", Zones.CityZonesTests.Points), ("od.csv", "from,to,trips\na,b,4\nc,a,1.5\n"));

    [Fact]
    public void GeoPackageFiles()
    {
        using var folder = new TempFolder();
        byte[] package = File.ReadAllBytes(GeoPackages.Write(folder["a.gpkg"], GeoPackages.Utm33, [Spatial.GeoPackageTests.Cells]));

        // Most of a page is empty, so a few bytes are changed at once.
        Fuzz(random => ScenarioReader.Read(
            ScenarioFolder.Of("city", [("a.gpkg", Reading.File("a.gpkg", Flip(Flip(Flip(package, random), random), random)))]),
            new Reading().Context));
    }

    [Fact]
    public void Shapefiles()
    {
        using var folder = new TempFolder();
        Spatial.ShapefileReaderTests.Write(folder);
        (string Name, byte[] Bytes)[] files = [.. ScenarioFolder.At(folder.Root).Files.Select(file => (file.Name, file.ReadAllBytes()))];
        Fuzz(random => ScenarioReader.Read(
            ScenarioFolder.Of("city", [.. files.Select(file =>
                (file.Name, Reading.File(file.Name, random.Next(3) == 0 ? Flip(file.Bytes, random) : file.Bytes)))]),
            new Reading().Context));
    }

    [Fact]
    public void GtfsFeeds() => FuzzFolder(
        (folder, context) => GtfsPlan.Read(folder, Network, context),
        ("stops.txt", "stop_id,stop_lat,stop_lon\na,35.7,51.4\nb,35.72,51.4\n"),
        ("trips.txt", "route_id,service_id,trip_id,block_id\nr,s,t,v\nx,s,u,v\nx,s,w,v\n"),
        ("transfers.txt", "from_trip_id,to_trip_id,transfer_type\nt,u,4\nu,t,4\n"),
        ("stop_times.txt", "trip_id,stop_id,stop_sequence,departure_time,pickup_type\nt,a,1\nt,b,2\nt,a,3\n"
            + "u,a,1,7:00:00,0\nu,b,2,7:05:00,1\nw,b,1,7:06:00\nw,a,2,7:09:00\n"),
        ("frequencies.txt", "trip_id,start_time,end_time,headway_secs\nt,6:00:00,7:00:00,600\n"),
        ("calendar.txt", SmallFeed.Weeks + "s,1,0,0,0,0,0,0,20240101,20240301\n"));

    [Fact]
    public void FeedsAsTheService() => FuzzFolder(ScenarioReader.Read, [.. FullFeed.Files, ("census.csv", SmallFeed.Zones)]);

    [Fact]
    public void ConvertedCities()
    {
        ScenarioFolder written = PlainWriter.InMemory(CityWriter.Files(new Reading().Scenario(
            [.. FullFeed.Files, ("zones.geojson", SmallFeed.Squares())])), "city");
        FuzzFolder(ScenarioReader.Read, [.. written.Files.Select(file => (file.Name, Encoding.UTF8.GetString(file.ReadAllBytes())))]);
    }

    [Theory]
    [InlineData("Trips\nOD;1;2;3;Total\n1;0;1.300;3;1.303\n2;4;0;5;9\n3;6;1;0;7\nTotal;10;1.301;8;1.319\n")]
    [InlineData("1,2\n0,4\n5,0\n")]
    public void Matrices(string text) => Fuzz(random => new Reading().Pairs(Reading.File("d.csv", Mutate(text, random))));

    [Theory]
    [InlineData("A\n2\n1-2-3\nx: \"2\"-3\n6\n4.5\n\nB\n1\n[1, 2]\n")]
    [InlineData("# bare\n1-2\n2 3\n")]
    public void RouteSets(string text) => Fuzz(random => new RouteSetReader(
        Reading.File("p", ""), Encoding.UTF8.GetString(Mutate(text, random)), Ids(), new Reading().Context).Read());

    [Theory]
    [InlineData("""{"schema":1,"plans":[{"title":"T","lines":[{"stops":["1",2]}]}]}""")]
    [InlineData("""
        {"plans":[{"lines":[{"stops":["1",2],"frequency":4,"route":"r","routeType":3,"bothWays":false,"patterns":
        [{"stops":["1",2],"minutes":[0,2.5],"frequency":4,"noBoarding":[1],"geometry":"LINESTRING (0 0, 1 1)"}]}]}]}
        """)]
    public void Results(string text) => Fuzz(random =>
        new ResultPlans(Reading.File("p", ""), Ids(), new Reading().Context).Read(Encoding.UTF8.GetString(Mutate(text, random))));

    [Fact]
    public void Zips()
    {
        byte[] zip = ZipTests.City("");
        Fuzz(random => ZipTests.Read(Flip(zip, random)));
    }

    [Theory]
    [InlineData(PbfSketch.Raw, true, false)]
    [InlineData(PbfSketch.Raw, false, false)]
    [InlineData(PbfSketch.Raw, true, true)]
    [InlineData(PbfSketch.Zlib, true, false)]
    public void PbfExtracts(int packing, bool isDense, bool placesWays)
    {
        var sketch = new PbfSketch(OsmReaderTests.Corner) { Packing = packing, IsDense = isDense, PlacesWays = placesWays };
        byte[] extract = (sketch with { Bounds = [9, 11, 1, -1] }).Bytes();
        Fuzz(random => WalkOn(random.Next(2) == 0 ? Flip(extract, random) : Flip(Flip(extract, random), random)));
    }

    [Fact]
    public void XmlExtracts() =>
        Fuzz(random => WalkOn(Mutate(OsmReaderTests.Corner.Xml("<bounds minlon='9' maxlon='11' minlat='-1' maxlat='1'/>"), random)));

    [Fact]
    public void Workbooks()
    {
        byte[] book = new BinaryReader(WorkbookTests.Book("from|to|demand\n1|2|4").Open()).ReadBytes(1 << 16);
        Fuzz(random => new Reading().Pairs(Reading.File("d.xlsx", Flip(book, random))));
    }

    private static Walks WalkOn(byte[] extract)
    {
        Coordinate[] places = [OsmSketch.At(10, 10), OsmSketch.At(690, -300)];
        StreetMap streets = OsmSketch.Read(extract, null, places);
        return WalkFinder.Find(places, places, CoordinateKind.Geographic, streets, new WalkOptions(), 1).Walks;
    }

    private static IdIndex Ids() => IdIndex.Of(Network, new Reading().Context);

    private static void FuzzFolder(Func<ScenarioFolder, ReadContext, object> read, params (string Name, string Text)[] files) =>
        Fuzz(random =>
    {
        int victim = random.Next(files.Length);
        (string, InputFile)[] entries = [.. files.Select((file, at) =>
            (file.Name, at == victim ? Reading.File(file.Name, Mutate(file.Text, random)) : Reading.File(file.Name, file.Text)))];
        return read(ScenarioFolder.Of("city", entries), new Reading().Context);
    });

    private static void Fuzz(Func<Random, object> read)
    {
        int refused = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            Exception error = Xunit.Record.Exception(() => read(new Random(seed)));
            Assert.True(error is null or InputException, $"Seed {seed}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Rounds - 1);
    }

    private static byte[] Mutate(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = random.Next(text.Length + 1),
                end = Math.Min(text.Length, at + (random.Next(8) == 0 ? random.Next(60) : random.Next(3)));
            text = text[..at] + (random.Next(4) == 0 ? "" : Splinters[random.Next(Splinters.Length)]) + text[end..];
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text);
        return bytes.Length > 0 && random.Next(10) == 0 ? Flip(bytes, random) : bytes;
    }

    private static byte[] Flip(byte[] bytes, Random random)
    {
        byte[] copy = [.. bytes];
        copy[random.Next(copy.Length)] = (byte)random.Next(256);
        return copy;
    }
}
