using System.Globalization;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>One row of a <see cref="Table"/>. A cell that is not what is asked for throws, naming file, line and column.</summary>
internal readonly struct TableRow(Table table, int line, string[] cells)
{
    public InputFile File => table.File;

    public int Line => line;

    /// <summary>The trimmed cell; null if it is empty or the table lacks the column.</summary>
    public string? OptionalText(int? column) => column < cells.Length && cells[column.Value].Trim() is { Length: > 0 } text ? FormulaGuard.Remove(text) : null;

    public string Text(int column) => OptionalText(column) ?? throw Error($"'{table.Header[column]}' is empty.");

    public double Number(int column) =>
        double.TryParse(Text(column), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Error($"'{table.Header[column]}' is '{Text(column)}', which is not a number.");

    public double? OptionalNumber(int? column) => OptionalText(column) is null ? null : Number(column!.Value);

    /// <summary>A number that may not be negative.</summary>
    public double Amount(int column) =>
        Number(column) is >= 0 and var value ? value : throw Error($"'{table.Header[column]}' is {Text(column)}, but cannot be negative.");

    public double? OptionalAmount(int? column) => OptionalText(column) is null ? null : Amount(column!.Value);

    public double Amount(int column, double most) =>
        Amount(column) is var value && value <= most ? value : throw Error($"'{table.Header[column]}' is above the limit of {most}.");

    public double? OptionalAmount(int? column, double most) => OptionalText(column) is null ? null : Amount(column!.Value, most);

    public double? OptionalLimit(int? column) => OptionalText(column) is "inf" ? null : OptionalAmount(column);

    public bool? OptionalFlag(int? column) => OptionalText(column)?.ToLowerInvariant() switch
    {
        null => null,
        "1" or "true" or "yes" => true,
        "0" or "false" or "no" => false,
        var text => throw Error($"'{table.Header[column!.Value]}' is '{text}'; write 1 or 0."),
    };

    public InputException Error(string cause) => table.File.Error(line, cause);
}
