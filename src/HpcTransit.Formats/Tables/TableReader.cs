using System.Globalization;
using CsvHelper;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>The one reader of tables.</summary>
internal static class TableReader
{
    public static Table Read(InputFile file, ReadContext context)
    {
        using var parser = new CsvParser(TextFile.Open(file, context), CultureInfo.InvariantCulture);
        var rows = new List<(int Line, string[] Cells)>();
        while (parser.Read())
            rows.Add((parser.RawRow, parser.Record!));
        return rows.Count > 0 ? new Table(file, rows[0].Line, rows[0].Cells, rows.Skip(1)) : throw file.Error(null, "the file is empty.");
    }
}
