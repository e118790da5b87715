using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gtfs;

/// <summary>The tables of one GTFS feed.</summary>
internal sealed class FeedSource(ScenarioFolder folder, ReadContext context)
{
    // The header of each table that is read holds one of these.
    private static readonly HashSet<string> HeaderKeys =
    [
        .. ((string[])["stop_id", "route_id", "trip_id", "service_id", "shape_id", "transfer_type", "agency_name", "feed_publisher_name"])
            .Select(Table.Key),
    ];

    private static readonly string[] UsualFiles =
    [
        "agency.txt", "stops.txt", "routes.txt", "trips.txt", "stop_times.txt", "calendar.txt", "calendar_dates.txt", "frequencies.txt",
        "shapes.txt", "transfers.txt", "pathways.txt", "fare_attributes.txt", "fare_rules.txt", "feed_info.txt", "locations.geojson",
    ];

    public string Path => folder.Path;

    public ReadContext Context => context;

    public static bool IsIn(ScenarioFolder folder) => FileOf(folder, "stop_times") is not null;

    /// <summary>By exact name, as feeds also hold such files as route_stops.txt.</summary>
    public static InputFile? FileOf(ScenarioFolder folder, string table) => folder.Named(table + ".txt");

    /// <summary>The folder without the tables of a feed that was unzipped in it, which are neither zones nor their trips.</summary>
    public static ScenarioFolder WithoutTables(ScenarioFolder folder) => IsIn(folder)
        ? folder with { Files = [.. folder.Files.Except(UsualFiles.Select(folder.Named).OfType<InputFile>())] }
        : folder;

    /// <summary>Whether <c>export</c> wrote the feed, as its version then says.</summary>
    public static bool IsExported(ScenarioFolder folder) =>
        HeadOf(folder, "feed_info").Contains($",{FeedTables.Maker} ", StringComparison.Ordinal);

    /// <summary>Null where it is missing or empty. The header is line 1, or below a title the first line that names a key field.</summary>
    public Table? Optional(string name)
    {
        if (FileOf(folder, name) is not { Length: > 0 } file)
            return null;
        bool isAsSpecified = TextFile.Head(file).Split('\n', '\r')[0].Split(',') is [_, _, ..] names && IsHeader(names);
        Grid grid = Grid.Read(file, context, isAsSpecified ? ',' : null);
        List<Record> sample = [.. grid.Records.Take(Grid.SampleSize)];
        return sample.Count == 0 ? null : TableReader.ReadVerbatim(grid, sample.Find(row => IsHeader(row.Cells)) ?? sample[0], context);

        static bool IsHeader(string[] cells) => cells.Any(cell => HeaderKeys.Contains(Table.Key(cell)));
    }

    public Table Required(string name) =>
        Optional(name) ?? throw new InputException(Path, null, $"the feed's {name}.txt is missing or empty.");

    /// <summary>Whether a table has a line below its header. It is not parsed, so no fault in it matters.</summary>
    public bool HasRows(string name) => HeadOf(folder, name).Trim().AsSpan().ContainsAny('\n', '\r');

    /// <summary>A table's rows, with a warning after the last if some have more cells than the header.</summary>
    public IEnumerable<TableRow> RowsOf(Table table)
    {
        var surplus = new Tally();
        foreach (TableRow row in table.Rows)
        {
            surplus.CountIf(row.IsTooLong, row.Line);
            yield return row;
        }

        surplus.Warn(table.File, context, $"the header names {table.Header.Count} columns, and a row's cells beyond them are left out");
    }

    /// <summary>Reads each row. One that is refused is left out and counted, unless that is so of most.</summary>
    public void ReadRows(Table table, Action<TableRow> read)
    {
        Blemishes refused = BadRows(table);
        foreach (TableRow row in RowsOf(table))
            refused.TryRead(row, read);
        refused.Settle(context);
    }

    /// <summary>Up to half may be bad, as one stray stop spoils a row of each trip that calls there.</summary>
    public static Blemishes BadRows(Table table, string outcome = "The row is left out") =>
        new(table.File, outcome, toleratedShare: 0.5) { MayBeAll = true };

    /// <summary>The rows of a table under their ids. Of those that share an id, the first counts.</summary>
    public OrderedDictionary<string, T> ById<T>(Table table, string key, Func<string, TableRow, T> read)
    {
        int column = table.Require(key);
        var items = new OrderedDictionary<string, T>();
        var repeats = new Tally();
        ReadRows(table, row => repeats.CountIf(!items.TryAdd(row.Text(column), read(row.Text(column), row)), row.Line));
        repeats.Warn(table.File, context, $"a {key} is listed again; the first counts");
        return items;
    }

    private static string HeadOf(ScenarioFolder folder, string table) => FileOf(folder, table) is { } file ? TextFile.Head(file) : "";
}
