using HpcTransit.Compute;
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
/// <param name="Transfers">By stop, where they were asked for: those who board there after another ride.</param>
internal readonly record struct RedesignScore(
    double Minutes, double Objective, double WorseOff, double Stranded, double BusesShort, double[]? Transfers);

/// <summary>On what a plan is scored.</summary>
/// <param name="Tiles">The trips.</param>
/// <param name="Delays">By stop: what transfers pay there; empty without capacities.</param>
/// <param name="Credit">The trip-minutes that come off every score.</param>
internal sealed record ScoringTerms(TileRun Tiles, float[] Delays, double Credit);

/// <summary>
/// Scores some base plans once, and then batches of additions to them: roughly by their price, or exactly from a warm start. Each call
/// starts its batch and gives a function that waits for the results, which must be called before the next. On a CPU, threads share the
/// destinations in parts that do not depend on their number, so neither do the sums.
/// </summary>
/// <param name="problem">The city.</param>
/// <param name="team">The chain's threads.</param>
/// <param name="number">Which of each worker's kernels are this scorer's.</param>
/// <param name="isOnDevice">Whether the kernels run on a device now.</param>
/// <param name="loadLimit">Where there is one.</param>
internal sealed class RedesignScorer(
    RedesignProblem problem, ScratchTeam<RedesignWorker> team, int number, Func<bool> isOnDevice, LoadLimit? loadLimit) : IDisposable
{
    private const int MostCpuParts = 16;

    // By part and base.
    private readonly StrategyFlows[]?[] _flows = new StrategyFlows[MostCpuParts][];
    private LinesAndCalls[] _bases = [];
    private ScoringTerms _terms = null!;
    private int _partCount;

    /// <summary>Scores plans from cold, and leaves no bases.</summary>
    /// <param name="plans">Without the kept lines.</param>
    /// <param name="terms">On what.</param>
    /// <param name="countsTransfers">Whether the first plan's transfers are wanted.</param>
    public Func<RedesignScore[]> Score(RunningLine[][] plans, ScoringTerms terms, bool countsTransfers) =>
        StartCold(plans, terms, countsTransfers, (job, _, _) => job);

    /// <summary>The same, but makes them the bases.</summary>
    public Func<RedesignScore[]> Rebase(RunningLine[][] plans, ScoringTerms terms, bool countsTransfers) =>
        StartCold(plans, terms, countsTransfers, (job, part, plan) => job with { Flows = FlowsOf(part)[plan] });

    /// <summary>By base: itself with each of its sets of lines added.</summary>
    public Func<RedesignScore[][]> ScoreAdded(RunningLine[][][] additions, bool countsTransfers)
    {
        (int Base, RunningLine[] Lines)[] all = Flattened(additions);
        Func<RedesignScore[]> scores = Start(
            Array.ConvertAll(all, added => _bases[added.Base].With(added.Lines)), countsTransfers,
            (job, part, plan) => job with { Start = _flows[part]![all[plan].Base] });
        return () => ShapedAs(additions, scores());
    }

    /// <summary>By base: roughly what each of its lines, added alone, would take off the objective.</summary>
    public Func<double[][]> Price(LineOffer[][] offers)
    {
        (int Base, LineOffer Offer)[] all = Flattened(offers);
        var batches = new PriceBatch[all.Length == 0 ? 0 : _partCount];
        for (int part = 0; part < batches.Length; part++)
        {
            var jobs = new PriceJob[all.Length];
            for (int offer = 0; offer < jobs.Length; offer++)
                jobs[offer] = new PriceJob(_flows[part]![all[offer].Base], all[offer].Offer);
            batches[part] = new PriceBatch(TilesOf(part).First, TilesOf(part).Count, (float)problem.Options.LossWeight, jobs);
        }

        Func<float[][]> parts = Start(batches, worker => worker.Pricing(number));
        return () =>
        {
            double[] prices = new double[all.Length];
            foreach (float[] part in parts())
            {
                for (int offer = 0; offer < prices.Length; offer++)
                    prices[offer] += part[offer] / problem.TripCount;
            }

            return ShapedAs(offers, prices);
        };
    }

    public void Dispose() => Array.ForEach(_flows, flows => DeviceSession.Release(flows?[0].Shelf));

    private static (int Base, T Item)[] Flattened<T>(T[][] byBase)
    {
        var all = new (int, T)[byBase.Sum(items => items.Length)];
        for (int own = 0, next = 0; own < byBase.Length; own++)
        {
            foreach (T item in byBase[own])
                all[next++] = (own, item);
        }

        return all;
    }

    private static TResult[][] ShapedAs<T, TResult>(T[][] byBase, TResult[] all)
    {
        int end = 0;
        return Array.ConvertAll(byBase, items => all[end..(end += items.Length)]);
    }

    private TileRun TilesOf(int part)
    {
        (int first, int end) = (part * _terms.Tiles.Count / _partCount, (part + 1) * _terms.Tiles.Count / _partCount);
        return new TileRun(_terms.Tiles.First + first, end - first);
    }

    private StrategyFlows[] FlowsOf(int part)
    {
        if (_flows[part] is { } known && known.Length >= _bases.Length && known[0].Shelf.TileCount >= TilesOf(part).Count)
            return known;
        DeviceSession.Release(_flows[part]?[0].Shelf);
        var shelf = new FlowShelf(problem.City, TilesOf(part).Count, _bases.Length);
        return _flows[part] = [.. Enumerable.Range(0, shelf.SlotCount).Select(slot => new StrategyFlows(shelf, slot))];
    }

    private Func<RedesignScore[]> StartCold(
        RunningLine[][] plans, ScoringTerms terms, bool countsTransfers, Func<StrategyJob, int, int, StrategyJob> shape)
    {
        (_terms, _partCount) = (terms, Math.Min(isOnDevice() ? 1 : MostCpuParts, terms.Tiles.Count));
        _bases = Array.ConvertAll(plans, new LinesAndCalls([], problem.KeptCalls).With);
        return Start(_bases, countsTransfers, shape);
    }

    private Func<RedesignScore[]> Start(LinesAndCalls[] plans, bool countsTransfers, Func<StrategyJob, int, int, StrategyJob> shape)
    {
        var batches = new StrategyBatch[plans.Length == 0 ? 0 : _partCount];
        for (int part = 0; part < batches.Length; part++)
        {
            var jobs = new StrategyJob[plans.Length];
            for (int plan = 0; plan < jobs.Length; plan++)
                jobs[plan] = shape(JobOf(plans[plan].Calls, TilesOf(part), countsTransfers && plan == 0), part, plan);
            batches[part] = new StrategyBatch(jobs);
        }

        Func<StrategyScore[][]> parts = Start(batches, worker => worker.Strategies(number));
        return () =>
        {
            StrategyScore[][] sums = parts();
            return [.. plans.Select((plan, index) => ScoreOf(plan.Lines, index, batches, sums))];
        };
    }

    private Func<TScore[][]> Start<TBatch, TScore>(TBatch[] parts, Func<RedesignWorker, IKernel<TBatch, TScore>> kernelOf)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        if (parts is [var whole])
            kernelOf(team.First).Start(whole);
        return () =>
        {
            var scores = new TScore[parts.Length][];
            team.ForEach(parts.Length, (part, worker) => kernelOf(worker).Score(parts[part], scores[part] = new TScore[parts[part].Count]));
            return scores;
        };
    }

    private StrategyJob JobOf(PackedCall[] calls, TileRun tiles, bool countsTransfers) => new(calls, tiles.First, tiles.Count)
    {
        TransferDelays = _terms.Delays,
        Onward = loadLimit is null ? null : new float[calls.Length],
        Transfers = countsTransfers ? new float[problem.City.StopCount] : null,
    };

    private RedesignScore ScoreOf(RunningLine[] lines, int plan, StrategyBatch[] parts, StrategyScore[][] sums)
    {
        (StrategyScore sum, double[]? transfers) = (default, null);
        for (int part = 0; part < parts.Length; part++)
        {
            sum += sums[part][plan];
            float[] own = parts[part].Jobs[plan].Transfers ?? [];
            for (int stop = 0; stop < own.Length; stop++)
                (transfers ??= new double[own.Length])[stop] += own[stop];
        }

        double busesShort = loadLimit?.BusesShort(lines, [.. parts.Select(part => part.Jobs[plan].Onward!)]) ?? 0;
        (double trips, double minutes) = (problem.TripCount, sum.TripMinutes - _terms.Credit);
        return new RedesignScore(
            minutes / trips, (minutes + (problem.Options.LossWeight * sum.Loss)) / trips, sum.WorseOff / trips, sum.Stranded / trips,
            busesShort, transfers);
    }

    /// <summary>Lines, and their calls after those of the kept ones.</summary>
    private readonly record struct LinesAndCalls(RunningLine[] Lines, PackedCall[] Calls)
    {
        public LinesAndCalls With(RunningLine[] added)
        {
            int end = Calls.Length;
            PackedCall[] calls = GC.AllocateUninitializedArray<PackedCall>(end + added.Sum(line => line.Itinerary.Priced.Calls.Length));
            Calls.CopyTo(calls, 0);
            foreach (RunningLine line in added)
                end += line.Offer.CopyCallsTo(calls.AsSpan(end));
            return new LinesAndCalls([.. Lines, .. added], calls);
        }
    }
}
