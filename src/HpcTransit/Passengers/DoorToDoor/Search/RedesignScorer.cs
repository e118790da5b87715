using HpcTransit.Kernels;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>A plan's figures for the mean trip, as the kernels give them.</summary>
/// <param name="Minutes">Perceived time.</param>
/// <param name="Objective">That, with the losses against today weighed in.</param>
/// <param name="WorseOff">The share of trips that have such a loss.</param>
/// <param name="Stranded">The share of trips that are newly unserved.</param>
/// <param name="BusesShort">The buses that its lines lack to keep the limit on loads.</param>
internal readonly record struct RedesignScore(double Minutes, double Objective, double WorseOff, double Stranded, double BusesShort);

/// <summary>The kernels of one thread, and its tools for drawing lines.</summary>
internal sealed record RedesignWorker(
    IKernel<StrategyBatch, StrategyScore> Strategies, IKernel<PriceBatch, float> Pricing, RoundChanges Changes, ItineraryPacker Packer)
    : IDisposable
{
    public void Dispose()
    {
        Strategies.Dispose();
        Pricing.Dispose();
    }
}

/// <summary>
/// Scores a base plan once, and then batches of additions to it: roughly by their price, or exactly from a warm start. Threads share
/// the destinations in parts that do not depend on their number, so neither do the sums.
/// </summary>
internal sealed class RedesignScorer(RedesignProblem problem, ScratchTeam<RedesignWorker> team, int mostParts, LoadLimit? loadLimit)
{
    private readonly StrategyFlows?[] _flows = new StrategyFlows?[mostParts];
    private RunningLine[] _base = [];
    private PackedCall[] _baseCalls = [];
    private TileRun _tiles;
    private float[] _delays = [];
    private double _credit;

    private int PartCount => Math.Min(mostParts, _tiles.Count);

    /// <summary>From the next base on, transfers pay these delays by stop, and so many trip-minutes come off every score.</summary>
    public void Impose(float[] delays, double credit) => (_delays, _credit) = (delays, credit);

    /// <summary>Scores a plan from cold. It leaves no base.</summary>
    public RedesignScore Score(RunningLine[] lines, TileRun tiles)
    {
        (_base, _tiles, _baseCalls) = (lines, tiles, WithCallsOf(problem.KeptCalls, lines));
        return Run([[]], (job, _) => job)[0];
    }

    /// <summary>Scores a plan from cold, and makes it the base.</summary>
    public RedesignScore Rebase(RunningLine[] lines, TileRun tiles)
    {
        (_base, _tiles, _baseCalls) = (lines, tiles, WithCallsOf(problem.KeptCalls, lines));
        return Run([[]], (job, part) => job with { Flows = FlowsOf(part) })[0];
    }

    /// <summary>The base with each set of lines added.</summary>
    public RedesignScore[] ScoreAdded(IReadOnlyList<RunningLine[]> additions) =>
        additions.Count == 0 ? [] : Run(additions, (job, part) => job with { Start = _flows[part] });

    /// <summary>Roughly what each line, added to the base alone, would take off the objective.</summary>
    public double[] Price(LineOffer[] offers)
    {
        float[][] parts = new float[PartCount][];
        team.ForEach(offers.Length == 0 ? 0 : parts.Length, (part, worker) =>
        {
            (int first, int count) = TilesOf(part);
            var batch = new PriceBatch(_flows[part]!, first, count, (float)problem.Options.LossWeight, offers);
            worker.Pricing.Score(batch, parts[part] = new float[offers.Length]);
        });
        double[] prices = new double[offers.Length];
        for (int offer = 0; offer < prices.Length; offer++)
        {
            foreach (float[] part in parts)
                prices[offer] += part[offer] / problem.TripCount;
        }

        return prices;
    }

    /// <summary>Those who board at each stop of the base after another ride.</summary>
    public double[] TransfersByStop()
    {
        double[] transfers = new double[problem.City.StopCount];
        for (int part = 0; part < PartCount; part++)
        {
            ReadOnlySpan<float> cells = _flows[part]!.Transferring;
            for (int row = 0, rows = TilesOf(part).Count * transfers.Length; row < rows; row++)
            {
                float sum = 0;
                foreach (float trips in cells.Slice(row * StrategyInstance.TileSize, StrategyInstance.TileSize))
                    sum += trips;
                transfers[row % transfers.Length] += sum;
            }
        }

        return transfers;
    }

    private static PackedCall[] WithCallsOf(PackedCall[] before, RunningLine[] lines)
    {
        if (lines.Length == 0)
            return before;
        int added = lines.Sum(line => line.Itinerary.Priced.Calls.Length);
        PackedCall[] calls = GC.AllocateUninitializedArray<PackedCall>(before.Length + added);
        before.CopyTo(calls, 0);
        int end = before.Length;
        foreach (RunningLine line in lines)
            end += line.Offer.CopyCallsTo(calls.AsSpan(end));
        return calls;
    }

    private TileRun TilesOf(int part)
    {
        (int first, int end) = (part * _tiles.Count / PartCount, (part + 1) * _tiles.Count / PartCount);
        return new TileRun(_tiles.First + first, end - first);
    }

    private StrategyFlows FlowsOf(int part) => _flows[part] is { } known && known.TileCount >= TilesOf(part).Count
        ? known
        : _flows[part] = new StrategyFlows(problem.City, TilesOf(part).Count);

    private RedesignScore[] Run(IReadOnlyList<RunningLine[]> additions, Func<StrategyJob, int, StrategyJob> shape)
    {
        PackedCall[][] plans = [.. additions.Select(lines => WithCallsOf(_baseCalls, lines))];
        var jobs = new StrategyJob[PartCount][];
        var sums = new StrategyScore[PartCount][];
        team.ForEach(jobs.Length, (part, worker) =>
        {
            (int first, int count) = TilesOf(part);
            var job = new StrategyJob([], first, count) { TransferDelays = _delays };
            jobs[part] = Array.ConvertAll(plans, calls =>
                shape(job with { Calls = calls, Onward = loadLimit is null ? null : new float[calls.Length] }, part));
            worker.Strategies.Score(new StrategyBatch(jobs[part]), sums[part] = new StrategyScore[plans.Length]);
        });
        var scores = new RedesignScore[plans.Length];
        for (int plan = 0; plan < scores.Length; plan++)
        {
            StrategyScore sum = default;
            foreach (StrategyScore[] part in sums)
                sum += part[plan];
            double busesShort = loadLimit?.BusesShort([.. _base, .. additions[plan]], [.. jobs.Select(part => part[plan].Onward!)]) ?? 0;
            (double trips, double minutes) = (problem.TripCount, sum.TripMinutes - _credit);
            scores[plan] = new RedesignScore(
                minutes / trips, (minutes + (problem.Options.LossWeight * sum.Loss)) / trips, sum.WorseOff / trips, sum.Stranded / trips,
                busesShort);
        }

        return scores;
    }
}
