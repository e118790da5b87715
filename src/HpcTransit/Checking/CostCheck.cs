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

    public CostCheck(Scenario scenario, Plan plan, PlanRules rules, CostOptions options)
    {
        (_scenario, _plan, _service, _options) = (scenario, plan, rules.Service, options);
        long[] capacities = options.Capacities(scenario.Network);
        Assignment = new CapacityAssignment(new RideGraph(scenario.Network, plan), scenario.Demand, capacities, rules.PenaltySeconds);
        Lines = Assignment.Loads.ByLine(plan);
        Service = Assignment.Loads.ToService(plan, _service);
        Cost = Price() with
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

    private SystemCost Price()
    {
        double waitingHours = 0, ridingHours = 0, busKm = 0, busHours = 0;
        foreach ((Line line, LineLoad load, LineService service) in _plan.Lines.Zip(Lines, Service.Lines))
        {
            waitingHours += load.Boardings == 0 ? 0 : service.Boardings / (2 * service.Frequency);
            ridingHours += (double)load.RideSeconds / Units.MilliPerTrip / SecondsPerHour;
            busKm += service.Frequency * RoundTripKm(line);
            busHours += service.Frequency * (load.RoundTripSeconds + _service.RoundTripLayoverSeconds) / SecondsPerHour;
        }

        long all = _scenario.Demand.TotalMilliTrips, unserved = Assignment.Unserved;
        return new SystemCost
        {
            Waiting = _options.WaitingCost * waitingHours,
            Riding = _options.RidingCost * ridingHours,
            Distance = (_options.OperatingCost + _options.SocialCost) * busKm,
            Vehicles = (_options.FixedCost + _options.MaintenanceCost) * busHours,
            Unserved = _options.UnservedCost * unserved / Units.MilliPerTrip,
            DirectTrips = Assignment.Direct / Units.MilliPerTrip,
            TransferTrips = Assignment.Loads.Transfers.Sum() / Units.MilliPerTrip,
            UnservedTrips = unserved / Units.MilliPerTrip,
            UnservedPercent = all == 0 ? 0 : 100.0 * unserved / all,
            UnservedLimitBinds = unserved > 0 && unserved >= BindingShare * MostUnserved && unserved <= MostUnserved,
            LargestUnserved = [.. Assignment.LargestUnserved],
        };
    }

    private double RoundTripKm(Line line) => line.Stops
        .Zip(line.Stops.Skip(1), _scenario.Network.FindHop)
        .OfType<Hop>()
        .Sum(hop => Km(hop.Metres, hop.Seconds) + Km(hop.ReturnMetres, hop.ReturnSeconds));

    private double Km(int? metres, int seconds) => metres / Units.MetresPerKm ?? seconds * _options.SpeedKmh / SecondsPerHour;
}
