using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>A header and its rows. Columns are known by index, and found by name whatever its case and spacing.</summary>
internal sealed class Table(InputFile file, int headerLine, IReadOnlyList<string> header, IEnumerable<(int Line, string[] Cells)> rows)
{
    public InputFile File => file;

    /// <summary>The column names as written.</summary>
    public IReadOnlyList<string> Header => header;

    public IEnumerable<TableRow> Rows => rows.Select(row => new TableRow(this, row.Line, row.Cells));

    /// <summary>A column name in lower case, with underscores for spaces.</summary>
    public static string Normalise(string name) => name.Trim().ToLowerInvariant().Replace(' ', '_');

    /// <summary>The column with the first of these names that the table has.</summary>
    public int? Find(params string[] names) =>
        names.SelectMany(name => Enumerable.Range(0, header.Count).Where(column => Normalise(header[column]) == name))
            .Cast<int?>().FirstOrDefault();

    /// <summary>The file names that a table may have, such as <c>nodes.csv</c> for "nodes".</summary>
    public static string[] FileNames(string stem) => [stem + ".csv", stem + ".txt", stem + ".tsv", stem + ".xlsx"];

    public int Require(params string[] names) =>
        Find(names) ?? throw file.Error(headerLine, $"there is no column '{names[0]}'. The columns are: {string.Join(", ", header)}.");
}
