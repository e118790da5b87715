using HpcTransit.Checking;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Passengers.DoorToDoor.Routing;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>
/// Keeps up the delays at full stops while a plan changes, by subgradient steps on the dual of the transfer capacities: a delay rises
/// where too many change, and falls elsewhere. With any delays, a score is a lower bound on the plan's time under the capacities.
/// </summary>
internal sealed class TransferDelaySearch(RedesignProblem problem, TransferLimits limits, RedesignScorer scorer)
{
    /// <summary>A step is twice as long at a delay of so many minutes, so that long delays are reached in few steps.</summary>
    private const double DoublingMinutes = 4;

    /// <summary>Transfers come and go by whole flows, so one step heeds no more excess than so many times the capacity.</summary>
    private const double MostExcess = 4;

    // Settling takes about so many cells of the kernel's tables, in passes whose steps shrink from the first length to the last.
    private const double CellsToSettle = 8e6, FirstStep = 0.2, LastStep = 0.005;
    private const int FewestPasses = 2, MostPasses = 200;

    /// <summary>The delays after a step, given the transfers by stop. Its length is in minutes, for an excess of one capacity.</summary>
    public double[] Step(double[] delays, double[] transfers, double length)
    {
        double[] next = new double[delays.Length];
        for (int limit = 0; limit < next.Length; limit++)
        {
            double over = limits.TransfersAt(limit, transfers) - limits.Capacities[limit];
            double excess = over == 0 ? 0 : Math.Min(MostExcess, over / limits.Capacities[limit]);
            double change = length * (1 + (delays[limit] / DoublingMinutes)) * excess;
            next[limit] = Math.Clamp(delays[limit] + change, 0, problem.City.LongestTrip);
        }

        return next;
    }

    /// <summary>A plan's highest score over all trips in some passes, and the delays that gave it.</summary>
    public (RedesignScore Score, double[] Delays) Settle(RunningLine[] lines, double[] delays)
    {
        double cells = (double)problem.AllTrips.Count * StrategyInstance.TileSize * (problem.City.StopCount + problem.City.ZoneCount);
        int passes = (int)Math.Clamp(CellsToSettle / cells, FewestPasses, MostPasses);
        (RedesignScore Score, double[] Delays) best = default;
        for (int pass = 0; pass < passes; pass++)
        {
            double length = FirstStep * Math.Pow(LastStep / FirstStep, (pass + 1.0) / passes);
            RedesignScore score = scorer.Score([lines], ScoringOf(problem.AllTrips, delays), countsTransfers: true)()[0];
            best = pass == 0 || score.Minutes > best.Score.Minutes ? (score, delays) : best;
            delays = Step(delays, score.Transfers!, length);
        }

        return best;
    }

    /// <summary>Terms that count these delays, less what the capacities are worth at them.</summary>
    public ScoringTerms ScoringOf(TileRun tiles, double[] delays) => new(
        tiles,
        Array.ConvertAll(limits.ByStop(delays), delay => (float)delay),
        delays.Zip(limits.Capacities, (delay, capacity) => delay * capacity).Sum());
}
