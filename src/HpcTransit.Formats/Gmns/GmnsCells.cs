using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gmns;

/// <summary>GMNS writes a missing value as nothing or as NaN, and databases export it as NULL.</summary>
internal static class GmnsCells
{
    /// <summary>The column, if this row has a value in it.</summary>
    public static int? Filled(this TableRow row, int? column) =>
        row.OptionalText(column) is null or "NaN" or "nan" or "NULL" or "null" ? null : column;

    /// <summary>Those of some columns that this row fills, by name.</summary>
    public static IReadOnlyDictionary<string, double> Figures(this TableRow row, (string Name, int? Column)[] columns) =>
        Array.TrueForAll(columns, figure => figure.Column is null)
            ? System.Collections.Immutable.ImmutableDictionary<string, double>.Empty
            : columns.Where(figure => row.Filled(figure.Column) is not null)
                .ToDictionary(figure => figure.Name, figure => row.Amount(figure.Column!.Value));
}
