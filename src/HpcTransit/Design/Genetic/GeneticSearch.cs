using HpcTransit.Compute;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Design.Resuming;
using HpcTransit.Solving;

namespace HpcTransit.Design.Genetic;

/// <summary>
/// The genetic algorithm of Shariat Mohaymany and Shalforoush (2014). Each chain is one whole run of it. Several runs go side
/// by side, and a generation of them all is one batch.
/// </summary>
internal sealed class GeneticSearch : IDisposable
{
    public const string DeviceRole = "It scored each generation of the populations as one batch; more --chains make a larger one.";

    /// <summary>Enough to fill most cards. More would only be cut short together, unless the budget can finish them.</summary>
    private const int LeastRunsAtOnce = 16;

    /// <summary>The line-stops of all plans in one batch, which bounds its memory.</summary>
    private const int MostCallsAtOnce = 1 << 23;

    /// <summary>In stops × line-stops: a plan that is worth waking threads for.</summary>
    private const long WorkWorthThreads = 20_000;

    private readonly DesignProblem _problem;
    private readonly GeneticOptions _options;
    private readonly RunOptions _run;
    private readonly SearchBudget _budget;
    private readonly SearchPlan _first;
    private readonly LineSeeder _seeder;
    private readonly WorkerTeam _team;
    private int _runsBegun;
    private bool _hasDeviceFailed;

    /// <param name="problem">The city and the rules.</param>
    /// <param name="options">The settings of each run.</param>
    /// <param name="run">Its chains are the number of runs.</param>
    /// <param name="budget">Cuts the runs short; they do not stretch to fill it.</param>
    /// <param name="first">A plan of legal lines.</param>
    public GeneticSearch(DesignProblem problem, GeneticOptions options, RunOptions run, SearchBudget budget, SearchPlan first)
    {
        (_problem, _options, _run, _budget, _first, _seeder) = (problem, options, run, budget, first, new LineSeeder(problem));
        int jobsOfRun = BatchScorer.WorkOf(problem, first) < WorkWorthThreads ? 1 : options.Population;
        _team = new WorkerTeam(Math.Min(run.Threads, jobsOfRun * run.Chains!.Value));
    }

    /// <summary>Whether the first plan is the user's, and so joins each first generation.</summary>
    public bool StartsFromFirst { get; init; }

    public SearchJournal? Journal { get; init; }

    /// <summary>The best plan of all runs.</summary>
    /// <param name="objective">What they minimise.</param>
    /// <param name="until">The share of the budget at which they are cut short.</param>
    /// <param name="onScored">Sees every plan.</param>
    public SearchPlan Run(Objective objective, double until = 1, Action<ScoredPlan>? onScored = null)
    {
        var running = new List<(int Number, Population Population)>();
        (ScoredPlan? best, int bestRun, int end) = (null, 0, _runsBegun + _run.Chains!.Value);
        var scorer = new BatchScorer(_problem, objective, _team);
        int runsAtOnce = RunsAtOnce(objective.ScorerFor(0)!.PreferredBatchSize);
        while (!_hasDeviceFailed && _budget.StoppedBy is null && _budget.Spent < until)
        {
            for (; running.Count < runsAtOnce && _runsBegun < end; _runsBegun++)
                running.Add((_runsBegun, new Population(_problem, _options, _seeder, new SeededRandom(_run.Seed, _runsBegun))));
            if (running.Count == 0)
                break;
            Population[] populations = [.. running.Select(entry => entry.Population)];
            Advance(scorer, populations);
            int scored = 0;
            foreach ((int number, Population population) in running)
            {
                foreach (ScoredPlan plan in population.Scored.OfType<ScoredPlan>())
                {
                    scored++;
                    onScored?.Invoke(plan);
                    bool winsTie = number < bestRun && plan.Fitness == best?.Fitness;
                    if (best is null || plan.Fitness.IsBetterThan(best.Fitness) || winsTie)
                        (best, bestRun) = (plan, number);
                }

                population.EndGeneration();
            }

            _budget.Record(scored, best is { Fitness.IsFeasible: true } ? objective.Headline(best.Fitness, best.Totals) : null);
            Journal?.Note([best?.Plan ?? _first]);
            running.RemoveAll(entry => entry.Population.IsFinished);
        }

        return best?.Plan ?? _first;
    }

    public void Dispose() => _team.Dispose();

    // A counted search must not mind the back end, since the runs that its budget cuts short decide its answer.
    private int RunsAtOnce(int preferredBatchSize)
    {
        if (_run.Evaluations is null && preferredBatchSize == 1)
            return _run.Threads;
        long wanted = (_run.Evaluations / _options.Generations ?? preferredBatchSize) / _options.Population;
        long fitting = MostCallsAtOnce / ((long)_options.Population * _problem.LineCount * _problem.MaxStops);
        return (int)Math.Clamp(fitting, 1, Math.Max(wanted, LeastRunsAtOnce));
    }

    private void Advance(BatchScorer scorer, Population[] populations)
    {
        _team.ForEach(populations.Length, (index, _) => populations[index].Advance(_first, StartsFromFirst));
        int count = (int)Math.Min(populations.Length * _options.Population, _budget.EvaluationsLeft);
        scorer.Start([.. populations.SelectMany(population => population.Plans).Take(count)]);
        try
        {
            foreach ((int index, ScoredPlan? plan) in scorer.Collect(_budget.Halt).Index())
                populations[index / _options.Population].Scored[index % _options.Population] = plan;
        }
        catch (DeviceFaultException)
        {
            _hasDeviceFailed = true;
        }
    }
}
