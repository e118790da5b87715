using HpcTransit.Checking;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Proposals;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>A run of the packed city's tiles whose trips stand for all.</summary>
internal readonly record struct TileRun(int First, int Count);

/// <summary>All that a redesign's chains share. Immutable.</summary>
internal sealed class RedesignProblem
{
    // A small sample has the root of the number of tiles, and a large one twice that. They must save a third or more.
    private const int SmallSamples = 16, LargeSamples = 8, FewestSampleTiles = 6, LeastTilesPerSampleTile = 3;

    private readonly WalkTable _nearZones;
    private readonly int _sampleTiles;

    public RedesignProblem(Scenario scenario, PlanRules rules, ProposalTerms terms, DoorToDoorFigures? today)
    {
        (Terms, Options, Transfers) = (terms, rules.DoorToDoor!, TransferLimits.Of(scenario, rules));
        StrategyInstance city = PackedStrategies.Of(scenario, rules);
        (AllTrips, TripCount) = (new TileRun(0, city.TileCount), scenario.Trips.UnroundedTrips);
        Surroundings = new StopSurroundings(terms.Ways, TripsByStop(scenario.Trips, city));
        city = today is null ? city : PackedStrategies.WithToday(city, today);
        _sampleTiles = Math.Max(FewestSampleTiles, (int)Math.Round(Math.Sqrt(city.TileCount)));
        int[] samples = [.. Enumerable.Repeat(_sampleTiles, SmallSamples), .. Enumerable.Repeat(2 * _sampleTiles, LargeSamples)];
        City = IsSampled ? DestinationSamples.AddTo(city, samples) : city;
        _nearZones = city.AccessByStop.Within(CatchmentFinder.ReachMinutes);
        KeptCalls = PackedStrategies.Calls(new Plan(terms.Kept), scenario);
        ItineraryPacker packer = NewPacker();
        Untouched = [.. Enumerable.Range(0, terms.Open.Count).Select(packer.Untouched)];
        RoundsOfRoute = [.. Untouched.Select(route => TodayRounds.Of(route.Patterns, terms.Ways).Select(packer.Round).ToArray())];
        var changes = new RoundChanges(terms.Ways, Surroundings);
        TodayLenders = [.. RoundsOfRoute.SelectMany(rounds => rounds).Select(round => changes.AsTwoWay(round.Patterns)).OfType<int[][]>()];
    }

    public ProposalTerms Terms { get; }

    public DoorToDoorOptions Options { get; }

    public TransferLimits? Transfers { get; }

    public StrategyInstance City { get; }

    public TileRun AllTrips { get; }

    public double TripCount { get; }

    public StopSurroundings Surroundings { get; }

    public PackedCall[] KeptCalls { get; }

    /// <summary>By open route: itself, left as it is.</summary>
    public Itinerary[] Untouched { get; }

    /// <summary>By open route: the rounds in which it can be retimed.</summary>
    public Itinerary[][] RoundsOfRoute { get; }

    public int[][][] TodayLenders { get; }

    private bool IsSampled => AllTrips.Count > LeastTilesPerSampleTile * _sampleTiles;

    public ItineraryPacker NewPacker() => new(Terms, Surroundings, new CatchmentFinder(_nearZones, City.ZoneCount));

    /// <summary>One of the small or the large samples in turn, or all trips where they are few.</summary>
    public TileRun Sample(long turn, bool isLarge) =>
        !IsSampled ? AllTrips
        : isLarge ? new(AllTrips.Count + ((SmallSamples + (2 * (int)(turn % LargeSamples))) * _sampleTiles), 2 * _sampleTiles)
        : new(AllTrips.Count + ((int)(turn % SmallSamples) * _sampleTiles), _sampleTiles);

    /// <summary>A round with the buses nearest to a wish that keep the limits on frequency; null if no number does.</summary>
    public RunningLine? Running(Itinerary round, double buses)
    {
        const double Rounding = 1e-10;
        double fewest = Math.Max(1, Math.Ceiling((Options.MinFrequency!.Value * round.BusHours) - Rounding));
        double most = Math.Min(int.MaxValue, Math.Floor((Options.MaxFrequency!.Value * round.BusHours) + Rounding));
        return fewest <= most ? new RunningLine(round, (int)Math.Clamp(Math.Round(buses), fewest, most)) : null;
    }

    /// <summary>Some rounds that share so many buses at one frequency, as nearly as they can; null if one cannot run.</summary>
    public RunningLine[]? Running(Itinerary[] rounds, double buses)
    {
        double frequency = buses / rounds.Sum(round => round.BusHours);
        RunningLine[] lines = [.. rounds.Select(round => Running(round, frequency * round.BusHours)).OfType<RunningLine>()];
        return lines.Length == rounds.Length ? lines : null;
    }

    public Plan Unpack(IEnumerable<RunningLine> lines) => Terms.Named(
        lines.Select(line => line.Itinerary.UntouchedRoute is { } route
            ? Terms.AtMeanTimes(Terms.Open[route])
            : Terms.LineOf(line.Itinerary.Patterns, line.Frequency)),
        "Design");

    private static double[] TripsByStop(Demand trips, StrategyInstance city)
    {
        double[] byZone = new double[trips.Size], byStop = new double[city.StopCount];
        for (int origin = 0; origin < trips.Size; origin++)
        {
            foreach (Flow flow in trips.From(origin))
                (byZone[origin], byZone[flow.To]) = (byZone[origin] + flow.Trips, byZone[flow.To] + flow.Trips);
        }

        for (int zone = 0; zone < trips.Size; zone++)
        {
            ReadOnlySpan<WalkStep> walks = city.Access.From(zone);
            foreach (WalkStep walk in walks)
                byStop[walk.To] += byZone[zone] / walks.Length;
        }

        return byStop;
    }
}
