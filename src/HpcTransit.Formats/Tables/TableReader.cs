using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>The one reader of tables: delimited text or a workbook, as people save them.</summary>
internal static class TableReader
{
    public static Table Read(InputFile file, ReadContext context) => Read(Grid.Read(file, context), context);

    public static Table Read(Grid grid, ReadContext context)
    {
        List<Record> sample = grid.Sample();
        Record header = context.MayGuess(ReadGuess.ExtraRows) ? FindHeader(sample) : sample[0];
        return new Table(grid, header, DataRows.Below(header, grid, context), context);
    }

    /// <summary>For a format that fixes a column's name: the header is the first row that has it.</summary>
    public static Table Read(InputFile file, string column, ReadContext context)
    {
        Grid grid = Grid.Read(file, context);
        return grid.Sample().Find(record => record.Cells.Select(Table.Key).Contains(Table.Key(column))) is { } header
            ? new Table(grid, header, DataRows.Below(header, grid, context), context)
            : Read(grid, context);
    }

    /// <summary>
    /// For a format that fixes the header, and has neither totals nor guards on formulas. The caller deals with rows that are too long.
    /// </summary>
    public static Table ReadVerbatim(Grid grid, Record header, ReadContext context) =>
        new(grid, header, DataRows.Body(header, grid, context), context) { IsVerbatim = true };

    // Titles and export details stand above it: it is the row with the most known names, else the first full one.
    private static Record FindHeader(List<Record> sample)
    {
        Record best = sample[0];
        int mostKnown = 0;
        int fill = Grid.UsualFill(sample);
        bool isBelowNames = false;
        foreach (Record record in sample)
        {
            // Below a full row of words, a row with numbers is data, even if its stops are called Terminal and Zone.
            if (isBelowNames && record.Numbers > 0)
                continue;
            isBelowNames |= record.Filled >= fill && record.Numbers == 0;
            int known = ColumnNames.CountKnown(record.Cells);
            if (known > mostKnown && (known > 1 || Array.Exists(record.Cells, ColumnNames.IsId)))
                (best, mostKnown) = (record, known);
        }

        if (mostKnown > 1)
            return best;
        Record full =
            sample.First(record => record.Filled >= fill || record.Filled >= Math.Max(3, fill - 1) || HasIndexColumn(record));
        return mostKnown == 1 && (fill == 1 || best.Filled > 1) ? best : full;

        bool HasIndexColumn(Record record) =>
            record.Cells[0].Length == 0 && record.Filled == fill - 1 && record.Width == fill && fill > 2;
    }
}
