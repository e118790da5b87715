namespace HpcTransit.Kernels.Catchments;

/// <summary>A matrix by rows: row i holds the columns and values from <c>RowStarts[i]</c> up to <c>RowStarts[i + 1]</c>.</summary>
internal sealed record SparseMatrix(int[] RowStarts, int[] Columns, float[] Values)
{
    public int RowCount => RowStarts.Length - 1;

    public ReadOnlySpan<int> ColumnsOf(int row) => Columns.AsSpan(RowStarts[row]..RowStarts[row + 1]);

    public ReadOnlySpan<float> ValuesOf(int row) => Values.AsSpan(RowStarts[row]..RowStarts[row + 1]);

    public double Dot(int row, ReadOnlySpan<float> vector)
    {
        double sum = 0;
        for (int entry = RowStarts[row]; entry < RowStarts[row + 1]; entry++)
            sum += Values[entry] * vector[Columns[entry]];
        return sum;
    }
}

/// <summary>A matrix that lies row after row in one array.</summary>
internal sealed record DenseMatrix(float[] Values, int Width)
{
    public Span<float> this[int row] => Values.AsSpan(row * Width, Width);
}

/// <summary>Some rows of left × right, whose values are the scores. Neither matrix may change while a kernel lives.</summary>
internal readonly record struct ProductBatch(SparseMatrix Left, DenseMatrix Right, int FirstRow, int Rows) : IBatch
{
    public int Count => Rows * Right.Width;
}
