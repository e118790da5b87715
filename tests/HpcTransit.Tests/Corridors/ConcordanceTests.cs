using HpcTransit.Corridors;

namespace HpcTransit.Tests.Corridors;

public sealed class ConcordanceTests
{
    [Fact]
    public void NetIndicesAreThoseOfThePairwiseDefinition()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Criterion[] criteria =
                [.. Enumerable.Range(0, random.Next(1, 7)).Select(at => new Criterion($"c{at}", random.Next(3) == 0))];
            int levels = seed % 2 == 0 ? 3 : 1000;
            double[][] values = [.. Enumerable.Range(0, random.Next(1, 9))
                .Select(_ => Array.ConvertAll(criteria, _ => (double)random.Next(levels)))];

            Ranking ranking = Concordance.Rank(criteria, values);

            Assert.Equal(criteria.Length + 1, ranking.WeightSystems.Count);
            foreach ((int system, WeightSystem weights) in ranking.WeightSystems.Index())
            {
                foreach ((NetIndices expected, Standing standing) in ByPairs(criteria, values, weights.Weights)
                    .Zip(ranking.Standings))
                {
                    Assert.Equal(expected.NetConcordance, standing.Indices[system].NetConcordance, 1e-9);
                    Assert.Equal(expected.NetDiscordance, standing.Indices[system].NetDiscordance, 1e-9);
                    Assert.Equal(
                        expected is { NetConcordance: > 1e-9, NetDiscordance: < -1e-9 }, standing.Indices[system].Dominates);
                }
            }
        }
    }

    [Fact]
    public void EqualAlternativesAndEmptyCriteriaGiveZerosAndShareARank()
    {
        Ranking ranking =
            Concordance.Rank([new("cost", true), new("jobs"), new("people")], [[0, 0, 0.1], [0, 0, 0.1], [0, 0, 0.1]]);

        Assert.All(ranking.Standings, standing => Assert.Equal(1, standing.Rank));
        Assert.All(ranking.Standings.SelectMany(standing => standing.Indices), indices => Assert.Equal(default, indices));
    }

    [Fact]
    public void NegativeValuesKeepTheirOrder() =>
        Assert.Equal([3, 1, 2], Concordance.Rank([new("profit")], [[-9], [-1], [-4]]).Standings.Select(standing => standing.Rank));

    private static IEnumerable<NetIndices> ByPairs(Criterion[] criteria, double[][] values, IReadOnlyList<double> weights)
    {
        double[][] scaled = Array.ConvertAll(values, row => row
            .Select((value, at) => value / Math.Max(1, values.Max(other => other[at])))
            .Select((share, at) => criteria[at].IsMinimized ? 1 - share : share).ToArray());
        double[][] losses = [.. scaled.SelectMany(first => scaled.Select(second => Losses(first, second)))];
        double divisor = losses.SelectMany(terms => terms).DefaultIfEmpty(1).Max() * Math.Max(1, losses.Max(terms => terms.Length));
        return scaled.Select(first => new NetIndices(
            scaled.Sum(second => Agreement(first, second) - Agreement(second, first)),
            scaled.Sum(second => Losses(first, second).Sum() - Losses(second, first).Sum()) / divisor));

        double Agreement(double[] first, double[] second) => weights.Where((_, at) => first[at] >= second[at]).Sum();

        double[] Losses(double[] first, double[] second) =>
            [.. weights.Select((weight, at) => weight * (second[at] - first[at])).Where(term => term > 0)];
    }
}
