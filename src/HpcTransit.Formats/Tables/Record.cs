namespace HpcTransit.Formats.Tables;

/// <summary>A row of trimmed cells, at least one of them filled, and the line of the file where it starts.</summary>
internal readonly record struct Record(int Line, string[] Cells)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>The number of cells up to the last filled one.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;
}
