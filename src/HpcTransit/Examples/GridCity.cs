using HpcTransit.Model;
using HpcTransit.Pools;
using HpcTransit.Solving;

namespace HpcTransit.Examples;

/// <summary>
/// The test city of Zarrinmehr and Moloukzade (2023): a grid with random demand, whose straight lines are the pool.
/// </summary>
internal static class GridCity
{
    public const int PaperRows = 6;
    public const int PaperColumns = 10;

    private const int MostStops = 2500;
    private const int BlockWidthMetres = 2200;
    private const int BlockHeightMetres = 2000;
    private const double MetresPerMinute = 20_000.0 / 60;

    // The paper's matrices are not public; this range reproduces its total demand and its optimum.
    private const int MostTrips = 189;

    /// <summary>Stops are numbered from 1, row by row from the top left, as in the paper.</summary>
    public static Scenario Create(int rows = PaperRows, int columns = PaperColumns, long seed = 1)
    {
        Require.AtLeast(rows, 2, "--rows");
        Require.AtLeast(columns, 2, "--columns");
        Require.That((long)rows * columns <= MostStops,
            $"--rows × --columns must be at most {MostStops}, as every pair of stops has trips.");
        var stops = new List<Stop>();
        var links = new List<Link>();
        for (int stop = 0; stop < rows * columns; stop++)
        {
            (int row, int column) = Math.DivRem(stop, columns);
            var position = new Coordinate(
                column * BlockWidthMetres / Units.MetresPerKm, (rows - 1 - row) * BlockHeightMetres / Units.MetresPerKm);
            stops.Add(new Stop($"{stop + 1}") { Position = position });
            if (column + 1 < columns)
                links.Add(Street(stop, stop + 1, BlockWidthMetres));
            if (row + 1 < rows)
                links.Add(Street(stop, stop + columns, BlockHeightMetres));
        }

        var network = new Network(stops, links, CoordinateKind.Planar);
        return new Scenario(network, RandomDemand(stops.Count, seed)) { Pool = GridLines.Find(network)! };
    }

    /// <summary>Whole trips drawn evenly for each pair, the same in both directions.</summary>
    public static Demand RandomDemand(int stops, long seed)
    {
        Require.That(stops <= MostStops, $"Random demand is drawn for at most {MostStops} stops, not {stops}.");
        var demand = new DemandBuilder(stops);
        var random = new SeededRandom(seed);
        for (int from = 0; from < stops; from++)
        {
            for (int to = from + 1; to < stops; to++)
            {
                int trips = random.Next(MostTrips + 1);
                demand.Add(from, to, trips);
                demand.Add(to, from, trips);
            }
        }

        return demand.Build();
    }

    private static Link Street(int from, int to, int metres) =>
        new(from, to, Math.Round(metres / MetresPerMinute, 6)) { LengthKm = metres / Units.MetresPerKm };
}
