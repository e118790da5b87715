using HpcTransit.LinePlanning.Solvers;

namespace HpcTransit.LinePlanning.Problem;

/// <summary>The direct passengers of a programme: a column a ride, within each pair's demand and each route's seats.</summary>
internal sealed class RideColumns
{
    private const double None = double.PositiveInfinity;

    private readonly List<(int Ride, int Column)> _columns = [];
    private readonly Dictionary<(int Route, int Track), List<Term>> _aboard = [];

    private RideColumns(Mip mip, LineProblem problem, Predicate<int> hasSeats)
    {
        foreach ((int index, Ride ride) in problem.Rides.Index().Where(ride => hasSeats(ride.Item.Route)))
        {
            int column = mip.AddColumn($"j{index + 1}", 0, ride.Demand);
            _columns.Add((index, column));
            foreach (int track in problem.TracksOf(ride))
            {
                _aboard.TryAdd((ride.Route, track), []);
                _aboard[(ride.Route, track)].Add(new Term(column, 1));
            }
        }

        var pairs = _columns.GroupBy(
            entry => problem.Rides[entry.Ride] with { Route = 0, Span = default }, entry => new Term(entry.Column, 1));
        foreach (IGrouping<Ride, Term> pair in pairs.Where(pair => pair.Count() > 1))
            mip.AddRow($"demand{pair.Key.From + 1}_{pair.Key.To + 1}", -None, [.. pair], pair.Key.Demand);

        // A fixed column in place of a constant, which MPS readers do not agree on.
        int everyone = mip.AddColumn("passengers", problem.Passengers, problem.Passengers);
        Indirect = [new(everyone, 1), .. _columns.Select(entry => new Term(entry.Column, -1))];
    }

    /// <summary>The passengers who are not direct.</summary>
    public List<Term> Indirect { get; }

    /// <summary>Rides on trains that the programme chooses, each service's in the column of its index.</summary>
    public static RideColumns OnChosenTrains(Mip mip, LineProblem problem)
    {
        var rides = new RideColumns(mip, problem, _ => true);
        foreach (((int route, int track), List<Term> aboard) in rides._aboard)
        {
            // Seats beyond all who could be aboard only weaken the relaxation.
            double everyone = aboard.Sum(term => mip.Columns[term.Column].Most);
            IEnumerable<Term> seats = problem.Routes[route].Services
                .Select(service => new Term(service, -Math.Min(everyone, problem.Services[service].Fleet.Seats)));
            mip.AddRow($"aboard{route + 1}_{track + 1}", -None, [.. aboard, .. seats], 0);
        }

        return rides;
    }

    /// <summary>Rides on routes whose seats are settled.</summary>
    public static RideColumns OnSeats(Mip mip, LineProblem problem, double[] seats)
    {
        var rides = new RideColumns(mip, problem, route => seats[route] > 0);
        foreach (((int route, int track), List<Term> aboard) in rides._aboard)
            mip.AddRow($"aboard{route + 1}_{track + 1}", -None, aboard, seats[route]);
        return rides;
    }

    public void Put(double[] riders, double[] values) => _columns.ForEach(entry => values[entry.Column] = riders[entry.Ride]);

    public void Take(double[] values, double[] riders) => _columns.ForEach(entry => riders[entry.Ride] = Math.Max(0, values[entry.Column]));
}
