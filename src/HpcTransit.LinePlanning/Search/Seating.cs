using HpcTransit.LinePlanning.Problem;
using HpcTransit.LinePlanning.Solvers;
using HpcTransit.Model;

namespace HpcTransit.LinePlanning.Search;

/// <summary>Puts direct passengers on trains whose frequencies are settled.</summary>
internal sealed class Seating(LineProblem problem, int[] frequencies)
{
    private readonly double[] _seats = [.. problem.Routes.Select(route =>
        route.Services.Sum(service => frequencies[service] * problem.Services[service].Fleet.Seats))];

    /// <summary>The most that fit, by ride, from a linear programme; null if that takes too long.</summary>
    public double[]? Best(double seconds)
    {
        var mip = new Mip();
        var rides = RideColumns.OnSeats(mip, problem, _seats);
        mip.Objective = rides.Indirect;
        MipAnswer answer = OrToolsSolver.Solve(OrToolsSolver.Linear, new MipRequest(mip, seconds), CancellationToken.None);
        if (answer is not { IsComplete: true, Values: { } values })
            return null;
        double[] riders = new double[problem.Rides.Count];
        rides.Take(values, riders);
        return riders;
    }

    /// <summary>Seats the shortest rides first.</summary>
    public double[] Greedy()
    {
        double[] riders = new double[problem.Rides.Count];
        var seated = new Dictionary<(int From, int To), double>();
        var aboard = new Dictionary<(int Route, int Track), double>();
        foreach ((int index, Ride ride) in problem.Rides.Index().OrderBy(ride => problem.TracksOf(ride.Item).Length))
        {
            (int, int)[] legs = [.. problem.TracksOf(ride).ToArray().Select(track => (ride.Route, track))];
            double waiting = ride.Demand - seated.GetValueOrDefault((ride.From, ride.To));
            riders[index] = Math.Max(0, Math.Min(waiting, _seats[ride.Route] - legs.Max(leg => aboard.GetValueOrDefault(leg))));
            seated[(ride.From, ride.To)] = ride.Demand - waiting + riders[index];
            foreach ((int, int) leg in legs)
                aboard[leg] = aboard.GetValueOrDefault(leg) + riders[index];
        }

        return riders;
    }

    /// <summary>The plan as the checker takes it. The fleets of a route share its riders by their seats.</summary>
    public RunningService[] ToPlan(double[] riders)
    {
        ILookup<int, SeatedPair> rides = riders.Index().Where(ride => ride.Item > 0).ToLookup(
            ride => problem.Rides[ride.Index].Route,
            ride => new SeatedPair(problem.Rides[ride.Index].From, problem.Rides[ride.Index].To, ride.Item));
        return [.. problem.Routes
            .SelectMany((route, index) => route.Services.Select(service => (Route: index, Service: service)))
            .Where(entry => frequencies[entry.Service] > 0)
            .OrderBy(entry => entry.Service)
            .Select(entry => Running(entry.Route, problem.Services[entry.Service], frequencies[entry.Service]))];

        RunningService Running(int route, TrainService service, int trains) => new(service, trains, [.. rides[route]
            .Select(ride => ride with { Passengers = ride.Passengers * (trains * service.Fleet.Seats / _seats[route]) })]);
    }
}
