using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>A header and its rows. Columns are known by index, and found by name whatever its case and spacing.</summary>
/// <param name="grid">The whole file.</param>
/// <param name="header">The column names; on line 0 if the file has none.</param>
/// <param name="rows">The data.</param>
/// <param name="context">Hears how ambiguous numbers were read.</param>
/// <param name="isMatrix">Whether all columns hold the same kind of number.</param>
internal sealed class Table(Grid grid, Record header, IEnumerable<Record> rows, ReadContext context, bool isMatrix = false)
{
    private readonly string[] _keys = Array.ConvertAll(header.Cells, Key);

    public InputFile File => grid.File;

    /// <summary>Whether names and cells mean just what they say: none is cut short, or has a <see cref="FormulaGuard"/>.</summary>
    public bool IsVerbatim { get; init; }

    /// <summary>The column names as written.</summary>
    public IReadOnlyList<string> Header { get; } = Array.ConvertAll(header.Cells[..header.Width], FormulaGuard.Remove);

    /// <summary>The data. A large file is streamed, and read again by each pass.</summary>
    public IEnumerable<TableRow> Rows
    {
        get
        {
            foreach (Record row in rows)
                yield return new TableRow(this, row);
        }
    }

    public AmbiguousNumbers AmbiguousNumbers { get; } = new(grid, header, isMatrix, context);

    /// <summary>The file names that a table may have, such as <c>nodes.csv</c> for "nodes".</summary>
    public static string[] FileNames(string stem) => [stem + ".csv", stem + ".txt", stem + ".tsv", stem + ".xlsx"];

    public static bool IsNamedAsOne(InputFile file) =>
        FileNames("").Append(".xls").Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase);

    /// <summary>The column with the first of these names that the table has.</summary>
    public int? Find(params string[] names)
    {
        foreach (string name in names)
        {
            string key = Key(name);
            int column = key.Length == 0 ? -1 : Array.IndexOf(_keys, key);
            if (column >= 0)
                return Array.LastIndexOf(_keys, key) == column ? column : throw Error($"there are two columns '{name}'.");
        }

        return !IsVerbatim && context.MayGuess(ReadGuess.Columns) ? FindCut(names) : null;
    }

    public int Require(params string[] names) => Find(names) ?? throw Error($"there is no column '{names[0]}'. {ListColumns()}");

    /// <summary>What each row describes, under the id in one of its columns, which no two rows may share.</summary>
    public OrderedDictionary<string, T> ById<T>(int column, Func<TableRow, T> read)
    {
        var items = new OrderedDictionary<string, T>();
        foreach (TableRow row in Rows)
        {
            if (!items.TryAdd(row.Text(column), read(row)))
                throw row.Error($"{Describe(column)} is '{Excerpt.Of(row.Text(column))}' in an earlier row too.");
        }

        return items;
    }

    public string ListColumns()
    {
        const int MostNamed = 20;
        return $"The columns are: {string.Join(", ", Header.Take(MostNamed).Select(Excerpt.Of))}{(Header.Count > MostNamed ? ", …" : ".")}";
    }

    /// <summary>An error on the header's line.</summary>
    public InputException Error(string cause) => File.Error(header.Line, cause);

    /// <summary>A column as messages name it.</summary>
    public string Describe(int column) => isMatrix ? $"the value for '{Header[column]}'" : $"'{Header[column]}'";

    /// <summary>What a column is found by: "TravelTime" is "travel_time" too.</summary>
    public static string Key(string name) => ColumnNames.Normalise(name).Replace("_", "", StringComparison.Ordinal);

    private int? FindCut(string[] names)
    {
        foreach (string name in names)
        {
            int column = Array.FindIndex(header.Cells, cell => CutName.IsOf(cell, name));
            if (column < 0)
                continue;
            context.WarnOfGuess(ReadGuess.Columns, $"{File.Path}: '{Header[column]}' is read as '{name}', cut to ten letters");
            return column;
        }

        return null;
    }
}
