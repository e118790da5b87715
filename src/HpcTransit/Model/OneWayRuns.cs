namespace HpcTransit.Model;

/// <summary>Turns one direction of a line into the stops that a vehicle passes. One instance serves one thread.</summary>
internal sealed class OneWayRuns(Network network)
{
    private readonly ShortestPaths _paths = new(network);

    /// <summary>The stops, with the shortest path put in wherever no arc leads to the next; null if there is no path.</summary>
    public List<int>? Along(IReadOnlyList<int> stops)
    {
        List<int> run = [.. stops.Take(1)];
        foreach (int stop in stops.Skip(1))
        {
            if (network.FindArc(run[^1], stop) is not null)
            {
                run.Add(stop);
                continue;
            }

            _paths.Run(run[^1], until: stop);
            if (!_paths.Reaches(stop))
                return null;
            run.AddRange(_paths.PathTo(stop).Skip(1));
        }

        return run;
    }
}
