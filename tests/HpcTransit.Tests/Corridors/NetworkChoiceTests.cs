using HpcTransit.Corridors;
using HpcTransit.Model;
using HpcTransit.Solving;
using static HpcTransit.Tests.Corridors.SmallStreets;

namespace HpcTransit.Tests.Corridors;

public sealed class NetworkChoiceTests
{
    [Fact]
    public void TheNetworkIsTheBestOfAllCombinations()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Network streets = Random(random, random.Next(5, 11), longestKm: 6);
            EndPair[] ends = [.. Enumerable.Range(0, random.Next(1, 5))
                .Select(_ => random.Next(streets.StopCount))
                .Select(from => new EndPair($"{from}", $"{(from + random.Next(1, streets.StopCount)) % streets.StopCount}"))
                    .Distinct()];
            double[] weights = [1, random.Next(2), 1 + random.Next(3)];
            int budget = random.Next(1, 30);

            CorridorResult result = Solve(streets, new CorridorOptions(ends)
            {
                Count = 4,
                BudgetKm = budget,
                Criteria = ["length_km", "population", "car_volume"],
                WeightSystems = [new WeightSystem("own", weights)],
            });

            (double Km, double Score)[] fitting = [.. AllNetworks(streets, result, weights).Where(each => each.Km <= budget)];
            Assert.Equal(fitting.Length > 0 ? SolveStatus.Optimal : SolveStatus.Infeasible, result.Outcome.Status);
            if (fitting.Length == 0)
                continue;
            double best = fitting.Max(each => each.Score);
            Assert.Empty(result.Network.Figures.Violations);
            Assert.Equal(best, result.Network.Figures.Score, 1e-9);
            Assert.Equal(fitting.Where(each => each.Score > best - 1e-9).Min(each => each.Km), result.Network.Figures.LengthKm);
        }
    }

    [Fact]
    public void ASharedTrunkIsPaidForAndCountedOnce()
    {
        // A Y: the trunk 0-1-2 of 2 km, and branches of 1 km to 3 and to 4. The second corridor runs the other way.
        var streets = new Network(
            Enumerable.Range(0, 5).Select(node => new Stop($"{node}") { Figures = Figure("population", 100) }),
            new[] { (0, 1), (1, 2), (2, 3), (2, 4) }.Select(
                ends => new Link(ends.Item1, ends.Item2, 1) { LengthKm = 1, Figures = Figure("car_volume", 10) }));

        CorridorNetwork network = Solve(streets, new CorridorOptions([new("0", "3"), new("4", "0")]) { BudgetKm = 4 }).Network;

        Assert.Equal([4, 40, 200], network.Figures.Values);
        Assert.Equal(((40 / 30.0) + 1) / 3, network.Figures.Score, 1e-12);
    }

    private static IEnumerable<(double Km, double Score)> AllNetworks(Network streets, CorridorResult result, double[] weights)
    {
        IEnumerable<IReadOnlyList<int>[]> networks = [[]];
        foreach (IGrouping<EndPair, Corridor> pair in result.Corridors.GroupBy(corridor => corridor.Ends))
            networks = networks.SelectMany(paths => pair.Select(corridor => paths.Append(corridor.Nodes).ToArray()).Append(paths));
        double mostPeople = result.Corridors.Max(corridor => Totals([corridor.Nodes]).People);
        double mostCars = result.Corridors.Max(corridor => Totals([corridor.Nodes]).Cars);
        return networks.Where(paths => paths.Length > 0).Select(Totals).Select(total => (
            total.Km,
                ((weights[1] * total.People / Math.Max(1, mostPeople)) + (weights[2] * total.Cars / mostCars)) / weights.Sum()));

        (double Km, double People, double Cars) Totals(IReadOnlyList<int>[] paths)
        {
            ILookup<(int, int), Link> used = paths.SelectMany(path => LinksOf(streets, path)).ToLookup(StreetOf);
            return (
                used.Sum(street => street.Max(link => link.LengthKm.Value)),
                paths.SelectMany(path => path.Skip(1).SkipLast(1)).Distinct()
                    .Sum(node => streets.Stops[node].Figures["population"]),
                used.Sum(street => street.Max(link => link.Figures["car_volume"])));
        }
    }
}
