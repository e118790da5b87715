namespace HpcTransit.Selection.Exact;

/// <summary>The most value that fits a length if the last item may be cut, which no choice of whole items exceeds.</summary>
internal sealed class Knapsack(int mostItems)
{
    private readonly double[] _values = new double[mostItems], _ranks = new double[mostItems];
    private readonly long[] _lengths = new long[mostItems];
    private readonly int[] _order = new int[mostItems];
    private int _count;

    public void Add(double value, long length)
    {
        if (value <= 0)
            return;
        (_values[_count], _lengths[_count], _ranks[_count], _order[_count]) = (value, length, -value / length, _count);
        _count++;
    }

    /// <summary>Also empties it.</summary>
    public double TakeBest(long room)
    {
        Array.Sort(_ranks, _order, 0, _count);
        double value = 0;
        for (int at = 0; at < _count && room >= 0; at++)
        {
            int item = _order[at];
            value += _lengths[item] <= room ? _values[item] : _values[item] * room / _lengths[item];
            room -= _lengths[item];
        }

        _count = 0;
        return value;
    }
}
