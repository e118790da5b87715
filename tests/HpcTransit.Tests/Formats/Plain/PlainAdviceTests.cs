using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Plain;

public sealed class PlainAdviceTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("a,8,50\nb,8.02,50", true)]
    [InlineData("a,8,50\nb,10,50", false)]
    [InlineData("a,0,0\nb,0,0", false)]
    public void DegreesUnderXAndYAreWarnedOf(string nodes, bool isWarned) =>
        Assert.Equal(isWarned, Convert(nodes, "travel_time").Error.Contains("--crs EPSG:4326"));

    [Fact]
    public void AColumnOfSecondsIsRefusedWithItsRemedy() =>
        Assert.Contains("Rename the column of times, and give --time-unit", Convert("a,0,0\nb,1,0", "Travel time (s)").Error);

    [Fact]
    public void ZonesInDegreesAreNotShrunkOntoAPlane()
    {
        _folder.Write("pair/zones.geojson", """
            {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {"zone": "a", "population": 9},
              "geometry": {"type": "Polygon", "coordinates": [[[8, 50], [8.02, 50], [8.02, 50.02], [8, 50]]]}}]}
            """);
        Convert("a,0,0\nb,2,2", "travel_time");
        Assert.Equal(CoordinateKind.Geographic, ScenarioReader.Read(_folder["pair"]).Zones.Coordinates);
    }

    private ToolRun Convert(string nodes, string timeColumn)
    {
        _folder.Write("pair/nodes.csv", $"id,x,y\n{nodes}\n");
        _folder.Write("pair/links.csv", $"from,to,{timeColumn}\na,b,4\n");
        _folder.Write("pair/demand.csv", "from,to,demand\na,b,100\n");
        return Tool.Run("convert", _folder["pair"], "--out", _folder["out"]);
    }
}
