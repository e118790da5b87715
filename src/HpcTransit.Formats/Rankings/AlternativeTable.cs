using HpcTransit.Corridors;
using HpcTransit.Formats.Examples;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Rankings;

/// <summary>Alternatives to rank: a row each, named in the first column, with a value in each column of numbers.</summary>
internal sealed record AlternativeTable(IReadOnlyList<string> Titles, IReadOnlyList<string> Columns, IReadOnlyList<double[]> Values)
{
    public const string Example = BuiltInExamples.Prefix + "mashhad";

    /// <summary>
    /// Reads the <paramref name="wanted"/> columns, or all of numbers. Those <paramref name="needed"/> are always read.
    /// </summary>
    public static AlternativeTable Read(
        string source, IReadOnlyList<string>? wanted, IReadOnlyList<string> needed, ReadContext context)
    {
        Table table = TableReader.Read(Open(source), context);
        TableRow[] rows = [.. table.Rows];
        if (rows.Length == 0)
            throw table.File.Error(null, "there are no alternatives under the header.");
        int[] columns = [.. (wanted?.Select(name => Find(table, name)) ?? NumericColumns(table, rows, context))
            .Union(needed.Select(name => Find(table, name)))];
        if (columns.Length == 0)
            throw table.File.Error(null, "there is no column of numbers after the first, which names the alternatives.");
        if (wanted is null)
            Array.Sort(columns);
        string[] names = Array.ConvertAll(columns, column => table.Header[column].Trim());
        if (names.GroupBy(Criterion.KeyOf).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw table.File.Error(null, $"two columns are called '{twice.First()}'.");
        return new AlternativeTable(
            [.. rows.Select((row, index) => (columns.Contains(0) ? null : row.OptionalText(0)) ?? $"Row {index + 1}")],
            names,
            [.. rows.Select(row => Array.ConvertAll(columns, row.Number))]);
    }

    private static InputFile Open(string source)
    {
        if (!source.StartsWith(BuiltInExamples.Prefix, StringComparison.Ordinal))
            return InputFile.At(source);
        Require.That(source == Example, $"There is no example table '{source}'. The one example is {Example}.");
        return BuiltInExamples.Embedded("mashhad").Files.Single();
    }

    private static int Find(Table table, string name)
    {
        int column = table.Header.TakeWhile(header => !new Criterion(header.Trim()).IsCalled(name)).Count();
        return column < table.Header.Count ? column
            : throw table.File.Error(null, $"there is no column '{name}'. The columns are: {string.Join(", ", table.Header)}.");
    }

    // One number makes a column a criterion, so that a mistyped cell is an error and never drops its column in silence.
    private static IEnumerable<int> NumericColumns(Table table, TableRow[] rows, ReadContext context)
    {
        for (int column = 1; column < table.Header.Count; column++)
        {
            if (rows.All(row => row.OptionalText(column) is null))
                continue;
            string name = table.Header[column].Trim();
            if (name.Length == 0)
                context.Warn($"{table.File.Path}: column {column + 1} is left out, as it has no name.");
            else if (RankingJson.IsResultColumn(name))
                context.Warn($"{table.File.Path}: '{name}' is left out, as it is the result of a ranking.");
            else if (rows.Any(row => IsNumber(row, column)))
                yield return column;
            else
                context.Warn($"{table.File.Path}: '{name}' is left out, as it holds no numbers.");
        }
    }

    private static bool IsNumber(TableRow row, int column)
    {
        try
        {
            return row.OptionalNumber(column) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }
}
