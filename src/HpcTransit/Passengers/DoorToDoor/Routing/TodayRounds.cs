using HpcTransit.Streets;

namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>Pairs a route's patterns into rounds, so that it can be retimed.</summary>
internal static class TodayRounds
{
    /// <summary>Each pattern runs in one round at least, alone or with the pattern that leaves the least empty running.</summary>
    public static List<int[][]> Of(int[][] patterns, BusWays ways)
    {
        if (ways.IsTwoWay)
            return [patterns];
        List<int[][]> rounds = [];
        HashSet<int[]> unplaced = [.. patterns];
        foreach (int[] pattern in patterns.Where(unplaced.Remove))
        {
            int[]? partner = patterns.Where(other => other != pattern && Saved(other) > 0).MaxBy(Saved);
            rounds.Add(partner is null ? [pattern] : [pattern, partner]);
            unplaced.Remove(partner ?? pattern);

            double Saved(int[] other) => Empty(pattern, pattern) + (unplaced.Contains(other) ? Empty(other, other) : 0)
                - Empty(pattern, other) - Empty(other, pattern);
        }

        return rounds;

        double Empty(int[] from, int[] to) => ways.EmptyMinutes(from[^1], to[0]);
    }
}
