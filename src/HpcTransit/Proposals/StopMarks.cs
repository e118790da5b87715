namespace HpcTransit.Proposals;

/// <summary>A thread's set of stops, which is emptied in one step.</summary>
internal sealed class StopMarks(int stopCount)
{
    [ThreadStatic]
    private static StopMarks? s_own;

    private readonly long[] _stamps = new long[stopCount];
    private long _stamp;

    /// <summary>The calling thread's set, emptied. It is valid until the thread's next call.</summary>
    public static StopMarks Empty(int stopCount)
    {
        if (s_own is null || s_own._stamps.Length < stopCount)
            s_own = new StopMarks(stopCount);
        s_own._stamp++;
        return s_own;
    }

    public bool HasAny(int[] stops)
    {
        foreach (int stop in stops)
        {
            if (_stamps[stop] == _stamp)
                return true;
        }

        return false;
    }

    /// <summary>Whether the stop is new to the set.</summary>
    public bool Add(int stop)
    {
        bool isNew = _stamps[stop] != _stamp;
        _stamps[stop] = _stamp;
        return isNew;
    }

    /// <summary>Adds a line's stops, and counts those that are new to the set.</summary>
    public int Add(int[][] patterns)
    {
        int added = 0;
        foreach (int[] stops in patterns)
        {
            foreach (int stop in stops)
                added += Add(stop) ? 1 : 0;
        }

        return added;
    }
}
