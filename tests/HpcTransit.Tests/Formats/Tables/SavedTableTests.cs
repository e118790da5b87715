using System.Text;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Tables;

public sealed class SavedTableTests
{
    private const string Clean = "from,to,demand\n1,2,400\n2,3,12.5\n", Pairs = "1>2:400 2>3:12.5";

    [Theory]
    [InlineData("\uFEFFfrom,to,demand\r\n1,2,400\r2,3,12.5")]
    [InlineData("from;to;demand\n1;2;400,0\n2;3;12,5\n;;\n;;\n")]
    [InlineData("from\tto\tdemand\n1\t2\t400\n2\t3\t12,5\n")]
    [InlineData("  from  to   demand\n  1   2\t400\n  2   3  12,5 \n")]
    [InlineData("from|to|demand\n1|2|400\n2|3|12.5\n")]
    [InlineData("sep=;\nfrom;to;demand\n1;2;400\n2;3;12,5\n")]
    [InlineData("\" Trips \", \"DESTINATION\", \"Origin\"\n\"400\", \"2\", \"1\"\n\"12.5\", \"3\", \"2\"\n")]
    [InlineData("Trips by day, 2020, survey\nSource,Metro\n\nfrom,to,demand,\n1,2,400,checked\n \n2,3,12.5,\n")]
    [InlineData("from,to,demand\n1,2,400\n2,3,12.5\nTotal,,412.5\n\nSource: a survey,,\n")]
    [InlineData("from,to,demand\n1,2,400\n2,3,12.5\n,,412.5\n")]
    [InlineData("from,to,demand\n-,-,[trips]\n1,2,400\n2,3,12.5\n")]
    [InlineData("# from,to,demand\n1,2,400\n# checked\n2,3,12.5\n")]
    [InlineData("from,to,demand\n1,2,400\nfrom,to,demand\n2,3,12.5\n")]
    [InlineData(",O,D,Ton\n0,1.0,2.0,400\n1,2.0,3.0,12.5\n", "O,D,Ton")]
    [InlineData("مبدا,مقصد,سفر\n۱,۲,۴۰۰\n٢,٣,۱۲٫۵\n")]
    public void ASavedFormGivesWhatTheCleanOneDoes(string text, string columns = null) =>
        Assert.Equal(Pairs, new Reading(new ReadOptions { DemandColumns = columns?.Split(',') }).Pairs(text));

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("utf-32BE", true)]
    public void WideEncodingsAreSeen(string name, bool hasMark) =>
        Assert.Equal(Pairs, new Reading()
            .Pairs(Reading.File("d.csv", Encoding.GetEncoding(name).GetBytes((hasMark ? "\uFEFF" : "") + Clean))));

    [Theory]
    [InlineData(1252, "Praça João", null)]
    [InlineData(1256, "ميدان آزادي", null)]
    [InlineData(1251, "Невский проспект", null)]
    [InlineData(932, "新宿駅", "shift_jis")]
    [InlineData(50220, "新宿駅", "iso-2022-jp")]
    [InlineData(21866, "Київ", "koi8_u")]
    [InlineData(37, "Praça", "cp037")]
    public void ACodePageIsGuessedAloudOrNamed(int codePage, string id, string? option)
    {
        var reading = new Reading(new ReadOptions { Encoding = option });
        byte[] content = CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes($"from,to,demand\n{id},B,5\n");
        Assert.Equal($"{id}>B:5", reading.Pairs(Reading.File("d.csv", content), id, "B"));
        Assert.Equal(option is null, reading.Warnings.Exists(warning => warning.Contains("--encoding")));
    }

    [Fact]
    public void ALargeFileIsStreamedWithItsLettersAndLineNumbersIntact()
    {
        string text = "id,name\r\n" + string.Concat(Enumerable.Range(2, 70_000).Select(line => $"{line},میدان\r\n"));
        var reading = new Reading();
        Table table = TableReader.Read(Reading.File("t.csv", text), reading.Context);
        Assert.Equal(70_000, table.Rows.Count(row => row.Number(0) == row.Line && row.Text(1) == "میدان"));
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("", "demand.csv: the file is empty")]
    [InlineData("from,to,demand\n1,2,12,5\n", "line 2: this row has 4 cells")]
    [InlineData("from,to,demand,\n1,2,12,5\n", "line 2: this row has 4 cells")]
    [InlineData("from,to,demand\n\n\n2,3\n", "line 4: 'demand' is empty")]
    [InlineData("from,to,demand,note\n1,2,4,\"a\nb\"\n2,3,x\n", "line 4: 'demand' is 'x'")]
    [InlineData("from,to,demand,note\n1,2,4,\"open\n2,3,5,x\n", "line 2: a quote opens")]
    [InlineData("from,to,demand,note\n1,2,4,\"open\n2,3,5,\"again\n", "line 2: a quote opens")]
    [InlineData("from,to,demand\r1,2,-4\r", "line 2: 'demand' is -4, but cannot be negative")]
    [InlineData("from,to,demand\n1,2,1e30\n", "line 2: 'demand' is '1e30', which is above the limit")]
    [InlineData("from,to,demand,Demand\n1,2,4,5\n", "line 1: there are two columns 'demand'")]
    [InlineData("from,to,am,pm\n1,2,4,5\n", "--demand-columns")]
    [InlineData("a,b,c,e\n1,2,4,5\n", "line 1: this is neither a header")]
    [InlineData("from,to,demand\n1,2,4\n2,3,5\nTotal,,90\n", "line 4: there is no stop or zone 'Total'. A row of totals")]
    public void AFaultIsNamedWithItsLine(string text, string message) =>
        Assert.Contains(message, Reading.Refusal(() => new Reading().Pairs(text)));

    [Fact]
    public void DuplicateRowsAreAddedUpAndSaid()
    {
        var reading = new Reading();
        Assert.Equal("1>2:9", reading.Pairs("from,to,demand\n1,2,4\n1,2,5\n"));
        Assert.Contains("line 3: duplicate", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void IdsAreTextButSurviveASpreadsheet()
    {
        Assert.Equal("01>1:4 1>1234567890123:5", new Reading()
            .Pairs("from,to,demand\n01,1,4\n1,1234567890123,5\n", "01", "1", "1234567890123"));
        Assert.Equal("100000>1:4", new Reading().Pairs("from,to,demand\n1e+05,1,4\n", "1", "100000"));
        Assert.Contains(
            "rounded a long id", Reading.Refusal(() => new Reading().Pairs("from,to,demand\n1.2E+12,1,4\n", "1", "1200000000000")));
        var reading = new Reading();
        Assert.Equal("007>Main St:4", reading.Pairs("from to demand\n7 \"Main St\" 4\n", "007", "Main St"));
        Assert.Contains("'7' is taken to mean '007'", Assert.Single(reading.Warnings));
        Assert.Contains("no stop or zone '7'", Reading.Refusal(() => reading.Pairs("from,to,demand\n7,07,4\n", "007", "07")));
    }

    [Fact]
    public void LimitsRefuseBeforeAnythingIsHeld()
    {
        var huge = new InputFile("d.csv", InputLimits.FileBytes + 1, () => new MemoryStream());
        Assert.Contains("the limit for such a file", Reading.Refusal(() => new Reading().Pairs(huge)));
        Assert.Contains(
            "longer than the limit", Reading.Refusal(() => new Reading().Pairs(new string('1', InputLimits.LineBytes + 1))));
        Assert.Contains(
            "columns, which is the limit", Reading.Refusal(() => new Reading().Pairs(new string(',', InputLimits.Columns))));
    }
}
