using HpcTransit.Formats;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Plain;

public sealed class DemandMatrixTests
{
    [Theory]
    [InlineData(",1,2,3\n1,0,2,3\n2,40,0,0\n3,0,60,0\n")]
    [InlineData("from/to,3,1,2\n2,,40,\n1,3,-,2\n3,,,60\n")]
    [InlineData("0,1,2,3\n1,0,2,3\n2,40,0,0\n3,0,60,0\n")]
    [InlineData("3,1,2,3\n1,0,2,3\n2,40,0,0\n3,0,60,0\n")]
    [InlineData("    1  2  3\n1   0  2  3\n2  40  0  0\n3   0 60  0\n")]
    [InlineData("1,2,3\n0,2,3\n40,0,0\n0,60,0\n")]
    [InlineData("0 2 3\n\n40 0 0\n\n0 60 0\n")]
    [InlineData("Daily trips\n0,2,3\n40,0,0\n0,60,0\n")]
    [InlineData("Table 24;;;;\nOrigin;Destination;;;\n;1;2;3;Total\n1;0;2;3;5\n2;40;0;0;40\n3;0;60;0;60\nTotal;40;62;3;105\n")]
    [InlineData("Trips,,,,\n,zone,1,2,3\n,1,0,2,3\n,2,40,0,0\n,3,0,60,0\n")]
    [InlineData("zone,name,1,2,3\n1,North,0,2,3\n2,East,40,0,0\n3,South,0,60,0\n")]
    public void EachLayoutGivesTheSameTrips(string text) => Assert.Equal("1>2:2 1>3:3 2>1:40 3>2:60", new Reading().Pairs(text));

    [Theory]
    [InlineData(",1,2,3\n1,0,2,3\n2,4,0,0\n", "line 1: the matrix is not square: it has 2 rows and 3 columns, and no row for '3'")]
    [InlineData(",1,2\n1,0,2\n2,4,0\n3,5,6\n", "line 4: the matrix is not square")]
    [InlineData(",1,2,3\n1,0,2,3\n2,4,0\n3,5,6,0\n", "line 3: the matrix is not square")]
    [InlineData(",1,2,3\n1,0,2,3\n2,4,0,1,5\n3,5,6,0\n", "line 3: the matrix is not square")]
    [InlineData("0,20,30\n40,0,0\n", "not square")]
    [InlineData("0,20\n40,0\n", "line 1: this row has 2 values")]
    [InlineData(",1,9,8\n1,0,2,3\n9,4,0,0\n8,5,6,0\n", "line 1: there is no stop or zone '9'")]
    [InlineData(",1,2,2\n1,0,2,3\n2,4,0,0\n3,5,6,0\n", "line 1: the matrix has two columns for '2'")]
    [InlineData(",1,2\n1,0,2\n2,4,0\n1,0,2\n", "line 4: the matrix has two rows for '1'")]
    [InlineData(",1,2\n1,0,x\n2,4,0\n", "line 2: the value for '2' is 'x', which is not a number")]
    [InlineData(",1,2\n1,0,2\n2,-4,0\n", "line 3: the value for '1' is -4, but cannot be negative")]
    [InlineData("0,20,x\n40,0,0\n50,60,0\n", "line 1: the value for '3' is 'x'")]
    public void AFaultIsNamedWithItsLine(string text, string message) =>
        Assert.Contains(message, Reading.Refusal(() => new Reading().Pairs(text)));

    [Fact]
    public void ATotalThatIsNotTheSumIsSaid()
    {
        var reading = new Reading();
        Assert.Equal("1>2:20 2>1:40", reading.Pairs(",1,2,Sum\n1,0,20,20\n2,40,0,400\n"));
        Assert.Contains("line 3: a total is not the sum", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void IdsThatLookLikeHeadingsStayIds() =>
        Assert.Equal(
            "O>D:1 D>Total:2 Total>O:3", new Reading().Pairs(",O,D,Total\nO,0,1,0\nD,0,0,2\nTotal,3,0,0\n", "O", "D", "Total"));

    [Fact]
    public void AMatrixWithoutIdsFollowsTheirNumbersOrElseTheirOrder()
    {
        Assert.Equal("1>2:20", new Reading().Pairs("0,20\n0,0\n", "2", "1"));
        var reading = new Reading();
        Assert.Equal("B>A:20", reading.Pairs("0,20\n0,0\n", "B", "A"));
        Assert.Contains("names no ids", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void SaoPauloAsPublishedHasItsTotal()
    {
        var options = new ReadOptions { DemandFile = TestData.Path("zones/sao-paulo-as-published/Tab24_OD2017_wide_ptBR.csv") };
        HpcTransit.Model.Demand demand = ScenarioReader.Read(TestData.Path("zones/sao-paulo"), options).Demand;
        Assert.Equal(15_294_254, demand.TotalTrips + demand.TripsWithinStops);
    }
}
