using HpcTransit.Formats;
using HpcTransit.Formats.Tables;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Formats.Tables;

public sealed class NumberTests
{
    [Theory]
    [InlineData("12,5", 12.5)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234.567", 1234.567)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("1,23,456", 123456)]
    [InlineData("1\u00A0234,5", 1234.5)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("۱٬۲۳۴٫۵", 1234.5)]
    [InlineData("۱۲/۵", 12.5)]
    [InlineData("\u200F٤٠٠", 400)]
    [InlineData("\u22127.5", -7.5)]
    [InlineData("－４．５", -4.5)]
    [InlineData("1,5E+03", 1500)]
    [InlineData("1.234e2", 123.4)]
    public void ACellWithOneReadingGetsIt(string cell, double value)
    {
        var reading = new Reading();
        Assert.Equal([value], Column(reading, ';', cell));
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData("abc")]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("1 2")]
    [InlineData("1,2,3")]
    [InlineData("12.03.2020")]
    [InlineData("1/2")]
    [InlineData("5%")]
    [InlineData("#REF!")]
    public void AnythingElseIsNamed(string cell) => Assert.Equal(
        $"t.csv, line 3: 'value' is '{cell}', which is not a number.", Reading.Refusal(() => Column(new Reading(), ';', "1", cell)));

    [Theory]
    [InlineData(';', "1.016 2.5", 1.016, false)]
    [InlineData(';', "1.016 2,5", 1016, false)]
    [InlineData(';', "1,016 2,5", 1.016, false)]
    [InlineData(';', "1.016 1.300 167", 1016, true)]
    [InlineData(';', "1,016 167", 1.016, true)]
    [InlineData(',', "1.016 167", 1.016, false)]
    [InlineData(',', "1.500 2.000", 1.5, false)]
    [InlineData(',', "1.500 2", 1.5, true)]
    [InlineData(',', "1,016 167", 1016, true)]
    [InlineData(',', "1.016 2,5", 1016, false)]
    [InlineData('\t', "1.016 167", 1.016, true)]
    public void ACellWithTwoReadingsFollowsItsColumnThenItsSeparator(char separator, string cells, double first, bool isSaid)
    {
        var reading = new Reading();
        Assert.Equal(first, Column(reading, separator, cells.Split(' '))[0]);
        Assert.Equal(isSaid, reading.Warnings.Exists(warning => warning.Contains("--decimal")));
    }

    [Theory]
    [InlineData(';', "1.016 167", 1.016, 1016)]
    [InlineData('\t', "1,016 167", 1016, 1.016)]
    [InlineData(';', "1.016 2.5 3,5", 1.016, 1016)]
    public void WhereNothingShowsItTheOptionSettlesIt(char separator, string cells, double withPoint, double withComma)
    {
        Assert.Matches("line 2.*--decimal", Reading.Refusal(() => Column(new Reading(), separator, cells.Split(' '))));
        Assert.Equal(
            withPoint, Column(new Reading(new ReadOptions { DecimalMark = DecimalMark.Point }), separator, cells.Split(' '))[0]);
        Assert.Equal(
            withComma, Column(new Reading(new ReadOptions { DecimalMark = DecimalMark.Comma }), separator, cells.Split(' '))[0]);
    }

    private static double[] Column(Reading reading, char separator, params string[] cells)
    {
        string text = $"id{separator}value\n" + string.Concat(cells.Select(cell => $"a{separator}\"{cell}\"\n"));
        return [.. TableReader.Read(Reading.File("t.csv", text), reading.Context).Rows.Select(row => row.Number(1))];
    }
}
