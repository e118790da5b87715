using System.Globalization;
using HpcTransit.Corridors;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Rankings;

/// <summary>Reads a user's weight systems.</summary>
internal static class WeightSystemReader
{
    /// <summary>Reads <c>2,1,1</c> or <c>jobs=2,cost=3</c>; semicolons part several systems.</summary>
    public static IEnumerable<WeightSystem> Parse(string text) =>
        text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(ParseOne);

    /// <summary>Reads a table with a row for each system: its name, then a column for each criterion.</summary>
    public static IReadOnlyList<WeightSystem> Read(string path, ReadContext context)
    {
        var table = AlternativeTable.Read(path, wanted: null, needed: [], context);
        if (table.Titles.All(title => Numeral.Of(title).IsNumber))
            context.Warn($"{path}: the first column is taken for the systems' names, and not for weights.");
        return [.. table.Titles.Zip(table.Values, (name, weights) => new WeightSystem(name, weights) { Criteria = table.Columns })];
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
