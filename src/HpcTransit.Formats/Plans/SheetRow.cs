using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>A row of a plan's sheet, as it is written.</summary>
/// <param name="Source">Where it stands, for messages.</param>
/// <param name="Name">Its line's; null where it is blank.</param>
/// <param name="Headway">The minutes between its vehicles.</param>
/// <param name="Out">The stops that it lists for the way out.</param>
/// <param name="Back">Those for the way back: null where that is blank, and none where it says that there is no way back.</param>
internal sealed record SheetRow(TableRow Source, string? Name, SheetHeadway Headway, int[] Out, int[]? Back)
{
    public const string NoWayBack = "none";

    private static readonly string[] OutColumns = ["stops_out", "stops_outbound", "outbound_stops", "out_stops", "outbound"];

    /// <summary>Whether one of a text's first lines is a sheet's header.</summary>
    public static bool AreIn(string text)
    {
        using var lines = new StringReader(text);
        return Enumerable.Range(0, Grid.SampleSize).Any(_ =>
            lines.ReadLine()?.Split(',', ';', '\t', '|') is { Length: > 1 } cells && IsHeader(cells));
    }

    public static bool IsHeader(IEnumerable<string> cells) =>
        cells.Select(Table.Key).ToArray() is var keys && keys.Intersect(OutColumns.Select(Table.Key)).Any() && !keys.Contains("stops");

    public static SheetRow[] AllOf(Table table, IdIndex stops)
    {
        int headway = table.Require("headway", "headway_min", "headway_mins", "headway_minutes"), listOut = table.Require(OutColumns);
        int? name = table.Find("line", "line_name", "name", "route");
        int? listBack = table.Find("stops_back", "stops_inbound", "inbound_stops", "back_stops", "inbound", "stops_in", "stops_return");
        SheetRow[] rows = [.. table.Rows.Select(row => new SheetRow(
            row, row.OptionalText(name), HeadwayIn(row, headway), Listed(row, listOut),
            NoWayBack.Equals(row.OptionalText(listBack), StringComparison.OrdinalIgnoreCase) ? []
                : row.IsMissing(listBack) ? null
                : Listed(row, listBack!.Value)))];
        if (rows.Length == 0)
            throw table.Error("no line follows this header.");
        return [.. rows.Zip(SheetHeadway.InColumn([.. rows.Select(row => row.Headway)]), (row, own) => row with { Headway = own })];

        int[] Listed(TableRow row, int column) => StopList.Parse(row.Text(column), stops, row.File, row.Line) is { Length: > 1 } listed
            ? listed
            : throw row.Error($"{table.Describe(column)} needs two stops or more, as 1-2-3.");
    }

    private static SheetHeadway HeadwayIn(TableRow row, int column) => row.IsInfinite(column)
        ? new SheetHeadway(double.PositiveInfinity, 0)
        : SheetHeadway.Parse(row.Text(column)) is { Minutes: >= Units.MinutesPerHour / Limits.Frequency and <= Limits.LinkMinutes } headway
            ? headway
            : throw row.Error($"the headway is '{Excerpt.Of(row.Text(column))}'. Write the minutes between vehicles, above 0 and up to "
                + "a week, such as 7.5. To drop a line, delete its row.");
}
