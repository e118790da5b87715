using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Tables;

public sealed class WorkbookTests
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    [Fact]
    public void StoredNumbersAreNeverTakenForThousands() => Assert.Equal(
        "1>2:1.016 2>1234567890123:2.5",
        new Reading()
            .Pairs(Book("Notes only", "Trips\n\nfrom|to|demand\n1|2|1.016\n2|1234567890123|2,5"), "1", "2", "1234567890123"));

    [Fact]
    public void SeveralTablesNeedTheOption()
    {
        InputFile book = Book("from|to|demand\n1|2|4", "|1|2\n1|0|7\n2||0");
        Assert.Contains("S0, S1. Choose one with --sheet", Reading.Refusal(() => new Reading().Pairs(book)));
        Assert.Equal("1>2:7", new Reading(new ReadOptions { Sheet = "s1" }).Pairs(book));
        Assert.Contains("no sheet 'PM'", Reading.Refusal(() => new Reading(new ReadOptions { Sheet = "PM" }).Pairs(book)));
    }

    [Fact]
    public void ErrorsAndUncalculatedFormulasDoNotPassForZero()
    {
        Assert.Contains(
            "line 3: the value for '1' is '#REF!'", Reading.Refusal(() => new Reading().Pairs(Book("|1|2\n1|0|7\n2|#REF!|0"))));
        var reading = new Reading();
        Assert.Equal("1>2:7", reading.Pairs(Book("|1|2\n1|0|7\n2|=C2|0")));
        Assert.Contains("line 3: a formula has no saved value", Assert.Single(reading.Warnings));
    }

    [Fact]
    public void APublishersWorkbookIsReadBelowItsTitles()
    {
        Table table =
            TableReader.Read(InputFile.At(TestData.Path("zones/sao-paulo-as-published/Tab01_OD2017.xlsx")), new Reading().Context);
        int name = table.Require("nome"), people = table.Require("população");
        Assert.Equal(
            20_821_671, table.Rows.SkipWhile(row => row.OptionalText(name) != "Sé").Take(517).Sum(row => row.Amount(people)), 50.0);
    }

    /// <summary>A workbook of sheets S0, S1 and so on, each given as rows of cells between bars.</summary>
    internal static InputFile Book(params string[] sheets) => Reading.File("d.xlsx", Reading.Zip([
        ("xl/workbook.xml",
            $"<workbook xmlns='{Main}' xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
            + string.Concat(
                sheets.Select((_, at) => $"<sheet name='S{at}' sheetId='{at + 1}' r:id='r{at}'/>")) + "</sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels", "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + string.Concat(
                sheets.Select((_, at) => $"<Relationship Id='r{at}' Target='worksheets/s{at}.xml'/>")) + "</Relationships>"),
        .. sheets.Select((sheet, at) => ($"xl/worksheets/s{at}.xml",
            $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(sheet.Split('\n').Select(Row))}</sheetData></worksheet>")),
    ]));

    private static string Row(string cells, int index) =>
        $"<row r='{index + 1}'>" + string.Concat(cells.Split('|').Select((cell, at) =>
        $"<c r='{(char)('A' + at)}{index + 1}'" + cell switch
        {
            "" => "/>",
            ['#', ..] => $" t='e'><v>{cell}</v></c>",
            ['=', .. var formula] => $"><f>{formula}</f><v/></c>",
            _ when cell.All("0123456789.".Contains) => $"><v>{cell}</v></c>",
            _ => $" t='inlineStr'><is><t>{cell}</t></is></c>",
        })) + "</row>";
}
