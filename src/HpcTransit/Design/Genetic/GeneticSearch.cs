using HpcTransit.Compute;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Design.Resuming;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Genetic;

/// <summary>
/// The genetic algorithm of Shariat Mohaymany and Shalforoush (2014). Each chain is one whole run of it. A generation is
/// one batch, shared among the threads; nothing depends on which thread scored which plan.
/// </summary>
internal sealed class GeneticSearch : IDisposable
{
    private const int CountedRunsAtOnce = 4;

    /// <summary>In stops × line-stops: a plan that is worth waking threads for, and a call short enough to heed Ctrl-C.</summary>
    private const long WorkWorthThreads = 20_000, WorkPerCall = 20_000_000;

    private readonly DesignProblem _problem;
    private readonly GeneticOptions _options;
    private readonly RunOptions _run;
    private readonly SearchBudget _budget;
    private readonly SearchPlan _first;
    private readonly LineSeeder _seeder;
    private readonly WorkerTeam _team;
    private readonly PlanBatch[] _batches;
    private readonly long _planWork;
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
        _planWork = (long)problem.City.StopCount * (problem.City.StopCount + first.CallCount);
        _team = new WorkerTeam(Math.Min(run.Threads, (_planWork < WorkWorthThreads ? 1 : _options.Population) * RunsAtOnce));
        _batches = [.. Enumerable.Range(0, _team.Size).Select(_ => new PlanBatch())];
    }

    /// <summary>Whether the first plan is the user's, and so joins each first generation.</summary>
    public bool StartsFromFirst { get; init; }

    public SearchJournal? Journal { get; init; }

    private int RunsAtOnce => Math.Min(_run.Chains!.Value, _run.Evaluations is null ? _run.Threads : CountedRunsAtOnce);

    /// <summary>The best plan of all runs.</summary>
    /// <param name="objective">What they minimise.</param>
    /// <param name="until">The share of the budget at which they are cut short.</param>
    /// <param name="onScored">Sees every plan.</param>
    public SearchPlan Run(Objective objective, double until = 1, Action<ScoredPlan>? onScored = null)
    {
        var running = new List<(int Number, Population Population)>();
        (ScoredPlan? best, int bestRun, int end) = (null, 0, _runsBegun + _run.Chains!.Value);
        while (!_hasDeviceFailed && _budget.StoppedBy is null && _budget.Spent < until)
        {
            for (; running.Count < RunsAtOnce && _runsBegun < end; _runsBegun++)
                running.Add((_runsBegun, new Population(_problem, _options, _seeder, new SeededRandom(_run.Seed, _runsBegun))));
            if (running.Count == 0)
                break;
            Population[] populations = [.. running.Select(entry => entry.Population)];
            Advance(objective, populations);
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

    private void Advance(Objective objective, Population[] populations)
    {
        int count = (int)Math.Min(populations.Length * _options.Population, _budget.EvaluationsLeft);
        _team.Run(worker =>
        {
            for (int index = worker; index < populations.Length; index += _team.Size)
                populations[index].Advance(_first, StartsFromFirst);
        });
        try
        {
            _team.Run(worker => Score(objective, worker, populations, worker * count / _team.Size, (worker + 1) * count / _team.Size));
        }
        catch (DeviceFaultException)
        {
            _hasDeviceFailed = true;
        }
    }

    private void Score(Objective objective, int worker, Population[] populations, int start, int end)
    {
        IPlanScorer scorer = objective.ScorerFor(worker)!;
        int atOnce = (int)Math.Max(scorer.PreferredBatchSize, WorkPerCall / _planWork);
        for (int first = start; first < end && !_budget.Halt.IsCancellationRequested; first += atOnce)
        {
            var totals = new PlanTotals[Math.Min(atOnce, end - first)];
            var fitness = new Fitness[totals.Length];
            _batches[worker].Clear();
            for (int at = 0; at < totals.Length; at++)
            {
                PlanAt(first + at).AddTo(_batches[worker]);
                totals[at] = _problem.TotalsOf(PlanAt(first + at));
            }

            scorer.Score(_batches[worker], totals, fitness);
            for (int at = 0, index = first; at < totals.Length; at++, index++)
                populations[index / _options.Population].Scored[index % _options.Population] =
                    new ScoredPlan(PlanAt(index), totals[at], fitness[at]);
        }

        SearchPlan PlanAt(int index) => populations[index / _options.Population].Plans[index % _options.Population];
    }
}
