using HpcTransit.Model;

namespace HpcTransit.Pools;

/// <summary>Recognises a full grid by its links alone, whatever its ids and coordinates, and gives its straight lines.</summary>
internal static class GridLines
{
    /// <summary>The columns, then the rows, each between its outermost terminals; null if that gives none or it is no grid.</summary>
    public static List<PoolLine>? Find(Network network)
    {
        if (Arrange(network) is not { } rows)
            return null;
        List<PoolLine> lines =
        [
            .. rows[0].Select((_, column) => Between($"V{column + 1}", [.. rows.Select(row => row[column])])),
            .. rows.Select((stops, row) => Between($"H{row + 1}", stops)),
        ];
        lines.RemoveAll(line => line.Stops.Count < 2);
        return lines.Count > 0 ? lines : null;

        PoolLine Between(string name, int[] stops)
        {
            int first = Array.FindIndex(stops, IsTerminal), last = Array.FindLastIndex(stops, IsTerminal);
            return new PoolLine(name, first < 0 ? [] : stops[first..(last + 1)]);
        }

        bool IsTerminal(int stop) => network.Stops[stop].IsTerminal;
    }

    // In a grid, the hops from the two ends of the first row fix a stop's row and column.
    private static int[][]? Arrange(Network network)
    {
        int count = network.StopCount;
        int[] corners = [.. Enumerable.Range(0, count).Where(stop => network.HopsFrom(stop).Length == 2)];
        if (corners.Length != 4)
            return null;
        int[] fromLeft = HopCounts(network, corners[0]);
        int opposite = corners.MaxBy(corner => fromLeft[corner]);
        int right = corners.Skip(1).First(corner => corner != opposite);
        int[] fromRight = HopCounts(network, right);
        int columns = fromLeft[right] + 1;
        if (columns < 2 || count % columns != 0)
            return null;

        var rowOf = new int[count];
        var columnOf = new int[count];
        int[][] rows = [.. Enumerable.Range(0, count / columns).Select(_ => Enumerable.Repeat(-1, columns).ToArray())];
        for (int stop = 0; stop < count; stop++)
        {
            int row = (fromLeft[stop] + fromRight[stop] - columns + 1) / 2, column = fromLeft[stop] - row;
            if ((uint)row >= rows.Length || (uint)column >= columns || rows[row][column] >= 0)
                return null;
            (rows[row][column], rowOf[stop], columnOf[stop]) = (stop, row, column);
        }

        int hops = 0;
        for (int stop = 0; stop < count; stop++)
        {
            foreach (Hop hop in network.HopsFrom(stop))
            {
                if (Math.Abs(rowOf[stop] - rowOf[hop.To]) + Math.Abs(columnOf[stop] - columnOf[hop.To]) != 1)
                    return null;
                hops++;
            }
        }

        return hops == 2 * ((2 * count) - rows.Length - columns) ? rows : null;
    }

    private static int[] HopCounts(Network network, int origin)
    {
        int[] counts = [.. Enumerable.Repeat(-1, network.StopCount)];
        counts[origin] = 0;
        for (var queue = new Queue<int>([origin]); queue.TryDequeue(out int stop);)
        {
            foreach (Hop hop in network.HopsFrom(stop))
            {
                if (counts[hop.To] >= 0)
                    continue;
                counts[hop.To] = counts[stop] + 1;
                queue.Enqueue(hop.To);
            }
        }

        return counts;
    }
}
