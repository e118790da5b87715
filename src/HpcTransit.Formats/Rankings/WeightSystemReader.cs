using System.Globalization;
using HpcTransit.Corridors;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Rankings;

/// <summary>Reads a user's weight systems.</summary>
internal static class WeightSystemReader
{
    /// <summary>Reads <c>2,1,1</c> or <c>jobs=2,cost=3</c>; semicolons part several systems.</summary>
    public static IEnumerable<WeightSystem> Parse(string text) =>
        text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(ParseOne);

    /// <summary>Reads a table with a row for each system: its name, then a column for each criterion.</summary>
    public static IReadOnlyList<WeightSystem> Read(InputFile file, ReadContext context)
    {
        Table table = TableReader.Read(file, context);
        TableRow[] rows = [.. table.Rows];
        int[] columns = [.. Enumerable.Range(1, table.Header.Count - 1).Where(column => table.Header[column].Trim().Length > 0)];
        if (rows.Length == 0 || columns.Length == 0)
            throw file.Error(null, "write a row for each weight system: its name, then a column for each criterion.");
        if (table.Find("name", "system", "title") != 0)
            context.Warn(
                $"{file.Path}: the first column, '{table.Header[0]}', is taken for the systems' names and not for weights.");
        string[] criteria = Array.ConvertAll(columns, column => table.Header[column].Trim());
        return [.. rows.Select(
            row => new WeightSystem(row.Text(0), Array.ConvertAll(columns, row.Amount)) { Criteria = criteria })];
    }

    private static WeightSystem ParseOne(string text)
    {
        string[][] entries = [.. text.Split(',').Select(entry => entry.Split('=', 2, StringSplitOptions.TrimEntries))];
        var weights = new double[entries.Length];
        for (int at = 0; at < entries.Length; at++)
        {
            Require.That(
                entries[at].Length == entries[0].Length
                    && double.TryParse(entries[at][^1], NumberStyles.Float, CultureInfo.InvariantCulture, out weights[at]),
                $"--weights takes a number for each criterion, as in 2,1,1, or names, as in jobs=2,cost=3; not '{text}'.");
        }

        bool isNamed = entries[0].Length == 2;
        return new WeightSystem(text, weights) { Criteria = isNamed ? [.. entries.Select(entry => entry[0])] : null };
    }
}
