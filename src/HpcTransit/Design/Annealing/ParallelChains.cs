using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>
/// Runs the chains on threads. Where a plan has many lines, a group of chains works on one plan: each round, they share out its
/// lines at random, change their own, and merge the changes. More cores then make one search go faster, where otherwise they
/// would only give the best of several. Nothing depends on which thread ran which chain.
/// </summary>
internal sealed class ParallelChains : IDisposable
{
    // Chains draw from the streams of their own numbers, and the first plan from -1.
    private const int DealingStream = -2;

    private readonly DesignProblem _problem;
    private readonly SearchBudget _budget;
    private readonly WorkerTeam _team;
    private readonly ExactRunner?[] _runners;
    private readonly long _seed;

    public ParallelChains(DesignProblem problem, RunOptions run, SearchBudget budget)
    {
        (_problem, _budget, _seed) = (problem, budget, run.Seed);
        Chains = [.. Enumerable.Range(0, run.Chains!.Value).Select(index => new Chain(problem, run.Seed, index))];
        _team = new WorkerTeam(Math.Min(run.Threads, Chains.Length));
        _runners = new ExactRunner[_team.Size];
    }

    public Chain[] Chains { get; }

    /// <summary>
    /// Runs an epoch on each plan of the population, as many at a time as there are chains. The tally is kept up as it
    /// goes, so that a device's fault loses nothing.
    /// </summary>
    public void Run(Epoch epoch, long firstMove, EpochTally tally)
    {
        int groupSize = GroupSize(epoch.Objective), roundMoves = epoch.Objective.MovesPerRound;
        for (int first = 0; first < tally.Plans.Length; first += Chains.Length, firstMove += epoch.Moves)
        {
            var plans = new ArraySegment<ScoredPlan>(tally.Plans, first, Chains.Length);
            for (long made = 0, moves; made < epoch.Moves && MayGoOn(epoch, tally); made += moves)
            {
                bool isLastRound = groupSize == 1 || epoch.Moves - made < 2 * roundMoves;
                moves = isLastRound ? epoch.Moves - made : roundMoves;
                RunRound(epoch with { Moves = moves }, firstMove + made, plans, groupSize, tally);
            }
        }
    }

    public void Dispose() => _team.Dispose();

    private static int LeaderOf(int chain, int groupSize) => chain - (chain % groupSize);

    private bool MayGoOn(Epoch epoch, EpochTally tally) =>
        !_budget.Halt.IsCancellationRequested && tally.Moves < _budget.EvaluationsLeft && epoch.IsGoal?.Invoke(tally.Best) != true;

    private void RunRound(Epoch round, long firstMove, ArraySegment<ScoredPlan> plans, int groupSize, EpochTally tally)
    {
        ScoredPlan[] parents = [.. plans.Select((_, chain) => plans[LeaderOf(chain, groupSize)])];
        DealLines(round, firstMove, parents, groupSize, tally);
        try
        {
            RunChains(round.Objective);
        }
        finally
        {
            Array.ForEach(Chains, tally.Add);
        }

        for (int chain = 0; chain < Chains.Length; chain++)
            plans[chain] = Chains[chain].Current();
        MergeIntoLeaders(round, parents, plans, groupSize);
        for (int chain = 0; chain < Chains.Length; chain++)
            tally.Consider(plans[chain] = plans[LeaderOf(chain, groupSize)]);
    }

    // Moves that need no kernel are so quick that merging would cost more than it gains.
    private int GroupSize(Objective objective)
    {
        int largest = objective.ScorerFor(0) is null ? 1 : Math.Max(1, _problem.FreeLineCount / objective.LeastLinesPerChain);
        int groups = (Chains.Length + largest - 1) / largest;
        return (Chains.Length + groups - 1) / groups;
    }

    private void DealLines(Epoch round, long firstMove, ScoredPlan[] parents, int groupSize, EpochTally tally)
    {
        int[] lines = [.. Enumerable.Range(_problem.Kept.Count, _problem.FreeLineCount)];
        var random = new SeededRandom(_seed, DealingStream, firstMove);
        random.Shuffle(lines.AsSpan());
        (long movesEach, long spareMoves) = Math.DivRem(_budget.EvaluationsLeft - tally.Moves, Chains.Length);
        bool hasOtherPlans = groupSize < tally.Plans.Length;
        for (int chain = 0; chain < Chains.Length; chain++)
        {
            (int place, int members) = (chain % groupSize, Math.Min(groupSize, Chains.Length - LeaderOf(chain, groupSize)));
            int[] own = lines[(place * lines.Length / members)..((place + 1) * lines.Length / members)];
            ScoredPlan lender = hasOtherPlans ? tally.Plans[random.Next(tally.Plans.Length)] : tally.Best;
            long moves = Math.Min(round.Moves, movesEach + (chain < spareMoves ? 1 : 0));
            Chains[chain].Begin(round with { Moves = moves }, firstMove, parents[chain], tally.Best, own, lender.Plan);
        }
    }

    private void RunChains(Objective objective)
    {
        var stop = new StopFlag(_budget.Halt);

        // A timed search need not repeat, so no core waits for a slower one.
        bool endsWithFirst = !_budget.IsCounted && Chains.Length == _team.Size;
        _team.Run(worker =>
        {
            ExactRunner exact = _runners[worker] ??= new ExactRunner(worker);
            Chain[] own = [.. Chains.Where(chain => chain.Index % _team.Size == worker)];
            (objective.ScorerFor(worker) as IChainRunner ?? exact).Run(own, stop);
            if (endsWithFirst)
                stop.Raise();
        });
    }

    // Two by two up a tree, so that a large group's merges run side by side.
    private void MergeIntoLeaders(Epoch round, ScoredPlan[] parents, ArraySegment<ScoredPlan> plans, int groupSize)
    {
        for (int gap = 1; gap < groupSize && !_budget.Halt.IsCancellationRequested; gap *= 2)
        {
            int[] firsts = [.. Enumerable.Range(0, plans.Count - gap).Where(IsFirstOfPair)];
            if (firsts.Length == 1)
                MergePairs(0);
            else
                _team.Run(MergePairs);

            bool IsFirstOfPair(int chain) => chain % groupSize is var place && place % (2 * gap) == 0 && place + gap < groupSize;

            void MergePairs(int worker)
            {
                for (int pair = worker; pair < firsts.Length; pair += _team.Size)
                {
                    int first = firsts[pair];
                    plans[first] = PlanMerge.Of(parents[first], plans[first], plans[first + gap], round, Score);
                }

                ScoredPlan Score(SearchPlan plan) => round.Objective.Score(plan, worker, _runners[worker]!.Scratch);
            }
        }
    }
}
