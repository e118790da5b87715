using HpcTransit.Compute;
using HpcTransit.Design;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>Runs a redesign's chains in epochs. Between two, it keeps the best plan, saves its state and hears other ranks.</summary>
internal sealed class RedesignSearch : IDisposable
{
    private const int Epochs = 100, EpochsBetweenSelections = 10, MostCpuParts = 16;

    private readonly RedesignProblem _problem;
    private readonly DesignOptions _options;
    private readonly KernelSource<StrategyBatch, StrategyScore> _strategies;
    private readonly KernelSource<PriceBatch, float> _pricing;
    private readonly RedesignChain[] _chains;

    public RedesignSearch(RedesignProblem problem, RedesignLimits limits, LoadLimit? loadLimit, DesignOptions options)
    {
        (_problem, _options) = (problem, options);
        _strategies = KernelSource.Open(StrategyKernels.Of(problem.City), options.Run, new Workload<StrategyBatch>(0, _ => null!));
        _pricing = KernelSource.Open(StrategyKernels.Pricing(problem.City), options.Run, new Workload<PriceBatch>(0, _ => null!));
        int count = options.Run.Chains!.Value, threads = WorkerTeam.ThreadsEach(count, options.Run.Threads);
        _chains = [.. Enumerable.Range(0, count).Select(_ =>
        {
            var team = new ScratchTeam<RedesignWorker>(threads, () => new RedesignWorker(
                _strategies.Create(), _pricing.Create(), new RoundChanges(problem.Terms.Ways, problem.Surroundings), problem.NewPacker()));
            return new RedesignChain(problem, limits, team, new RedesignScorer(problem, team, _strategies.IsOnDevice ? 1 : MostCpuParts, loadLimit));
        })];
    }

    /// <summary>The best plan found; if none keeps the limits, the nearest.</summary>
    public FoundPlan Run(RunningLine[] first, SearchBudget budget)
    {
        RedesignState state = _options.Journal?.Resume(budget) is { } saved ? RedesignState.Decode(saved, _problem) : Begin(first, budget);
        using var team = new WorkerTeam(Math.Min(_chains.Length, _options.Run.Threads));
        Note(state, budget);
        while (budget.StoppedBy is null)
        {
            state = RunEpoch(state, team, budget);
            if (state.Epoch % EpochsBetweenSelections == 0)
                state = Select(state, budget);
            Note(state, budget);
        }

        if (Knobs.Log) Console.Error.WriteLine(string.Join(' ', Knobs.Sums.OrderBy(pair => pair.Key).Select(pair => $"{pair.Key}={pair.Value:0.##}")));
        return state.Best;
    }

    public SolveOutcome Describe(SolveOutcome outcome) => _strategies.Describe(outcome);

    public void Dispose()
    {
        foreach (RedesignChain chain in _chains)
            chain.Dispose();
        _pricing.Dispose();
        _strategies.Dispose();
    }

    private static double? HeadlineOf(FoundPlan plan) => plan.Breach == 0 ? plan.Objective : null;

    private RedesignState Begin(RunningLine[] first, SearchBudget budget)
    {
        (ChainState state, FoundPlan found) = _chains[0].Begin(first);
        budget.Record(1, HeadlineOf(found));
        return new RedesignState([.. _chains.Select(_ => state)], found, 0);
    }

    private RedesignState RunEpoch(RedesignState state, WorkerTeam team, SearchBudget budget)
    {
        double progress = budget.Spent;
        long before = _chains.Sum(chain => chain.Evaluations);
        double evaluations = Math.Min(budget.IsCounted ? budget.Total / Epochs : double.MaxValue, budget.EvaluationsLeft) / _chains.Length;
        double seconds = budget.IsCounted ? double.MaxValue : budget.Total / Epochs / Math.Ceiling((double)_chains.Length / team.Size);
        var ends = new (ChainState State, FoundPlan Found)[_chains.Length];
        team.ForEach(_chains.Length, (index, _) =>
        {
            RedesignChain chain = _chains[index];
            (long first, double began) = (chain.Evaluations, budget.Seconds);
            ends[index] = chain.Run(
                state.Chains[index], (long)new SeededRandom(_options.Run.Seed, index).NextBits(), progress,
                () => chain.Evaluations - first >= evaluations || budget.Seconds - began >= seconds || budget.Halt.IsCancellationRequested);
        });
        FoundPlan best = ends.Aggregate(state.Best, (leader, end) => end.Found.IsBetterThan(leader) ? end.Found : leader);
        budget.Record(_chains.Sum(chain => chain.Evaluations) - before, HeadlineOf(best));
        if (Knobs.Log) Console.Error.WriteLine($"{progress:F2} steps {ends[0].State.Steps} found {ends[0].Found.Objective:F4} br {ends[0].Found.Breach:F2} best {best.Objective:F4} lines {ends[0].State.Lines.Length} cost {ends[0].State.Lines.Sum(line => line.Cost):F1} bus {ends[0].State.Prices.Buses:F4} chg {ends[0].State.Prices.Changes:F4} str {ends[0].State.Prices.Stranded:F1}");
        return new RedesignState([.. ends.Select(end => end.State)], best, state.Epoch + 1);
    }

    /// <summary>Takes up a better rank's plan, in the first chain.</summary>
    private RedesignState Select(RedesignState state, SearchBudget budget)
    {
        byte[]? posted = _options.Exchange?.Better(HeadlineOf(state.Best) ?? double.MaxValue, (state with { Chains = [state.Chains[0]] }).Encode(), budget);
        if (posted is null)
            return state;
        RedesignState guest = RedesignState.Decode(posted, _problem);
        return state with { Best = guest.Best, Chains = [guest.Chains[0], .. state.Chains[1..]] };
    }

    private void Note(RedesignState state, SearchBudget budget) =>
        _options.Journal?.Note(budget, state.Encode, () => _problem.Unpack(state.Best.Lines));
}
