using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>Tells a table's data from the notes, repeated headers and totals among it. What is passed over is said.</summary>
internal static class DataRows
{
    /// <summary>How far a total may lie from the sum of its cells, as published cells are rounded.</summary>
    public const double TotalTolerance = 0.01;

    public static IEnumerable<Record> Below(Record header, Grid grid, ReadContext context)
    {
        WarnOfDataAbove(header, grid, context);
        IEnumerable<Record> body = Body(header, grid, context).Where((record, at) => at > 0 || !IsUnitsRow(record, grid, context));
        int width = header.Width;
        Record? held = null;
        foreach (Record record in body)
        {
            if (held is { } ready)
                yield return ready;
            if (record.Cells.Length > width)
                RequireNoSurplus(record, header, grid);
            held = record;
        }

        if (held is not { } last)
            yield break;
        if (context.MayGuess(ReadGuess.ExtraRows) && IsTotal(last, body))
            context.WarnOfGuess(ReadGuess.ExtraRows, grid.File.Error(last.Line, "this row holds totals, and is passed over").Message);
        else
            yield return last;
    }

    /// <summary>The records below a header, without notes or the header again.</summary>
    public static IEnumerable<Record> Body(Record header, Grid grid, ReadContext context)
    {
        var notes = new Tally();
        (int previousLine, bool mayHaveNotes) = (header.Line, header.Filled > 1 && context.MayGuess(ReadGuess.ExtraRows));
        foreach (Record record in grid.Records)
        {
            if (record.Line <= header.Line)
                continue;
            bool isNote = mayHaveNotes && (IsNote(record, record.Line > previousLine + 1) || Repeats(record, header));
            notes.CountIf(isNote, record.Line);
            if (isNote)
                continue;
            previousLine = record.Line;
            yield return record;
        }

        notes.Warn(grid.File, context, $"this row is a note or a heading, and is passed over ({ReadContext.Off(ReadGuess.ExtraRows)})");
    }

    // Sorting a sheet moves its header down among the data.
    private static void WarnOfDataAbove(Record header, Grid grid, ReadContext context)
    {
        var full = new Tally();
        foreach (Record record in grid.Records.TakeWhile(record => record.Line < header.Line))
            full.CountIf(record.Filled >= header.Filled && record.Numbers > 0, record.Line);
        full.Warn(grid.File, context, $"this row is above the header, and is passed over ({ReadContext.Off(ReadGuess.ExtraRows)})");
    }

    // Only the units that are assumed anyway, so that a row which says "s" or "mi" is not passed over.
    private static bool IsUnitsRow(Record record, Grid grid, ReadContext context)
    {
        bool isUnits = context.MayGuess(ReadGuess.ExtraRows) && record.Cells.Length > 1 && Array.TrueForAll(record.Cells, cell =>
            cell.Trim('(', ')', '[', ']') is "" or "-" or "min" or "minutes" or "km" or "deg" or "degrees" or "trips" or "$" or "€");
        if (isUnits)
            context.WarnOfGuess(ReadGuess.ExtraRows, grid.File.Error(record.Line, "this row holds units, and is passed over").Message);
        return isUnits;
    }

    private static bool Repeats(Record record, Record header) =>
        record.Cells.AsSpan().SequenceEqual(header.Cells) && ColumnNames.CountKnown(header.Cells) > 1;

    // Such as "# checked" or "Source: the 2017 survey". A spreadsheet pads it with empty cells, but it then follows a gap.
    private static bool IsNote(Record record, bool followsGap) =>
        (record.Cells.Length == 1 || (followsGap && record.Width == 1))
        && (record.Cells[0][0] is '#' or '`' or '*' || record.Cells[0].Contains(": ", StringComparison.Ordinal));

    // A number split at its comma must not lose its end. Remarks in a column with no name do no harm.
    private static void RequireNoSurplus(Record record, Record header, Grid grid)
    {
        for (int column = header.Width; column < record.Cells.Length; column++)
        {
            string cell = record.Cells[column];
            if (cell.Length == 0 || (column < header.Cells.Length && !Numeral.Of(cell).IsNumber))
                continue;
            string hint = grid.Separator switch
            {
                ',' => " Put quotes around a number or a name that holds a comma.",
                ' ' => " Put quotes around a name that holds a space, or give --separator.",
                _ => "",
            };
            throw grid.File.Error(
                record.Line, $"this row has {record.Width} cells, but the header names {header.Width} columns.{hint}");
        }
    }

    // A stop may be called "Total", so the row must also hold sums, or nothing else at all.
    private static bool IsTotal(Record last, IEnumerable<Record> body)
    {
        string[] labels = Array.FindAll(last.Cells, cell => cell.Length > 0 && !Numeral.Of(cell).IsNumber);
        if (Numeral.Of(last.Cells[0]).IsNumber || labels.Length > 1 || (labels is [var label] && !ColumnNames.IsTotal(label)))
            return false;
        if (last.Filled == labels.Length)
            return last.Cells.Length > 2;
        return labels.Length == 1 ? Agreements(last, body).Contains(true) : !Agreements(last, body).Contains(false);
    }

    // For each number in the row, whether it is the sum of the two or more above it.
    private static IEnumerable<bool> Agreements(Record last, IEnumerable<Record> body)
    {
        var sums = new (double WithPoint, double WithComma)[last.Cells.Length];
        int rows = 0;
        foreach (Record record in body.Where(record => record.Line != last.Line))
        {
            rows++;
            for (int column = 0; column < Math.Min(sums.Length, record.Cells.Length); column++)
            {
                Numeral cell = Numeral.Of(record.Cells[column]);
                (double point, double comma) = sums[column];
                sums[column] = (point + (cell.WithPoint ?? 0), comma + (cell.WithComma ?? 0));
            }
        }

        return last.Cells.Select(Numeral.Of).Zip(sums, (total, sum) => (total, sum)).Where(cell => cell.total.IsNumber).Select(cell =>
            rows > 1 && (Matches(cell.total.WithPoint, cell.sum.WithPoint) || Matches(cell.total.WithComma, cell.sum.WithComma)));

        static bool Matches(double? total, double sum) =>
            total is { } value && Math.Abs(value - sum) < TotalTolerance * Math.Abs(sum);
    }
}
