namespace HpcTransit.Formats.Tables;

/// <summary>A row of trimmed cells, and the line of the file where it starts.</summary>
internal sealed record Record(int Line, string[] Cells)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    public int Numbers => Cells.Count(cell => Numeral.Of(cell).IsNumber);

    /// <summary>The number of cells up to the last filled one.</summary>
    public int Width
    {
        get
        {
            int width = Cells.Length;
            while (width > 0 && Cells[width - 1].Length == 0)
                width--;
            return width;
        }
    }
}
