using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Trips;

/// <summary>Where a matrix keeps its ids, if it has any.</summary>
/// <param name="Header">The ids of the columns, lined up with the cells below; null if the matrix has none.</param>
/// <param name="HasRowIds">Whether each row starts with its id.</param>
/// <param name="FirstLine">The line where the matrix starts, below any titles.</param>
internal sealed record MatrixLayout(Record? Header, bool HasRowIds, int FirstLine)
{
    /// <summary>The share of a row's or a column's cells that must be known ids for it to be plainly one of ids.</summary>
    public const double PlainShare = 0.8;

    public static MatrixLayout Of(Grid grid, IdIndex ids, ReadContext context)
    {
        List<Record> sample = grid.Sample();
        int fill = Grid.UsualFill(sample);
        List<Record> rows = [.. sample.SkipWhile(IsTitle)];
        Record first = rows.TakeWhile((_, at) => at == 0 || IsCaption(rows[at - 1])).Last();
        rows.RemoveAll(record => record.Line < first.Line);

        string corner = first.Cells[0];
        bool isNumbers = first.Cells.Take(first.Width).All(cell => IsDash(cell) || Numeral.Of(cell).IsNumber);

        // In a tiny matrix, trips may well equal ids; there its shape decides.
        bool isTinySquare = context.MayGuess(ReadGuess.MatrixOrder)
            && ids.Ids.Count <= 4 && rows.Count == ids.Ids.Count && first.Width == rows.Count;
        bool hasIds = NamesIds(first, ids) || (first.Width != ids.Ids.Count && MirrorsFirstColumn(rows));
        if (hasIds ? isNumbers && isTinySquare : isNumbers || Numeral.Of(corner).IsNumber)
            return new MatrixLayout(null, false, first.Line);
        if (!first.Cells.Skip(1).Any(cell => ids.Knows(FormulaGuard.Remove(cell)) || Numeral.Of(cell).IsNumber))
        {
            throw grid.File.Error(first.Line, "this is neither a header with the columns from, to and demand, nor a matrix's row of "
                + "known ids. Name other columns with --demand-columns FROM,TO,TRIPS.");
        }

        if (!ids.Knows(corner) || first.Cells.AsSpan(1).Contains(corner))
            return new MatrixLayout(first, true, first.Line);
        bool isShort = rows.Count > 1 && rows[1].Cells.Length > first.Cells.Length;
        return new MatrixLayout(isShort ? first with { Cells = ["", .. first.Cells] } : first, isShort, first.Line);

        bool IsTitle(Record record) =>
            record.Filled < Math.Min(fill, Math.Max(2, fill - 1)) && !(record.Filled > 2 && NamesIds(record, ids));

        // Such as "Origin | Destination" above the ids. A row with a name for each column is the header of a list.
        bool IsCaption(Record record) =>
            rows.Find(next => next.Line > record.Line) is { } below
            && record.Cells.Where(cell => cell.Length > 0).Distinct().Count() < Math.Max(3, below.Width - 1)
            && record.Cells.Count(cell => ids.Knows(cell) || Numeral.Of(cell).IsNumber) * 2 <= record.Filled
            && (NamesIds(below, ids) || below.Filled > record.Filled + 1);
    }

    /// <summary>Whether a cell is the dash that printed tables put for nothing.</summary>
    public static bool IsDash(string cell) => cell is "-" or "\u2013" or "\u2014";

    /// <summary>Whether a row is mostly different ids, as the header of a matrix is.</summary>
    public static bool NamesIds(Record record, IdIndex ids)
    {
        string[] names = [.. record.Cells.Skip(1).Where(cell => cell.Length > 0 && (ids.Knows(cell) || !ColumnNames.IsTotal(cell)))];
        return names.Length > 0 && names.Distinct().Count(ids.Knows) >= PlainShare * names.Length;
    }

    // The same different labels above and at the left are ids, even where the scenario lacks some.
    private static bool MirrorsFirstColumn(List<Record> rows)
    {
        string[] above = [.. rows[0].Cells.Take(rows[0].Width).Skip(1).Take(rows.Count - 1)];
        return above.Length > 1 && above.Distinct().Count() == above.Length
            && above.SequenceEqual(rows.Skip(1).Take(above.Length).Select(row => row.Cells[0]));
    }
}
