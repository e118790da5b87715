using System.Buffers.Binary;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Files;

public sealed class ZipTests
{
    [Theory]
    [InlineData("")]
    [InlineData("city/")]
    [InlineData("export\\city\\")]
    public void AZipIsAFolderHoweverItIsWrapped(string top)
    {
        using var folder = new TempFolder();
        File.WriteAllBytes(folder["c.zip"], City(top));
        Assert.Equal(777, ScenarioReader.Read(folder["c.zip"]).Demand.TotalTrips);
        var options = new ReadOptions { DemandFile = Path.Combine(folder["c.zip"], top.Replace('\\', '/') + "peak.csv") };
        Assert.Equal(5, ScenarioReader.Read(folder["c.zip"], options).Demand.TotalTrips);
    }

    [Fact]
    public void DamageIsRefusedAndNotRead()
    {
        byte[] zip = City("");
        Assert.Contains("damaged", Reading.Refusal(() => Read(zip[..^30])));
        zip[zip.AsSpan().IndexOf("777"u8)] = (byte)'9';
        Assert.Contains("c.zip/demand.csv: the zip is damaged", Reading.Refusal(() => Read(zip)));
    }

    [Fact]
    public void AZipThatWouldGrowPastTheLimitIsNotUnzipped()
    {
        const int SizeInDirectoryEntry = 24;
        byte[] zip = City("");
        foreach (int at in Enumerable.Range(0, zip.Length).Where(at => zip.AsSpan(at).StartsWith("PK\x01\x02"u8)))
            BinaryPrimitives.WriteUInt32LittleEndian(zip.AsSpan(at + SizeInDirectoryEntry), 4_000_000_000);
        Assert.Contains("the limit is 8,192 MB", Reading.Refusal(() => Read(zip)));
    }

    internal static Scenario Read(byte[] zip) =>
        ScenarioReader.Read(ZipFolder.Open(Reading.File("c.zip", zip)), new Reading().Context);

    internal static byte[] City(string top) => Reading.Zip(
        (top + "nodes.csv", "id\nA\nB\n"),
        (top + "._x_links.csv", "junk"),
        (top + "x_links.csv", "from,to,travel_time\nA,B,4\n"),
        (top + "demand.csv", "from,to,demand\nA,B,777\n"),
        (top + "peak.csv", "from,to,demand\nA,B,5\n"),
        ("__MACOSX/._nodes.csv", "junk"));
}
