using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>One plan under the system-cost model: its service, its cost and the model's limits that it breaks.</summary>
internal sealed class CostCheck
{
    private const double SecondsPerHour = 3600;
    private const double BindingShare = 0.8;

    private readonly Scenario _scenario;
    private readonly Plan _plan;
    private readonly ServiceOptions _service;
    private readonly CostOptions _options;
    private readonly RideGraph _graph;
    private readonly double[] _roundTripKm;
    private readonly SystemCost[] _costOfLine;

    public CostCheck(Scenario scenario, Plan plan, PlanRules rules, CostOptions options)
    {
        (_scenario, _plan, _service, _options) = (scenario, plan, rules.Service, options);
        long[] capacities = options.Capacities(scenario.Network);
        (_graph, _roundTripKm) = (new RideGraph(scenario.Network, plan), [.. plan.Lines.Select(RoundTripKm)]);
        Assignment = new CapacityAssignment(_graph, scenario.Demand, capacities, rules.PenaltySeconds);
        Lines = Assignment.Loads.ByLine(plan);
        Service = Assignment.Loads.ToService(plan, _service);
        _costOfLine = [.. Lines.Select((load, line) => Price(UseOf(line, load)))];
        Cost = PriceAll(rules.PenaltySeconds) with
        {
            Capacities = [.. capacities.Select(milli => milli == CostOptions.Unlimited ? null : (double?)milli / Units.MilliPerTrip)],
        };
    }

    public CapacityAssignment Assignment { get; }

    public LineLoad[] Lines { get; }

    public PlanService Service { get; }

    public SystemCost Cost { get; }

    private long MostUnserved => _options.MostUnservedMilliTrips(_scenario.Demand);

    public IEnumerable<string> Violations()
    {
        if (Assignment.Unserved > MostUnserved)
            yield return $"{Cost.UnservedPercent:0.####} % of trips are unserved, more than --max-unserved {_options.MaxUnservedPercent}.";
        foreach ((int index, LineLoad line) in Lines.Index())
        {
            if (_options.MaxFrequency is { } most && line.Offered(_service) > _service.MilliTripsAt(most))
                yield return $"Line {index + 1} needs {Service.Lines[index].Frequency:0.####} buses an hour, more than "
                    + $"--max-frequency {most}.";
        }

        if (Service.Fleet > _options.MaxFleet)
            yield return $"The plan needs {Service.Fleet} buses, more than --max-fleet {_options.MaxFleet}.";
    }

    /// <summary>The largest saving first. A stop that allows no transfers is listed only if somebody would change there.</summary>
    public FullStop[] FullStops() =>
    [
        .. Enumerable.Range(0, _graph.StopCount)
            .Where(stop => Service.Transfers[stop] == Cost.Capacities[stop])
            .Where(stop => Service.Transfers[stop] > 0 || Assignment.Enlargements[stop]!.Shifts.Count > 0)
            .Select(Enlarged)
            .OrderByDescending(stop => stop.Saving),
    ];

    private FullStop Enlarged(int stop)
    {
        List<(TripOption Option, long MilliTrips)> shifts = Assignment.Enlargements[stop]!.Shifts;
        IEnumerable<int> lines = shifts.SelectMany(shift => shift.Option.Rides).Select(ride => _graph.Calls[ride.Board].Line).Distinct();
        shifts.ForEach(shift => shift.Option.AddTo(Assignment.Loads, shift.MilliTrips));
        double saving = lines.Sum(line => _costOfLine[line].Total - Price(UseOf(line, Assignment.Loads.OfLine(_plan, line))).Total);
        shifts.ForEach(shift => shift.Option.AddTo(Assignment.Loads, -shift.MilliTrips));
        double moreServed = shifts.Sum(shift => shift.MilliTrips) / Units.MilliPerTrip, transfers = Service.Transfers[stop];
        return new FullStop(_scenario.Network.Stops[stop].Id, [stop], transfers, transfers, saving + (_options.UnservedCost * moreServed))
        {
            MoreServed = moreServed,
        };
    }

    private HourlyUse UseOf(int line, LineLoad load)
    {
        double frequency = load.Frequency(_service);
        return new HourlyUse(
            WaitingHours: load.Boardings == 0 ? 0 : load.Boardings / Units.MilliPerTrip / (2 * frequency),
            RidingHours: (double)load.RideSeconds / Units.MilliPerTrip / SecondsPerHour,
            BusKm: frequency * _roundTripKm[line],
            BusHours: frequency * (load.RoundTripSeconds + _service.RoundTripLayoverSeconds) / SecondsPerHour);
    }

    private SystemCost Price(HourlyUse use) => new()
    {
        Waiting = _options.WaitingCost * use.WaitingHours,
        Riding = _options.RidingCost * use.RidingHours,
        Distance = (_options.OperatingCost + _options.SocialCost) * use.BusKm,
        Vehicles = (_options.FixedCost + _options.MaintenanceCost) * use.BusHours,
    };

    private SystemCost PriceAll(int penaltySeconds)
    {
        long all = _scenario.Demand.TotalMilliTrips, unserved = Assignment.Unserved, transfers = Assignment.Loads.Transfers.Sum();
        Int128 tripSeconds = Lines.Aggregate(Math.BigMul(transfers, penaltySeconds), (sum, line) => sum + line.RideSeconds);
        return Price(Lines.Select((load, line) => UseOf(line, load)).Aggregate(default(HourlyUse), (sum, use) => sum.Plus(use))) with
        {
            ServedTripMinutes = all == unserved ? null : (double)tripSeconds / (all - unserved) / Units.SecondsPerMinute,
            DirectPercent = all == 0 ? 0 : 100.0 * Assignment.Direct / all,
            Unserved = _options.UnservedCost * unserved / Units.MilliPerTrip,
            DirectTrips = Assignment.Direct / Units.MilliPerTrip,
            TransferTrips = transfers / Units.MilliPerTrip,
            UnservedTrips = unserved / Units.MilliPerTrip,
            UnservedPercent = all == 0 ? 0 : 100.0 * unserved / all,
            UnservedLimitBinds = unserved > 0 && unserved >= BindingShare * MostUnserved && unserved <= MostUnserved,
            LargestUnserved = [.. Assignment.LargestUnserved],
        };
    }

    private double RoundTripKm(Line line) => line.Stops
        .Zip(line.Stops.Skip(1), (from, to) =>
            _scenario.Network.FindHop(from, to) is { } hop ? _scenario.Network.Measured(from, hop, _options.SpeedKmh) : (Hop?)null)
        .OfType<Hop>()
        .Sum(hop => Km(hop.Metres, hop.Seconds) + Km(hop.ReturnMetres, hop.ReturnSeconds));

    private double Km(int? metres, int seconds) => metres / Units.MetresPerKm ?? seconds * _options.SpeedKmh / SecondsPerHour;

    private readonly record struct HourlyUse(double WaitingHours, double RidingHours, double BusKm, double BusHours)
    {
        public HourlyUse Plus(HourlyUse other) =>
            new(WaitingHours + other.WaitingHours, RidingHours + other.RidingHours, BusKm + other.BusKm, BusHours + other.BusHours);
    }
}
