using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Genetic;

/// <summary>One run of the genetic algorithm. Its course depends only on its random stream and on the plans' fitness.</summary>
/// <param name="problem">The city and the rules.</param>
/// <param name="options">Its size, length and rates.</param>
/// <param name="seeder">Draws its new lines.</param>
/// <param name="random">The start of its random stream.</param>
internal sealed class Population(DesignProblem problem, GeneticOptions options, LineSeeder seeder, SeededRandom random)
{
    private const int GroupSize = 4, LeastGenerationsWithoutGain = 200;
    private const double ShareWithoutGain = 0.4;

    private readonly Operators _operators = new(problem, seeder, options.MutationRate);
    private SeededRandom _random = random;
    private Fitness? _best;
    private int _generations, _lastGain;

    public SearchPlan[] Plans { get; } = new SearchPlan[options.Population];

    /// <summary>Filled in by whoever scores <see cref="Plans"/>.</summary>
    public ScoredPlan?[] Scored { get; } = new ScoredPlan?[options.Population];

    public bool IsFinished => _generations == options.Generations
        || _generations - _lastGain >= Math.Max(LeastGenerationsWithoutGain, ShareWithoutGain * options.Generations);

    /// <summary>Makes the next generation.</summary>
    /// <param name="legalPlan">Stands in for a first plan that cannot be drawn.</param>
    /// <param name="startsFromIt">Whether it is one of the first plans in any case.</param>
    public void Advance(SearchPlan legalPlan, bool startsFromIt)
    {
        if (_generations > 0)
            Breed(SelectParents());
        for (int index = 0; index < Plans.Length && _generations == 0; index++)
        {
            LineStop[][] lines = [.. problem.Kept, .. Enumerable.Repeat<LineStop[]>([], problem.FreeLineCount)];
            Plans[index] = !(startsFromIt && index == 0) && _operators.TryRepair(lines, ref _random) ? new SearchPlan(lines) : legalPlan;
        }

        Array.Clear(Scored);
    }

    /// <summary>Call once a generation is scored.</summary>
    public void EndGeneration()
    {
        _generations++;
        foreach (ScoredPlan? plan in Scored)
        {
            if (plan is not null && (_best is not { } best || plan.Fitness.IsBetterThan(best)))
                (_best, _lastGain) = (plan.Fitness, _generations);
        }
    }

    /// <summary>The best of each random group: a feasible plan if there is one, else the least infeasible.</summary>
    private SearchPlan[] SelectParents()
    {
        _random.Shuffle<ScoredPlan?>(Scored);
        return [.. Scored.Chunk(GroupSize)
            .Select(group => group.Aggregate((best, plan) => plan!.Fitness.IsBetterThan(best!.Fitness) ? plan : best)!.Plan)];
    }

    // The parents stay, so the best plan is never lost. Copies of their children fill the other places, and each is varied.
    private void Breed(SearchPlan[] parents)
    {
        LineStop[][][] children = Array.ConvertAll(parents, parent => parent.CopyLines());
        for (int first = 0; first + 1 < parents.Length; first += 2)
        {
            if (_random.Chance(options.CrossoverRate))
                _operators.CrossPlans(children[first], children[first + 1], ref _random);
        }

        parents.CopyTo(Plans, 0);
        for (int index = parents.Length; index < Plans.Length; index++)
        {
            LineStop[][] lines = [.. children[index % parents.Length]];
            _operators.CrossLines(lines, ref _random);
            _operators.Mutate(lines, ref _random);
            Plans[index] = _operators.TryRepair(lines, ref _random) ? new SearchPlan(lines) : parents[index % parents.Length];
        }
    }
}
