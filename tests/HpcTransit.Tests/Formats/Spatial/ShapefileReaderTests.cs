using System.Text;
using HpcTransit.Formats;
using HpcTransit.Formats.Spatial;
using HpcTransit.Model;
using HpcTransit.Tests.Support;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Esri;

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
