using HpcTransit.Formats.Files;
using HpcTransit.Model;

namespace HpcTransit.Formats.Tables;

/// <summary>One row of a <see cref="Table"/>. A cell that is not what is asked for throws, naming file, line and column.</summary>
internal readonly struct TableRow(Table table, Record record)
{
    public InputFile File => table.File;

    public int Line => record.Line;

    /// <summary>The row as it stands in the file.</summary>
    public Record Record => record;

    /// <summary>The trimmed cell; null if it is empty or the table lacks the column.</summary>
    public string? OptionalText(int? column) => column < record.Cells.Length && record.Cells[column.Value] is { Length: > 0 } text
        ? table.IsVerbatim ? text : FormulaGuard.Remove(text)
        : null;

    /// <summary>Whether it has filled cells beyond the header's last column.</summary>
    public bool IsTooLong => record.Width > table.Header.Count;

    public string Text(int column) => OptionalText(column) ?? throw Error($"{table.Describe(column)} is empty.");

    public double Number(int column)
    {
        string text = Text(column);
        Numeral number = Numeral.Of(text);
        return number.IsAmbiguous
            ? table.AmbiguousNumbers.ValueOf(number, text, column, Line)
            : number.WithPoint ?? number.WithComma ?? throw Fault(column, "which is not a number");
    }

    public double? OptionalNumber(int? column) => IsMissing(column) ? null : Number(column!.Value);

    /// <summary>Null unless both coordinates are given.</summary>
    public Coordinate? OptionalPlace(int? x, int? y) =>
        (OptionalNumber(x), OptionalNumber(y)) is ({ } east, { } north) ? new Coordinate(east, north) : null;

    /// <summary>A number that may not be negative.</summary>
    public double Amount(int column) => Amount(column, double.MaxValue);

    public double Amount(int column, double most) => Number(column) switch
    {
        < 0 => throw Error($"{table.Describe(column)} is {Text(column)}, but cannot be negative."),
        var value when value > most => throw Fault(column, $"which is above the limit of {most:N0}"),
        var value => Math.Abs(value), // "-0" is plain zero
    };

    public double? OptionalAmount(int? column) => OptionalAmount(column, double.MaxValue);

    public double? OptionalAmount(int? column, double most) => IsMissing(column) ? null : Amount(column!.Value, most);

    /// <summary>An upper limit; null where there is none, which may be spelt <c>inf</c>.</summary>
    public double? OptionalLimit(int? column) => IsInfinite(column) ? null : OptionalAmount(column);

    public bool IsInfinite(int? column) =>
        OptionalText(column) is [not (>= '0' and <= '9'), ..] text
            && text.ToLowerInvariant() is "inf" or "infinity" or "unlimited" or "∞";

    public bool? OptionalFlag(int? column) => IsMissing(column) ? null : Text(column!.Value).ToLowerInvariant() switch
    {
        "1" or "true" or "yes" or "y" or "t" or "wahr" or "vrai" or "verdadero" or "verdadeiro" => true,
        "0" or "false" or "no" or "n" or "f" or "falsch" or "faux" or "falso" => false,
        var text when Numeral.Of(text) is var number && (number.WithPoint is 0 or 1 || number.WithComma is 0 or 1) =>
            number.WithPoint == 1 || number.WithComma == 1,
        _ => throw Error($"{table.Describe(column.Value)} is '{Excerpt.Of(Text(column.Value))}'; write 1 or 0."),
    };

    public InputException Error(string cause) => table.File.Error(Line, cause);

    public bool IsMissing(int? column) => OptionalText(column) is not { } text || MissingValue.Is(text);

    /// <summary>The cell of a column of codes or ids that may have gaps; null where it <see cref="IsMissing"/>.</summary>
    public string? OptionalCode(int? column) => IsMissing(column) ? null : Text(column!.Value);

    /// <summary>The cause to give for a cell that <see cref="IsMissing"/>.</summary>
    public string Lack(int column) => $"{table.Describe(column)} is {(OptionalText(column) is { } text ? $"'{text}'" : "empty")}.";

    private InputException Fault(int column, string why) =>
        Error($"{table.Describe(column)} is '{Excerpt.Of(Text(column))}', {why}.");
}
