namespace HpcTransit.Design;

/// <summary>The settings of the genetic algorithm. The defaults are those of Shariat Mohaymany and Shalforoush (2014).</summary>
public sealed record GeneticOptions
{
    private const int LeastPopulation = 4, MostPopulation = 10_000;

    /// <summary>Plans in a generation.</summary>
    public int Population { get; init; } = 80;

    /// <summary>The most generations of a run. It ends sooner once two fifths as many, and at least 200, bring no gain.</summary>
    public int Generations { get; init; } = 500;

    /// <summary>The chance that two parents swap half of their lines.</summary>
    public double CrossoverRate { get; init; } = 0.5;

    /// <summary>The chance, at each stop of a line, that a neighbour joins or the stop leaves.</summary>
    public double MutationRate { get; init; } = 0.01;

    internal void Validate()
    {
        Require.Between(Population, LeastPopulation, MostPopulation, "--population");
        Require.AtLeast(Generations, 1, "--generations");
        Require.Between(CrossoverRate, 0, 1, "--crossover-rate");
        Require.Between(MutationRate, 0, 1, "--mutation-rate");
    }
}
