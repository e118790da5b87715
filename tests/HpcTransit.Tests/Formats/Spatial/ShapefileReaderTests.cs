using System.Text;
using HpcTransit.Formats;
using HpcTransit.Formats.Spatial;
using HpcTransit.Model;
using HpcTransit.Tests.Support;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Esri;
using static HpcTransit.Tests.Support.ShapefileSketch;

namespace HpcTransit.Tests.Formats.Spatial;

public sealed class ShapefileReaderTests : IDisposable
{
    private const string Utm33 = """
        PROJCS["WGS_1984_UTM_Zone_33N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],
        PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],
        PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",15.0],PARAMETER["Scale_Factor",0.9996],
        PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(65001, "UTF-8", "São ۱")]
    [InlineData(65001, "", "São ۱")]
    [InlineData(1252, "", "São")]
    [InlineData(1256, "ANSI 1256", "مشهد")]
    public void ZonesKeepTheirPlacesAndNames(int codePage, string cpg, string name)
    {
        Write(_folder, codePage, name);
        _folder.Write("districts.cpg", cpg);
        Zone zone = ScenarioReader.Read(_folder.Root).Zones.Zones[0];

        Assert.Equal(("1", name, 100), (zone.Id, zone.Name, zone.Population));
        Assert.Equal(15, zone.Parts[0].Shell.Min(at => at.X), 1e-9);
    }

    [Theory]
    [InlineData(20866, "koi8r", 0, "Центр")]
    [InlineData(28595, "88595", 0, "Центр")]
    [InlineData(28605, "ISO 8859-15", 0, "Œuvre")]
    [InlineData(866, "OEM 866", 0x57, "Центр")]
    [InlineData(1250, "CP-1250", 0, "Łódź")]
    [InlineData(950, "Big5", 0, "台北")]
    [InlineData(54936, "GB18030", 0, "北京")]
    [InlineData(936, "GB2312", 0, "北京")]
    [InlineData(932, "SJIS", 0, "新宿")]
    [InlineData(50220, "ISO-2022-JP", 0, "渋谷")]
    [InlineData(51949, "EUC-KR", 0, "서울")]
    [InlineData(1251, "LDID/201", 0, "Центр")]
    [InlineData(852, "", 0x64, "Łódź")]
    [InlineData(1252, "", 0x03, "São")]
    [InlineData(65001, "", 0x57, "São")]
    [InlineData(65001, "utf8", 0xC9, "Центр")]
    public void TheCodePageIsTheOneThatTheFilesName(int codePage, string cpg, byte language, string name)
    {
        var reading = new Reading();
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        FeatureLayer layer = new ShapefileSketch { Encoding = encoding, Cpg = cpg, Language = language }.Add("1", name).Read(reading);
        Assert.Equal(name, layer.Features[0].Text("NAME"));
        Assert.Empty(reading.Warnings);
    }

    [Fact]
    public void AnUnknownCodePageIsGuessedAloudOrNamed()
    {
        ShapefileSketch sketch =
            new ShapefileSketch { Encoding = CodePagesEncodingProvider.Instance.GetEncoding(1250), Cpg = "System" }.Add("1", "Łódź");
        var reading = new Reading();
        sketch.Read(reading);
        Assert.Matches("no known code page.*--encoding", string.Concat(reading.Warnings));
        Assert.Equal("Łódź", sketch.Read(new Reading(new ReadOptions { Encoding = "1250" })).Features[0].Text("NAME"));
    }

    [Theory]
    [InlineData("17.00000", "17")]
    [InlineData("1.70000000000e+001", "17")]
    [InlineData("360610001001000123.00", "360610001001000123")]
    [InlineData("2,50", "2.5")]
    [InlineData("********", null)]
    public void NumbersAreReadAsTheirValues(string cell, string? text) =>
        Assert.Equal(text, new ShapefileSketch().Add(cell).Read(new Reading()).Features[0].Text("ID"));

    [Fact]
    public void EachRecordKeepsItsOwnShape()
    {
        double[] anticlockwise = [1, 1, 2, 1, 2, 2, 1, 2, 1, 1];
        FeatureLayer layer = new ShapefileSketch()
            .Add("1", isDeleted: true, rings: Square(0, 9))
            .Add("2")
            .Unindexed(new byte[12])
            .Add("3", type: 15, rings: [anticlockwise, Square(0, 3), Square(5, 7)])
            .Add("4", type: 25, rings: [[0, 0, 4, 0, 4, 4, 0, 4], Square(1, 2), [8, 8]])
            .Read(new Reading());
        Assert.Equal([("2", 0.0), ("3", 12), ("4", 15)], layer.Features.Select(feature => (feature.Text("ID"), feature.Shape.Area)));
    }

    [Fact]
    public void AZoneWithNoIdIsLeftOut()
    {
        var reading = new Reading();
        FeatureLayer layer = new ShapefileSketch().Add("1", rings: Square(0, 1)).Add("", rings: Square(1, 2)).Read(reading);
        Assert.Equal(["1"], HpcTransit.Formats.Zones.ZoneReader.Read(layer, reading.Context).Ids);
        Assert.Contains("z.shp: feature 2: 'ID' is empty. It is left out (1 of 2).", reading.Warnings);
        Assert.Contains("z.shp: coordinates are taken as longitude and latitude (--crs).", reading.Warnings);
    }

    [Fact]
    public void AnIndexThatPointsNowhereIsDoneWithout()
    {
        Write(_folder);
        File.WriteAllBytes(_folder["districts.shx"], new byte[new FileInfo(_folder["districts.shx"]).Length]);
        Assert.Equal(15, ScenarioReader.Read(_folder.Root).Zones.Zones[0].Parts[0].Shell.Min(at => at.X), 1e-9);
    }

    [Theory]
    [InlineData("districts.shp")]
    [InlineData("districts.shx")]
    [InlineData("districts.dbf")]
    public void ADamagedFileIsReadOrRefusedByName(string name)
    {
        Write(_folder);
        Dictionary<string, byte[]> files =
            Directory.GetFiles(_folder.Root, "districts.*").ToDictionary(path => Path.GetFileName(path), File.ReadAllBytes);
        byte[] whole = files[name];
        for (int at = 0; at < whole.Length; at++)
        {
            foreach (byte[] damaged in (byte[][])[whole[..at], [.. whole[..at], 0xFF, .. whole[(at + 1)..]]])
            {
                files[name] = damaged;
                try
                {
                    FeatureLayer layer = ShapefileReader.Read(
                        Reading.File("districts.shp", files["districts.shp"]),
                        [.. files.Select(file => Reading.File(file.Key, file.Value))],
                        new Reading().Context);
                    Assert.Equal(3, layer.Features.Count);
                }
                catch (InputException error)
                {
                    Assert.StartsWith("districts.", error.Message);
                }
            }
        }
    }

    [Fact]
    public void WellKnownTextMayHaveNoBreakSpaces() =>
        Assert.Equal([new Coordinate(8, 50), new Coordinate(9, 51.5)], LineStringText.Parse("LINESTRING\u00A0(8\u00A050,\u00A09 51.5)"));

    [Fact]
    public void TheAttributesAreNeeded()
    {
        Write(_folder);
        File.Delete(_folder["districts.dbf"]);
        Assert.Contains(".dbf", Reading.Refusal(() => ScenarioReader.Read(_folder.Root)));
    }

    /// <summary>Saves the small city's zones as districts.shp, with their trips.</summary>
    internal static void Write(TempFolder folder, int codePage = 65001, string name = "Old Town")
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        IEnumerable<IFeature> features = GeoJsonReader.Read(Reading.File("z", SmallCities.Zones), new Reading().Context)
            .Features.Select(
            zone => new NetTopologySuite.Features.Feature(
                zone.Shape,
                    new AttributesTable { { "TAZ", (double)zone.Number }, { "NAME", name }, { "POP", zone.Number * 100 } }));
        Shapefile.WriteAllFeatures([.. features], folder["districts.shp"], Utm33, Encoding.GetEncoding(codePage));
        folder.Write("demand.csv", SmallCities.ZoneTrips);
    }
}
