using System.Globalization;
using System.IO.Compression;
using HpcTransit.Formats.Spatial;
using HpcTransit.Geometry;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Spatial;

/// <summary>The answers are those of PROJ 9.1, on systems of IOGP's EPSG Geodetic Parameter Dataset; see <c>proj-answers.py</c>.</summary>
public sealed class AgainstProjTests
{
    private const string Eov = """
        PROJCS["HD72_EOV",GEOGCS["{0}",DATUM["{1}",SPHEROID["GRS_1967",6378160,298.247167427]],PRIMEM["Greenwich",0],
        UNIT["Degree",0.017453292519943295]],PROJECTION["Hotine_Oblique_Mercator_Azimuth_Center"],
        PARAMETER["latitude_of_center",47.14439372222222],PARAMETER["longitude_of_center",19.04857177777778],PARAMETER["azimuth",90],
        PARAMETER["scale_factor",0.99993],PARAMETER["false_easting",650000],PARAMETER["false_northing",200000],UNIT["Meter",1]]
        """;

    // Its shift is none of Helmert's, so it is only warned of.
    private const string Anguilla = "2000";

    private static readonly Coordinate Budapest = new(650000, 240000);

    [Fact]
    public void EveryProjectionAndDatumAgreesToAMetre()
    {
        string path = Path.Combine(Repository.Root, "tests/HpcTransit.Tests/Formats/Spatial/proj-answers.tsv.gz");
        using var text = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        string[][] rows = [.. text.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(row => row.Split('\t'))];

        Assert.Equal(16, rows.DistinctBy(row => row[0]).Count());
        Assert.All(
            rows.Where(row => row[1] != Anguilla),
            row => Assert.True(WorstMetres(row[2], row[3]) < 1, $"EPSG:{row[1]}: {WorstMetres(row[2], row[3])} m"));
    }

    [Theory]
    [InlineData("GCS_HD72", "D_Hungarian_1972")]
    [InlineData("unknown", "Hungarian_Datum_1972")]
    [InlineData("HD72", "unknown")]
    public void ADatumIsKnownByAnyOfItsNames(string system, string datum)
    {
        var reading = new Reading();

        CoordinateFrame frame = Stated(Eov.Replace("{0}", system).Replace("{1}", datum), Budapest, reading);

        Assert.InRange(Metres(frame.Convert(Budapest), CrsParser.Parse("EPSG:23700").Convert(Budapest)), 0, 0.2);
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData(Eov, 650000, 240000, "is not known, so places may lie several hundred metres off")]
    [InlineData("+proj=utm +zone=33 +ellps=bessel", 500000, 5000000, "is not known")]
    [InlineData(Anguilla, 290000, 2010000, "is not known")]
    [InlineData("EPSG:4277", 20, 40, "known only for another region")]
    [InlineData("EPSG:4718", 160, -9.5, "good only to 44 m")]
    public void ADoubtfulDatumIsWarnedOfWithTheSizeOfTheError(string crs, double x, double y, string warning)
    {
        var reading = new Reading();

        Stated(crs, new Coordinate(x, y), reading);

        Assert.Contains(warning, Assert.Single(reading.Warnings));
    }

    private static CoordinateFrame Stated(string crs, Coordinate place, Reading reading) =>
        CoordinateFrame.Stated(crs, [place], Reading.File("zones.shp", ""), reading.Context);

    private static double WorstMetres(string crs, string points) => CrsParser.Parse(crs) is { } frame
        ? points.Split(';')
            .Select(point => Array.ConvertAll(point.Split(' '), number => double.Parse(number, CultureInfo.InvariantCulture)))
            .Select(point => Metres(frame.Convert(new Coordinate(point[0], point[1])), new Coordinate(point[2], point[3])))
            .Aggregate(Math.Max)
        : double.NaN;

    private static double Metres(Coordinate one, Coordinate other) => Distances.Metres(CoordinateKind.Geographic, one, other);
}
