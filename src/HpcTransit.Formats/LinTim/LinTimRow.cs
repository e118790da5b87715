using System.Globalization;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.LinTim;

/// <summary>
/// A row of a LinTim file: cells between semicolons, up to a '#'. The format fixes the columns and the decimal point
/// and has no quoting, so nothing here is guessed as it is for a user's table.
/// </summary>
internal readonly record struct LinTimRow(InputFile File, int Line, string[] Cells)
{
    public static IEnumerable<LinTimRow> All(InputFile file, ReadContext context)
    {
        foreach ((int number, string text) in TextFile.Lines(file, context))
        {
            string[] cells = text.Split('#', 2)[0].Split(';', StringSplitOptions.TrimEntries);
            if (cells.Any(cell => cell.Length > 0))
                yield return new LinTimRow(file, number, cells);
        }
    }

    /// <summary>The rows of a table with these columns. A header that lacks its '#' is passed over.</summary>
    public static IEnumerable<LinTimRow> Read(InputFile file, string columns, ReadContext context)
    {
        int count = columns.Count(';') + 1;
        foreach ((int index, LinTimRow row) in All(file, context).Index())
        {
            if (index == 0 && !row.Cells.Any(cell => cell.Any(char.IsDigit)))
                continue;
            if (row.Cells.Length < count || row.Cells.Skip(count).Any(cell => cell.Length > 0))
                throw row.Error($"a row needs {count} cells ({columns}), but this has {row.Cells.Length}.");
            yield return row;
        }
    }

    /// <summary>The rows of a table that adds to known stops, edges or lines. A stray one, whose id is none of them, is left out.</summary>
    public static List<LinTimRow> About(Func<int, bool> isKnown, string kind, InputFile file, string columns, ReadContext context)
    {
        var strays = new Blemishes(file, "The row is left out");
        var rows = new List<LinTimRow>();
        foreach (LinTimRow row in Read(file, columns, context))
        {
            if (isKnown(row.Whole(0, $"{kind} id")))
                rows.Add(row);
            else
                strays.Add(row.Line, $"there is no {kind} {row.Cells[0]}.");
        }

        strays.Settle(rows.Count + strays.Count, context);
        return rows;
    }

    /// <summary>LinTim's ids are whole numbers, so 07 and 7 are the same.</summary>
    public int Whole(int column, string name) => int.TryParse(Cells[column], CultureInfo.InvariantCulture, out int value)
        ? value
        : throw Error($"the {name} is '{Cells[column]}', which is not a whole number.");

    public double Number(int column, string name) =>
        double.TryParse(Cells[column], NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Error($"the {name} is '{Cells[column]}', which is not a number.");

    public double Amount(int column, string name) =>
        Number(column, name) is >= 0 and var value ? value : throw Error($"the {name} is {Cells[column]}, but cannot be negative.");

    /// <summary>Files a value under the id in the first cell, which must be new.</summary>
    public void AddTo<T>(IDictionary<int, T> known, string kind, T value)
    {
        if (!known.TryAdd(Whole(0, $"{kind} id"), value))
            throw Error($"{kind} {Cells[0]} is listed twice.");
    }

    public InputException Error(string cause) => File.Error(Line, cause);
}
