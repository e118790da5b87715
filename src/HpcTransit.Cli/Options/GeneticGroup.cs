using CommandLine;
using HpcTransit.Cli.Parsing;
using HpcTransit.Design;

namespace HpcTransit.Cli.Options;

/// <summary>The settings of the genetic algorithm.</summary>
[Heading("With --search ga")]
internal sealed class GeneticGroup
{
    [Option("population", MetaValue = "N", HelpText = "Plans in a generation, from 4 to 10000. Default: 80.")]
    public int? Population { get; set; }

    [Option("generations", MetaValue = "N", HelpText = "Most generations of a run. Default: 500.")]
    public int? Generations { get; set; }

    [Option("crossover-rate", MetaValue = "SHARE", HelpText = "Chance that two parents swap half their lines. Default: 0.5.")]
    public double? CrossoverRate { get; set; }

    [Option("mutation-rate", MetaValue = "SHARE", HelpText = "Chance of a change at each stop of a line. Default: 0.01.")]
    public double? MutationRate { get; set; }

    /// <summary>Records the defaults under the genetic algorithm. Under another search it warns, and nothing stays recorded.</summary>
    public GeneticOptions? Settle(DesignSearch search, Action<string> warn)
    {
        if (search != DesignSearch.Ga)
        {
            if (OptionSlot.GivenIn(this).Any())
                warn($"Only --search ga heeds {string.Join(", ", OptionSlot.GivenIn(this).Select(slot => $"--{slot.Name}"))}.");
            Clear();
            return null;
        }

        var usual = new GeneticOptions();
        return new GeneticOptions
        {
            Population = Population ??= usual.Population,
            Generations = Generations ??= usual.Generations,
            CrossoverRate = CrossoverRate ??= usual.CrossoverRate,
            MutationRate = MutationRate ??= usual.MutationRate,
        };
    }

    public void Clear() => (Population, Generations, CrossoverRate, MutationRate) = (null, null, null, null);
}
