using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>The records of a text file or a sheet, before any is taken for a header. They can be read many times.</summary>
/// <param name="File">Where they come from.</param>
/// <param name="Separator">What stands between cells; null in a workbook.</param>
/// <param name="Records">Every row that is not blank.</param>
internal sealed record Grid(InputFile File, char? Separator, IEnumerable<Record> Records)
{
    /// <summary>How many rows are looked at to find the separator and the header.</summary>
    public const int SampleSize = 60;

    private const long KeptBytes = 1 << 20;

    /// <summary>The separator of text is found, unless the caller knows it.</summary>
    public static Grid Read(InputFile file, ReadContext context, char? separator = null)
    {
        Grid grid = Workbook.IsOne(file) ? Workbook.Read(file, context) : CsvRecords.Read(file, context, separator);
        return file.Length <= KeptBytes && grid.Separator is not null ? grid with { Records = grid.Records.ToList() } : grid;
    }

    public List<Record> Sample() =>
        Records.Take(SampleSize).ToList() is { Count: > 0 } sample ? sample : throw File.Error(null, "the file is empty.");

    /// <summary>The same table without the empty columns that a sheet may have at its left.</summary>
    public Grid WithoutMargin()
    {
        int margin = Sample().Where(record => record.Filled > 1).Select(Margin).DefaultIfEmpty().Min();
        return margin == 0 ? this : this with
        {
            Records = Records.Select(record => Margin(record) >= margin ? record with { Cells = record.Cells[margin..] } : record),
        };

        static int Margin(Record record) => Array.FindIndex(record.Cells, cell => cell.Length > 0);
    }

    /// <summary>How many cells the rows of the table itself fill, as opposed to the titles above it.</summary>
    public static int UsualFill(List<Record> sample)
    {
        List<int> fills = sample[(sample.Count / 2)..].ConvertAll(record => record.Filled);
        fills.Sort();
        return fills[fills.Count / 2];
    }
}
