using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Trips;
using HpcTransit.Model;
using HpcTransit.Tests.Support;
using PureHDF;

namespace HpcTransit.Tests.Formats.Omx;

public sealed class OmxTests
{
    private static readonly int[,] Trips = { { 0, 4 }, { 7, 0 } };

    [Fact]
    public void IntegersAndSinglesAreReadAsTheirValues()
    {
        InputFile file = Omx(new H5Group { ["am"] = Trips, ["pm"] = new float[,] { { 0, 2.5f }, { 0, 0 } } }, []);
        Assert.Equal("1>2:4 2>1:7", new Reading(new ReadOptions { Matrix = "am" }).Pairs(file, "1", "2"));
        Assert.Equal("1>2:2.5", new Reading(new ReadOptions { Matrix = "pm" }).Pairs(file, "1", "2"));
        Assert.Contains("am, pm. Choose one with --matrix", Reading.Refusal(() => new Reading().Pairs(file, "1", "2")));
        Assert.Contains("no matrix 'x'", Reading.Refusal(() => new Reading(new ReadOptions { Matrix = "x" }).Pairs(file)));
        Assert.Contains("2 zones and no lookup", Reading.Refusal(() => new Reading(new ReadOptions { Matrix = "am" }).Pairs(file)));
    }

    [Fact]
    public void TheLookupThatFitsGivesTheIds()
    {
        InputFile file = Omx(new H5Group { ["m"] = Trips },
            new H5Group { ["name"] = new List<string> { "B", "A" }.ToArray(), ["taz"] = new long[] { 3, 1 } });
        Assert.Equal("1>3:7 3>1:4", new Reading().Pairs(file));
        Assert.Equal("A>B:7 B>A:4", new Reading().Pairs(file, "A", "B"));
        Assert.Contains("--lookup", Reading.Refusal(() => new Reading().Pairs(file, "A", "B", "1", "3")));
        Assert.Equal("1>3:7 3>1:4", new Reading(new ReadOptions { Lookup = "taz" }).Pairs(file, "A", "B", "1", "3"));
        Assert.Contains("no stop or zone 'B'", Reading.Refusal(() => new Reading().Pairs(file, "X", "Y")));
    }

    [Fact]
    public void BadMatricesAreNamed()
    {
        Assert.Contains("it is 1 by 2", Refusal(Omx(new H5Group { ["m"] = new double[1, 2] }, [])));
        Assert.Contains("has -1 from '2' to '1'", Refusal(Omx(new H5Group { ["m"] = new double[,] { { 0, 1 }, { -1, 0 } } }, [])));
        Assert.Contains("cannot be read as OMX", Refusal(Reading.File("d.omx", "from,to,demand")));

        static string Refusal(InputFile file) => Reading.Refusal(() => new Reading().Pairs(file, "1", "2"));
    }

    // These two files were written by the HDF5 library itself, through h5py.
    [Theory]
    [InlineData("i1")]
    [InlineData("u2-big")]
    [InlineData("i4-big")]
    [InlineData("u8")]
    [InlineData("f2")]
    [InlineData("f8-big")]
    [InlineData("zlib-big")]
    [InlineData("marked-big")]
    [InlineData("marked-text")]
    [InlineData("unwritten")]
    public void EachWayToStoreNumbersGivesTheSameTrips(string matrix) => Assert.Equal("1>4:100 2>3:50", Stored(matrix));

    [Fact]
    public void AFilterThatOmxDoesNotAllowIsNamed() => Assert.Contains("lzf", Reading.Refusal(() => Stored("lzf")));

    [Fact]
    public void RowsAndColumnsMayHaveTheirOwnLookups() => Assert.Equal(
        "A>D:100 Б>C:50", new Reading().Pairs(InputFile.At(CaseTests.Case("omx-forms/two-lookups.omx")), "A", "Б", "C", "D"));

    [Fact]
    public void ANamedLookupOfRowsStandsBeforeOneThatFitsBetter()
    {
        var rows = new H5Dataset(new long[] { 2, 9 }) { Attributes = { ["DIM"] = 0 } };
        InputFile file = Omx(new() { ["m"] = new[,] { { 4, 0 }, { 0, 0 } } }, new() { ["own"] = rows, ["taz"] = new long[] { 1, 2 } });
        Assert.Equal("2>1:4", new Reading(new ReadOptions { Lookup = "own" }).Pairs(file));
    }

    [Fact]
    public void TheMarkForNoValueMayBeNarrowerThanTheCells() => Assert.Equal("1>2:4", new Reading().Pairs(
        Omx(new() { ["m"] = new H5Dataset(new[,] { { 0, 4 }, { 9999.9, 0 } }) { Attributes = { ["NA"] = 9999.9f } } }, []), "1", "2"));

    [Fact]
    public void AnOutsideZoneIsLeftOut() => Assert.Equal("1>2:4", new Reading().Pairs(Omx(
        new H5Group { ["m"] = new[,] { { 0, 4, 1 }, { 0, 0, 0 }, { 2, 0, 0 } } }, new H5Group { ["taz"] = new long[] { 1, 2, 99 } })));

    [Theory]
    [InlineData("SiouxFalls.omx", null, 24, 360_600)]
    [InlineData("no_index.omx", "m1", 10, 46.9603)]
    public void PublicFilesHaveTheirTotals(string name, string? matrix, int zones, double total)
    {
        ReadContext context = new Reading(new ReadOptions { Matrix = matrix }).Context;
        Demand demand = DemandReader.Read(
            InputFile.At(TestData.Path($"omx/{name}")), [.. Enumerable.Range(1, zones).Select(id => $"{id}")], context);
        Assert.Equal(total, context.Trips.Read, 1e-4);
        Assert.Equal(total, demand.TotalTrips + demand.TripsWithinStops, 0.01);
    }

    private static string Stored(string matrix) =>
        new Reading(new ReadOptions { Matrix = matrix }).Pairs(InputFile.At(CaseTests.Case("omx-forms/stored.omx")), "1", "2", "3", "4");

    private static InputFile Omx(H5Group matrices, H5Group lookups)
    {
        using var folder = new TempFolder();
        new H5File { ["data"] = matrices, ["lookup"] = lookups }.Write(folder["d.omx"]);
        return Reading.File("d.omx", File.ReadAllBytes(folder["d.omx"]));
    }
}
