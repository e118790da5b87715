namespace HpcTransit.Model;

/// <summary>How any line runs from door to door.</summary>
internal static class LinePatterns
{
    /// <summary>Each line's own patterns, or else one each way at its frequency, in pieces where it leaves the links.</summary>
    /// <exception cref="InputException">A line has neither patterns nor a frequency, or one that no vehicle could run.</exception>
    public static IReadOnlyList<Pattern>[] Of(Plan plan, Scenario scenario) => [.. plan.Lines.Select((line, index) =>
    {
        // A feed's stops mostly serve one direction, so the way back over the same ones would circle the town for each.
        Require.That(
            line.Patterns.Count > 0 || scenario.Today is null,
            $"Line {index + 1} has no patterns. Beside a feed, a line needs its stops, minutes and frequency for each direction, as "
            + "result.json has them. To score another GTFS feed, name it with --feed.");
        IReadOnlyList<Pattern> patterns = line.Patterns.Count > 0 ? line.Patterns : BothWays(line, scenario.Network, index + 1);
        foreach (Pattern pattern in patterns)
            pattern.Validate(scenario.Network.StopCount, $"A pattern of line {line.Name ?? $"{index + 1}"}");
        return patterns;
    })];

    /// <summary>A one-way link wherever a pattern joins two stops, at the mean time of all departures, in the order of its ends.</summary>
    public static IEnumerable<Link> MeanLinks(IEnumerable<Pattern> patterns) =>
        patterns.Where(pattern => pattern.Frequency > 0)
            .Select(pattern => pattern with { Minutes = LeavingMinutes(pattern) })
            .SelectMany(pattern => Enumerable.Range(1, pattern.Stops.Count - 1).Select(at => (
                Ends: (From: pattern.Stops[at - 1], To: pattern.Stops[at]),
                Minutes: pattern.Minutes[at] - pattern.Minutes[at - 1],
                pattern.Frequency)))
            .Where(ride => ride.Ends.From != ride.Ends.To)
            .GroupBy(ride => ride.Ends).OrderBy(rides => rides.Key)
            .Select(rides => new Link(
                rides.Key.From, rides.Key.To, rides.Sum(ride => ride.Minutes * ride.Frequency) / rides.Sum(ride => ride.Frequency))
            {
                IsDirected = true,
            });

    /// <summary>
    /// By call: when the vehicle leaves that stop. A halt on the way that is listed as two calls so counts in the link before it, as one
    /// listed once does, and no line gains by calling there once.
    /// </summary>
    public static double[] LeavingMinutes(Pattern pattern)
    {
        double[] minutes = [.. pattern.Minutes];
        bool goesOn = false;
        for (int at = minutes.Length - 2; at > 0; at--)
        {
            if (pattern.Stops[at] != pattern.Stops[at + 1])
                goesOn = true;
            else if (goesOn)
                minutes[at] = minutes[at + 1];
        }

        return minutes;
    }

    private static Pattern[] BothWays(Line line, Network network, int number)
    {
        double frequency = line.Frequency ?? throw new InputException(
            $"Line {number} has no frequency, which scoring from door to door needs. In a plan file, the departures an hour follow "
            + "the lines, one number a row. To score a GTFS feed, name it with --feed.");
        return [.. Pieces([.. line.Stops], network, frequency), .. Pieces([.. line.Stops.Reverse()], network, frequency)];
    }

    private static IEnumerable<Pattern> Pieces(int[] stops, Network network, double frequency)
    {
        for (int first = 0, end = 1; end < stops.Length; first = end++)
        {
            List<double> minutes = [0];
            for (; end < stops.Length && network.FindHop(stops[end - 1], stops[end]) is { } hop; end++)
                minutes.Add(minutes[^1] + (hop.Seconds / Units.SecondsPerMinute));
            if (minutes.Count > 1)
                yield return new Pattern(stops[first..end], minutes, frequency);
        }
    }
}
