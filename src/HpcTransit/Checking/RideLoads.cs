using System.Runtime.CompilerServices;
using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>Who gets on and off at each call of a plan, in thousandths of a trip, and the service that this takes.</summary>
internal sealed class RideLoads(RideGraph graph)
{
    private const int SecondsPerHour = 3600;

    private readonly long[] _on = new long[graph.Calls.Length];
    private readonly long[] _off = new long[graph.Calls.Length];

    /// <summary>By stop.</summary>
    public long[] Transfers { get; } = new long[graph.StopCount];

    public void AddRide(int board, int alight, long milliTrips)
    {
        _on[board] += milliTrips;
        _off[alight] += milliTrips;
    }

    /// <summary>Puts an origin's trips on the rides of their journeys, from the last back to the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddJourneys(JourneyTree tree, int origin, ReadOnlySpan<Flow> flows)
    {
        foreach (Flow flow in flows)
        {
            long milliTrips = flow.MilliTrips;
            for (int stop = flow.To; stop != origin && tree.Reaches(stop);)
            {
                (int board, int alight) = tree.LastRideTo(stop);
                AddRide(board, alight, milliTrips);
                stop = graph.Calls[board].Stop;
                Transfers[stop] += stop == origin ? 0 : milliTrips;
            }
        }
    }

    public void Add(RideLoads other)
    {
        for (int call = 0; call < _on.Length; call++)
            (_on[call], _off[call]) = (_on[call] + other._on[call], _off[call] + other._off[call]);
        for (int stop = 0; stop < Transfers.Length; stop++)
            Transfers[stop] += other.Transfers[stop];
    }

    public LineLoad[] ByLine(Plan plan) => [.. Enumerable.Range(0, plan.Lines.Count).Select(line => OfLine(plan, line))];

    public LineLoad OfLine(Plan plan, int lineIndex)
    {
        int stops = plan.Lines[lineIndex].Stops.Count, first = graph.FirstCallOf(lineIndex);
        var line = new LineLoad(Math.Max(0, stops - 1));
        long aboard = 0;
        for (int index = first; index < first + (2 * stops); index++)
        {
            RideGraph.Call call = graph.Calls[index];
            aboard += _on[index] - _off[index];
            line.Boardings += _on[index];
            if (call.SecondsToNext == RideGraph.NoRide)
                continue;
            (call.IsForward ? line.Forward : line.Backward)[call.IsForward ? call.Position : call.Position - 1] = aboard;
            line.RoundTripSeconds += call.SecondsToNext;
            line.RideSeconds += Math.BigMul(aboard, call.SecondsToNext);
        }

        return line;
    }

    public PlanService ToService(Plan plan, ServiceOptions options) =>
        new([.. ByLine(plan).Select(line => ToService(line, options))], Trips(Transfers));

    private static LineService ToService(LineLoad line, ServiceOptions options)
    {
        Int128 busSeconds = Math.BigMul(line.Offered(options), line.RoundTripSeconds + options.RoundTripLayoverSeconds);
        long oneBus = options.BusMilliTrips * SecondsPerHour;
        return new LineService
        {
            Frequency = line.Frequency(options),
            Buses = (long)((busSeconds + oneBus - 1) / oneBus),
            Boardings = line.Boardings / Units.MilliPerTrip,
            ForwardLoads = Trips(line.Forward),
            BackwardLoads = Trips(line.Backward),
        };
    }

    private static double[] Trips(long[] milliTrips) => Array.ConvertAll(milliTrips, milli => milli / Units.MilliPerTrip);
}

/// <summary>A line's exact loads, in thousandths of a trip.</summary>
internal sealed class LineLoad(int sections)
{
    public long[] Forward { get; } = new long[sections];

    public long[] Backward { get; } = new long[sections];

    public long Boardings { get; set; }

    public long RoundTripSeconds { get; set; }

    /// <summary>Seconds aboard × thousandths of a trip.</summary>
    public Int128 RideSeconds { get; set; }

    public double Frequency(ServiceOptions options) => (double)Offered(options) / options.BusMilliTrips;

    /// <summary>The places that the line offers in an hour: its heaviest load, or those of the least frequency.</summary>
    public long Offered(ServiceOptions options)
    {
        long most = options.MilliTripsAt(options.MinFrequency);
        for (int section = 0; section < Forward.Length; section++)
            most = Math.Max(most, Math.Max(Forward[section], Backward[section]));
        return most;
    }
}
