using HpcTransit.Formats.Spatial;
using HpcTransit.Model;

namespace HpcTransit.Tests.Formats.Spatial;

public sealed class CrsParserTests
{
    private const string EsriBritishGrid = """
        PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],
        PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],
        PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],
        PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]
        """;

    // The places were converted with cs2cs of PROJ 9.1.
    [Theory]
    [InlineData("EPSG:32723", 561027.396, 7345643.490, -44.4, -24)]
    [InlineData("+proj=utm +zone=23 +south +datum=WGS84", 561027.396, 7345643.490, -44.4, -24)]
    [InlineData("urn:ogc:def:crs:EPSG::3857", 4007501.669, 4032025.095, 36, 34.024)]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/28992", 170155.604, 536441.207, 5.612, 52.815)]
    [InlineData("3735", 2010099.967, 645433.563, -82.352, 39.772)]
    [InlineData("epsg:2056", 2693884.236, 1229859.214, 8.678, 47.213)]
    [InlineData("EPSG:24378", 3591388.810, 1034603.918, 77.124, 33.257)]
    [InlineData(EsriBritishGrid, 376571.079, 860296.055, -2.394, 57.632)]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", 51.4, 35.7, 51.4, 35.7)]
    public void PlacesAgreeWithProj(string crs, double x, double y, double longitude, double latitude)
    {
        Coordinate place = CrsParser.Parse(crs).Convert(new Coordinate(x, y));
        Assert.Equal(longitude, place.X, 2e-6);
        Assert.Equal(latitude, place.Y, 2e-6);
    }

    [Theory]
    [InlineData("")]
    [InlineData("EPSG:99999")]
    [InlineData("PROJCS[\"never closed")]
    [InlineData("+proj=utm")]
    [InlineData("+proj=robin")]
    public void TheRestIsUnknown(string crs) => Assert.Null(CrsParser.Parse(crs));
}
