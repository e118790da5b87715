using HpcTransit.Model;

namespace HpcTransit.Checking.Rail;

/// <summary>Scores a line plan and holds it against every constraint. It shares no code with the programme that finds plans.</summary>
internal sealed class LinePlanChecker(Scenario scenario, IReadOnlyList<Fleet> fleets, double hours)
{
    // Passengers and fleet shares are fractions that come out of a solver's floating point.
    private const double Tolerance = 2e-6;
    private const int PassengerDigits = 6;

    private readonly RailTraffic _traffic = new(scenario);

    public CheckedLinePlan Check(IReadOnlyList<RunningService> plan)
    {
        ServiceUse[] lines = [.. plan.Select(Use)];
        LinkUse[] links = LinkUses(plan);
        FleetUse[] fleetUses = [.. fleets.Select(fleet =>
            new FleetUse(fleet, lines.Where(line => line.Service.Fleet == fleet).Sum(line => line.TrainsNeeded)))];
        return new CheckedLinePlan
        {
            Lines = lines,
            Links = links,
            Fleets = fleetUses,
            Cost = (double)plan.Sum(CostOf),
            DirectPassengers = PassengersOf(plan.SelectMany(line => line.Rides)),
            Passengers = _traffic.Passengers,
            Violations = [.. CheckLines(plan), .. links.SelectMany(CheckLink), .. fleetUses.SelectMany(CheckFleet), .. CheckRides(plan)],
        };
    }

    // In decimal, so that costs such as 0.45 add up as they do on paper.
    private static decimal CostOf(RunningService line) =>
        line.Frequency > 0 ? (decimal)line.Service.FixedCost + ((decimal)line.Service.TripCost * line.Frequency) : 0;

    private static double PassengersOf(IEnumerable<SeatedPair> rides) => Math.Round(rides.Sum(ride => ride.Passengers), PassengerDigits);

    private static bool Exceeds(double value, double? limit) => value - limit > Tolerance * Math.Max(1, value);

    private static IEnumerable<string> CheckFleet(FleetUse use)
    {
        if (Exceeds(use.TrainsNeeded, use.Fleet.Available))
            yield return $"Fleet '{use.Fleet.Name}' needs {use.TrainsNeeded:#,0.###} trains, but has {use.Fleet.Available:#,0.###}.";
    }

    private ServiceUse Use(RunningService line)
    {
        double runningHours = (_traffic.IsDirected ? 1 : 2) * line.Service.RunHours * line.Frequency;
        double trains = runningHours / (line.Service.Fleet.Utilisation * hours);
        return new ServiceUse(line.Service, line.Frequency, (double)CostOf(line), PassengersOf(line.Rides), trains);
    }

    private LinkUse[] LinkUses(IReadOnlyList<RunningService> plan)
    {
        ILookup<(int, int), RunningService> passing = plan
            .SelectMany(line => _traffic.LinksAlong(line.Service.Stops).Distinct().Select(link => (link, line)))
            .ToLookup(entry => entry.link, entry => entry.line);
        return [.. _traffic.Links.Select(link => link with
        {
            Trains = passing[(link.From, link.To)].Sum(line => (long)line.Frequency),
            Seats = passing[(link.From, link.To)].Sum(line => line.Frequency * line.Service.Fleet.Seats),
        })];
    }

    private IEnumerable<string> CheckLines(IReadOnlyList<RunningService> plan)
    {
        HashSet<(int, int)> links = [.. _traffic.Links.Select(link => (link.From, link.To))];
        foreach (RunningService line in plan)
        {
            if (line.Frequency < 1)
                yield return $"Line '{line.Service.Line}' has {line.Frequency} trains.";
            if (!fleets.Contains(line.Service.Fleet))
                yield return $"Line '{line.Service.Line}' is run by '{line.Service.Fleet.Name}', which is no fleet.";
            foreach ((int, int) step in _traffic.LinksAlong(line.Service.Stops).Where(step => !links.Contains(step)))
                yield return $"Line '{line.Service.Line}' takes {Name(step)}, which is no link.";
        }
    }

    private IEnumerable<string> CheckLink(LinkUse link)
    {
        if (link.Trains > link.MaxTrains)
            yield return $"Link {Name((link.From, link.To))} has {link.Trains:N0} trains, but max_trains is {link.MaxTrains}.";
        if (link.Trains < link.MinTrains)
            yield return $"Link {Name((link.From, link.To))} has {link.Trains:N0} trains, but min_trains is {link.MinTrains}.";
        if (link.MinTrains is null && Math.Round(link.Seats, PassengerDigits) < link.Load)
            yield return $"Link {Name((link.From, link.To))} has {link.Seats:#,0.###} seats for {link.Load:#,0.###} passengers.";
    }

    private IEnumerable<string> CheckRides(IReadOnlyList<RunningService> plan)
    {
        var aboard = new Dictionary<(int Line, (int, int) Link), double>();
        var rides = plan.SelectMany((line, index) => line.Rides.Select(ride => (Line: index, Ride: ride)));
        foreach (var fromOrigin in rides.GroupBy(entry => entry.Ride.From))
        {
            PassengerPaths paths = _traffic.PathsFrom(fromOrigin.Key);
            foreach (var pair in fromOrigin.GroupBy(entry => (entry.Ride.From, entry.Ride.To)))
            {
                double direct = pair.Sum(entry => entry.Ride.Passengers);
                double demand = _traffic.MilliTrips(pair.Key.From, pair.Key.To) / Units.MilliPerTrip;
                if (Exceeds(direct, demand) || pair.Any(entry => !(entry.Ride.Passengers >= 0)))
                    yield return $"Pair {Name(pair.Key)} has {direct:#,0.###} direct passengers of {demand:#,0.###}.";
                int[] path = paths.To(pair.Key.To);
                foreach ((int line, SeatedPair ride) in pair)
                {
                    if (!LiesOn(path, [.. plan[line].Service.Stops]))
                        yield return $"Pair {Name(pair.Key)} rides line '{plan[line].Service.Line}', which does not follow its path.";
                    foreach ((int, int) link in _traffic.LinksAlong(path))
                        aboard[(line, link)] = aboard.GetValueOrDefault((line, link)) + ride.Passengers;
                }
            }
        }

        foreach (((int line, (int, int) link), double passengers) in aboard)
        {
            double seats = plan[line].Frequency * plan[line].Service.Fleet.Seats;
            if (Exceeds(passengers, seats))
                yield return $"Line '{plan[line].Service.Line}' has {seats:#,0.###} seats for {passengers:#,0.###} on {Name(link)}.";
        }
    }

    private bool LiesOn(int[] path, int[] line) => path.Length > 1
        && (line.AsSpan().IndexOf(path) >= 0 || (!_traffic.IsDirected && line.AsSpan().IndexOf([.. path.Reverse()]) >= 0));

    private string Name((int From, int To) ends) => scenario.Network.NameOf(ends.From, ends.To);
}
