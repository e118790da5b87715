using HpcTransit.Design.Guiding;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>
/// Runs the chains on threads. Where a plan has many lines, several chains form a crew on one plan: each round, they
/// share out its lines at random, change their own, and merge the changes. More cores then make one search go faster,
/// where otherwise they would only give the best of several. Nothing depends on which thread ran which chain.
/// </summary>
internal sealed class Crews : IDisposable
{
    // With fewer lines each or longer rounds, the chains' changes would too often get in each other's way.
    private const int LinesPerChain = 24, RoundMoves = 256, GuidedRoundMoves = 768;

    private readonly DesignProblem _problem;
    private readonly SearchBudget _budget;
    private readonly WorkerTeam _team;
    private readonly ChainDriver?[] _drivers;
    private readonly long _seed;

    public Crews(DesignProblem problem, RunOptions run, SearchBudget budget)
    {
        (_problem, _budget, _seed) = (problem, budget, run.Seed);
        Chains = [.. Enumerable.Range(0, run.Chains!.Value).Select(index => new Chain(problem, run.Seed, index))];
        _team = new WorkerTeam(Math.Min(run.Threads, Chains.Length));
        _drivers = new ChainDriver[_team.Size];
    }

    public Chain[] Chains { get; }

    /// <summary>
    /// Runs an epoch on each plan of the population, as many at a time as there are chains. The tally is kept up as it
    /// goes, so that a device's fault loses nothing.
    /// </summary>
    public void Run(Epoch epoch, long firstMove, EpochTally tally)
    {
        int size = CrewSize(epoch.Objective), round = epoch.Objective.IsEstimate ? GuidedRoundMoves : RoundMoves;
        for (int first = 0; first < tally.Plans.Length; first += Chains.Length, firstMove += epoch.Moves)
        {
            var plans = new ArraySegment<ScoredPlan>(tally.Plans, first, Chains.Length);
            for (long made = 0, moves; made < epoch.Moves && MayGoOn(epoch, tally); made += moves)
            {
                moves = size > 1 && epoch.Moves - made >= 2 * round ? round : epoch.Moves - made;
                RunRound(epoch with { Moves = moves }, firstMove + made, plans, size, tally);
            }
        }
    }

    public void Dispose() => _team.Dispose();

    private bool MayGoOn(Epoch epoch, EpochTally tally) =>
        !_budget.Halt.IsCancellationRequested && tally.Moves < _budget.EvaluationsLeft && epoch.IsGoal?.Invoke(tally.Best) != true;

    private void RunRound(Epoch round, long firstMove, ArraySegment<ScoredPlan> plans, int size, EpochTally tally)
    {
        ScoredPlan[] parents = [.. plans.Select((_, index) => plans[index / size * size])];
        Begin(round, firstMove, parents, size, tally);
        try
        {
            RunChains(round.Objective);
        }
        finally
        {
            Array.ForEach(Chains, tally.Add);
        }

        for (int index = 0; index < Chains.Length; index++)
            plans[index] = Chains[index].Current();
        Merge(round, parents, plans, size);
        for (int index = 0; index < Chains.Length; index++)
            tally.Consider(plans[index] = plans[index / size * size]);
    }

    // Moves that need no kernel are so quick that merging would cost more than it gains.
    private int CrewSize(Objective objective)
    {
        int most = objective.ScorerFor(0) is null ? 1 : Math.Max(1, _problem.FreeLineCount / LinesPerChain);
        int crews = (Chains.Length + most - 1) / most;
        return (Chains.Length + crews - 1) / crews;
    }

    private void Begin(Epoch epoch, long firstMove, ScoredPlan[] parents, int size, EpochTally tally)
    {
        int[] lines = [.. Enumerable.Range(_problem.Kept.Length, _problem.FreeLineCount)];
        var random = new SeededRandom(_seed, stream: -2, firstMove);
        random.Shuffle(lines.AsSpan());
        long left = _budget.EvaluationsLeft - tally.Moves;
        for (int index = 0; index < Chains.Length; index++)
        {
            (int place, int members) = (index % size, Math.Min(size, Chains.Length - (index / size * size)));
            int[] own = lines[(place * lines.Length / members)..((place + 1) * lines.Length / members)];
            LineStop[][] borrowed = (size < tally.Plans.Length ? tally.Plans[random.Next(tally.Plans.Length)] : tally.Best).Lines;
            long share = Math.Min(epoch.Moves, (left / Chains.Length) + (index < left % Chains.Length ? 1 : 0));
            Chains[index].Begin(epoch with { Moves = share }, firstMove, parents[index], tally.Best, own, borrowed);
        }
    }

    private void RunChains(Objective objective)
    {
        var stop = new StopFlag(_budget.Halt);
        bool endsWithFirst = !_budget.IsCounted && Chains.Length == _team.Size;
        _team.Run(worker =>
        {
            ChainDriver driver = _drivers[worker] ??= new ChainDriver();
            IPlanScorer? scorer = objective.ScorerFor(worker);
            Chain[] own = [.. Chains.Where((_, index) => index % _team.Size == worker)];
            if (scorer is GuidedDriver guided)
                Array.ForEach(own, chain => guided.Run(chain, _seed, stop));
            else if (scorer?.PreferredBatchSize > 1)
                driver.RunInBatches(own, scorer, stop);
            else
                Array.ForEach(own, chain => driver.RunInTurn(chain, objective, scorer, stop));

            // A timed search need not repeat, so no core waits for a slower one.
            if (endsWithFirst)
                stop.Raise();
        });
    }

    // Two by two up a tree, so that a large crew's merges run side by side.
    private void Merge(Epoch epoch, ScoredPlan[] parents, ArraySegment<ScoredPlan> plans, int size)
    {
        for (int gap = 1; gap < size && !_budget.Halt.IsCancellationRequested; gap *= 2)
        {
            int[] firsts = [.. Enumerable.Range(0, plans.Count - gap)
                .Where(index => index % size % (2 * gap) == 0 && (index % size) + gap < size)];
            if (firsts.Length == 1)
                MergePairs(0);
            else
                _team.Run(MergePairs);

            void MergePairs(int worker)
            {
                for (int pair = worker; pair < firsts.Length; pair += _team.Size)
                {
                    int first = firsts[pair];
                    plans[first] = PlanMerge.Of(parents[first], plans[first], plans[first + gap], epoch, Score);
                }

                ScoredPlan Score(LineStop[][] lines) =>
                    epoch.Objective.Score(lines, _problem.City.StopCount, worker, _drivers[worker]!.Scratch);
            }
        }
    }
}
