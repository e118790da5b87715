using System.Runtime.CompilerServices;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>Finds the best assignments of a plan's destinations under given delays, side by side on a team of threads.</summary>
internal sealed class AssignmentFinder : IDisposable
{
    // Below so many steps for a destination, waking a thread takes longer than the work.
    private const int LeastStepsForThreads = 5000, MostThreads = 16;

    private readonly TransferLimits _limits;
    private readonly double[][] _trips;
    private readonly WorkerTeam _team;
    private readonly (StrategyTree Tree, TripLoads Loads)[] _scratch;

    public AssignmentFinder(CallGraph graph, TripWeights weights, TransferLimits limits, Demand demand, int threads)
    {
        var columns = new TripsByDestination(demand, 0);
        _trips = [.. graph.Access.Select(_ => columns.Next()).Select(trips => trips.AsSpan().ContainsAnyExcept(0) ? trips[..] : [])];
        Trips = Array.ConvertAll(_trips, trips => trips.Sum());
        Steps = graph.Calls.Length + graph.Access.Sum(walks => walks.Length) + graph.TransfersTo.Sum(walks => 1 + walks.Length);
        (_limits, _team) = (limits, new WorkerTeam(Steps < LeastStepsForThreads ? 1 : Math.Min(threads, MostThreads)));
        _scratch = [.. Enumerable.Range(0, _team.Size).Select(_ => (new StrategyTree(graph, weights), new TripLoads(graph)))];
    }

    /// <summary>By destination.</summary>
    public double[] Trips { get; }

    /// <summary>A measure of the work that one destination takes.</summary>
    public int Steps { get; }

    /// <summary>The delays are by limit, and must not change afterwards.</summary>
    public Assignment[] Find(int[] destinations, double[] delays)
    {
        double[] delayOfStop = _limits.ByStop(delays);
        var found = new Assignment[destinations.Length];
        _team.ForEach(found.Length, (job, worker) =>
        {
            (StrategyTree tree, TripLoads loads) = _scratch[worker];
            tree.Grow(destinations[job], delayOfStop);
            Array.Clear(loads.Transfers);
            tree.Load(_trips[destinations[job]], loads);
            found[job] = Summed(_trips[destinations[job]], tree.Minutes, loads.Transfers, delays);
        });
        return found;
    }

    public void Dispose() => _team.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Assignment Summed(double[] trips, double[] minutesByOrigin, double[] transfersByStop, double[] delays)
    {
        double minutes = 0;
        for (int origin = 0; origin < trips.Length; origin++)
            minutes += trips[origin] * minutesByOrigin[origin];
        (List<int> used, List<double> transfers) = ([], []);
        for (int limit = 0; limit < delays.Length; limit++)
        {
            double here = _limits.TransfersAt(limit, transfersByStop);
            if (here == 0)
                continue;
            used.Add(limit);
            transfers.Add(here);
            minutes -= here * delays[limit];
        }

        return new Assignment(delays, minutes, [.. used], [.. transfers]);
    }
}
