namespace HpcTransit.Formats.Tables;

/// <summary>Settles whether a table's 1.234 is about one or about a thousand, once for each column that has such a cell.</summary>
internal sealed class AmbiguousNumbers(Grid grid, Record header, bool isMatrix, ReadContext context)
{
    private readonly Dictionary<(int Column, DecimalMark Written), DecimalMark> _settled = [];

    public double ValueOf(Numeral number, string cell, int column, int line)
    {
        DecimalMark written = cell.Contains('.') ? DecimalMark.Point : DecimalMark.Comma;
        (int, DecimalMark) key = (isMatrix ? -1 : column, written);
        if (!_settled.TryGetValue(key, out DecimalMark mark))
        {
            (DecimalMark? choice, bool isSure) = Settle(column, written);
            string options = $"--decimal point reads it as {number.WithPoint}, --decimal comma as {number.WithComma}";
            _settled[key] = mark = choice
                ?? throw grid.File.Error(
                    line, $"'{cell}' may have decimals or thousands, and the file does not show which: {options}.");
            if (!isSure)
                context.Warn(grid.File.Error(line, $"'{cell}' is read as {Value()}, and others likewise ({options}).").Message);
        }

        return Value();

        double Value() => (mark == DecimalMark.Point ? number.WithPoint : number.WithComma)!.Value;
    }

    private (DecimalMark? Mark, bool IsSure) Settle(int column, DecimalMark written)
    {
        DecimalEvidence own = DecimalEvidence.Of(Cells(other => isMatrix ? other > 0 || header.Line == 0 : other == column));
        DecimalMark? usual = grid.Separator switch { ',' or ' ' => DecimalMark.Point, ';' => DecimalMark.Comma, _ => null };
        DecimalMark grouping = written == DecimalMark.Point ? DecimalMark.Comma : DecimalMark.Point;
        if (own.Proven is { } proven)
            return (proven, true);

        // The option holds for every file of a scenario, so where it overturns ordinary CSV that is said.
        if (context.Options.DecimalMark is { } given)
            return (given, given == DecimalMark.Point || grid.Separator != ',');
        if (own.IsContradictory)
            return (null, false);
        if (own.LooksGrouped && (own.IsAmple || usual == grouping))
            return (grouping, false);
        DecimalMark? elsewhere = isMatrix ? null : DecimalEvidence.Of(Cells(other => other != column)).Proven;
        if (elsewhere is not null && (elsewhere == usual || usual is null))
            return (elsewhere, usual is not null);
        return (own.LooksGrouped, written, grid.Separator) switch
        {
            (false, DecimalMark.Point, ',' or ' ') => (written, true),
            (false, DecimalMark.Point, '\t' or '|') or (false, DecimalMark.Comma, ';') => (written, false),
            (true, DecimalMark.Point, ',' or ' ') => (written, false),
            (_, DecimalMark.Comma, ',') => (grouping, false),
            _ => (elsewhere, false),
        };
    }

    private IEnumerable<string> Cells(Func<int, bool> isWanted) => grid.Records
        .Where(record => record.Line > header.Line)
        .SelectMany(record => record.Cells.Where((cell, column) => cell.Length > 0 && isWanted(column)));
}
