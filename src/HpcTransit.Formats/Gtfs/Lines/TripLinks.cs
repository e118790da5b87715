using HpcTransit.Formats.Files;
using HpcTransit.Formats.Gtfs.Service;
using HpcTransit.Formats.Tables;
using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Lines;

/// <summary>Where riders may stay aboard from one trip into the next: as transfers.txt says, or else as a block implies.</summary>
internal sealed class TripLinks
{
    private const double InSeat = 4, NotInSeat = 5;
    private const int LongestHaltSeconds = 20 * 60;
    private const double SameTerminusMetres = 200;

    // More would take a tangle of links, as a chain also ends where it comes round.
    private const int LongestChain = 8;

    private readonly FeedSchedule _feed;
    private readonly Dictionary<int, List<DayTrip>> _onward = [];

    public TripLinks(FeedSchedule feed, IReadOnlyList<DayTrip> trips)
    {
        _feed = feed;
        Dictionary<int, DayTrip> running = trips.ToDictionary(trip => trip.Index);
        Dictionary<(int From, int To), bool> stated = StatedLinks();
        foreach ((int from, int to) in stated.Where(link => link.Value).Select(link => link.Key))
        {
            if (running.TryGetValue(to, out DayTrip next))
                (_onward[from] = _onward.GetValueOrDefault(from) ?? []).Add(next);
        }

        if (feed.Source.Context.Options.IgnoresBlocks)
            return;
        foreach (IGrouping<string?, DayTrip> block in trips.Where(HasPlaceInBlock).GroupBy(trip => trip.Trip.Block))
        {
            DayTrip[] inTurn = [.. block.OrderBy(trip => trip.Calls[0].Departure)];
            foreach ((DayTrip trip, DayTrip next) in inTurn.Zip(inTurn.Skip(1)))
            {
                if (!stated.ContainsKey((trip.Index, next.Index)) && RunsOn(trip, next) && _onward.TryAdd(trip.Index, [next]))
                    RestsOnBlocks = true;
            }
        }
    }

    /// <summary>Whether any link is only implied.</summary>
    public bool RestsOnBlocks { get; }

    /// <summary>The trip alone, and with those that follow it in one seat, until the vehicle is back where one began.</summary>
    public IEnumerable<DayTrip[]> ChainsFrom(DayTrip trip) => Chains([trip]);

    // The times of a trip that is repeated at a headway are no departure's.
    private static bool HasPlaceInBlock(DayTrip trip) =>
        trip is { Trip: { Block: not null, Headways: null }, Calls: [{ IsTimed: true }, .., { IsTimed: true }] };

    private IEnumerable<DayTrip[]> Chains(DayTrip[] chain)
    {
        bool hasComeRound = chain.Length > 1 && chain.Any(trip => IsSameTerminus(trip.Calls[0], chain[^1].Calls[^1]));
        return hasComeRound || chain.Length == LongestChain || !_onward.TryGetValue(chain[^1].Index, out List<DayTrip>? onward)
            ? [chain]
            : onward.SelectMany(next => Chains([.. chain, next])).Prepend(chain);
    }

    private bool RunsOn(DayTrip trip, DayTrip next) =>
        next.Calls[0].Departure - trip.Calls[^1].Arrival is >= 0 and <= LongestHaltSeconds
        && IsSameTerminus(trip.Calls[^1], next.Calls[0])
        && (next.Trip.Route != trip.Trip.Route || IsNextLapOfRing(trip.Calls, next.Calls) || !GoesBack(trip.Calls, next.Calls));

    // A round trip that leaves the terminus the way it came in is no ring.
    private bool IsNextLapOfRing(StopTime[] calls, StopTime[] next) =>
        calls.Select(call => call.Stop).SequenceEqual(next.Select(call => call.Stop)) && !IsSameTerminus(calls[^2], next[1]);

    // Most trips of a block merely take their route over halfway back to its far end, which a round trip has in its middle.
    private bool GoesBack(StopTime[] calls, StopTime[] next)
    {
        StopTime farEnd = calls.MaxBy(call => Metres(call, calls[^1]));
        double halfway = Metres(farEnd, calls[^1]) / 2;
        return next.Any(call => Metres(farEnd, call) < halfway);
    }

    private bool IsSameTerminus(StopTime one, StopTime other) => Metres(one, other) <= SameTerminusMetres;

    private double Metres(StopTime from, StopTime to) => (_feed.Stops.GetAt(from.Stop).Value, _feed.Stops.GetAt(to.Stop).Value) switch
    {
        var (one, other) when (one.Station ?? one.Id) == (other.Station ?? other.Id) => 0,
        ({ Position: { } one }, { Position: { } other }) => Distances.Metres(CoordinateKind.Geographic, one, other),
        _ => double.PositiveInfinity,
    };

    /// <summary>Whether riders may stay aboard, for the pairs of trips of which it is said.</summary>
    private Dictionary<(int From, int To), bool> StatedLinks()
    {
        try
        {
            return ReadTransfers();
        }
        catch (InputException fault)
        {
            _feed.Source.Context.Warn($"{fault.Message} The file is left out.");
            return [];
        }
    }

    private Dictionary<(int From, int To), bool> ReadTransfers()
    {
        Dictionary<(int From, int To), bool> stated = [];
        if (_feed.Source.Optional("transfers") is not { } table)
            return stated;
        int? type = table.Find("transfer_type"), from = table.Find("from_trip_id"), to = table.Find("to_trip_id");
        var strays = new Tally();
        _feed.Source.ReadRows(table, row =>
        {
            if (FeedCells.OptionalNumber(row, type) is not ((InSeat or NotInSeat) and var kind))
                return;
            (int From, int To) trips = (TripIn(row, from), TripIn(row, to));
            if (trips is ( >= 0, >= 0))
                stated.TryAdd(trips, kind == InSeat);
            else
                strays.CountIf(true, row.Line);
        });
        strays.Warn(table.File, _feed.Source.Context, "a linked trip is not in trips.txt, and the link is left out");
        return stated;

        int TripIn(TableRow row, int? column) => FeedCells.IndexOf(row.OptionalText(column) ?? "", _feed.Trips);
    }
}
