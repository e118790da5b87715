using HpcTransit.Geometry;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Streets;

/// <summary>
/// Places today's stops on the carriageways that their buses use. Each pattern takes the berths that lie near its stops and its shape,
/// and follow one another without detours (Viterbi's algorithm). So the side of the road comes from the buses, not from a rule.
/// </summary>
internal sealed class StopPlacing
{
    // All misfits are in metres of gap between a stop and its berth.
    private const double MisfitOfDetourMetre = 0.5, MisfitOfShapeGapMetre = 0.25, MisfitOfRightAngle = 20, MisfitOfUnlikelyRoad = 10;

    // What it costs to find no drive between two berths, as maps have gaps.
    private const double MisfitOfBreak = 150;

    // Berths that fit so much worse than a stop's best are not tried.
    private const double MisfitWorthTrying = 30;

    // A drive is sought up to a multiple of the shape, or of the straight line, and then some.
    private const double MostOfShape = 1.5, MostOfStraight = 3, SpareMetres = 400;
    private const double UTurnMetres = 150, ShapeTolerance = 0.15, ShapeToleranceMetres = 50;

    // Over 120 degrees apart.
    private const double OtherSideCosine = -0.5;

    private readonly TodayBuses _today;
    private readonly PlanePoint[] _stops;
    private readonly PlanePoint[]?[] _shapes;
    private readonly Carriageways _streets;

    public StopPlacing(TodayBuses today, PlaceIndex stops, PlanePoint[]?[] shapes, Carriageways streets, int threads)
    {
        (_today, _stops, _shapes, _streets) = (today, stops.Points, shapes, streets);
        Near = Berths.Near(stops, streets);
        var costs = new DriveCosts(streets, Array.ConvertAll(streets.All, way => CostOfMetre(way.Class)), corner: 0, UTurnMetres);
        using var team = new ScratchTeam<DriveSearch>(threads, () => new DriveSearch(streets, costs));
        var steps = new PairFit[today.Links.Length][,];
        team.ForEach(steps.Length, (link, search) => steps[link] = Steps(link, search));
        double[][] departures = Array.ConvertAll(Near, berths => new double[berths.Length]);
        foreach (Pattern pattern in today.Patterns)
            Count(pattern, steps, departures);
        Used = [.. Near.Select((berths, stop) => Busiest(berths, departures[stop]))];
        Drives = new Drive?[steps.Length];
        team.ForEach(steps.Length, (link, search) => Drives[link] = DriveOf(link, search));
    }

    /// <summary>By stop: the berths that it might have had.</summary>
    public Berth[][] Near { get; }

    /// <summary>By stop: none if it is off the streets, and two if one stop stands for both sides of the road.</summary>
    public Berth[][] Used { get; }

    /// <summary>By link of today: the streets that it follows, where they were found.</summary>
    public Drive?[] Drives { get; }

    private static double CostOfMetre(RoadClass roads) => roads switch
    {
        RoadClass.Service => 1.3,
        RoadClass.Residential => 1.1,
        _ => 1,
    };

    private static Berth[] Busiest(Berth[] berths, double[] departures)
    {
        Berth[] used = [.. berths.Index().Where(berth => departures[berth.Index] > 0)
            .OrderByDescending(berth => departures[berth.Index]).Select(berth => berth.Item)];
        return [.. used.Take(1), .. used.Where(berth => berth.Heading.Cosine(used[0].Heading) < OtherSideCosine).Take(1)];
    }

    private double ExpectedMetres(int link) =>
        _shapes[link] is { } shape ? Polylines.Metres(shape) : _stops[_today.Links[link].From].DistanceTo(_stops[_today.Links[link].To]);

    /// <summary>Half a berth's misfit, as most stops have a link before and one after.</summary>
    private double[] Misfits(Berth[] berths, PlanePoint[]? shape, bool isStart) => Array.ConvertAll(berths, berth =>
    {
        bool isUnlikely = _streets.All[berth.Spot.Way].Class is RoadClass.Motorway or RoadClass.Service;
        double misfit = (berth.Gap + (isUnlikely ? MisfitOfUnlikelyRoad : 0)) / 2;
        if (shape is null)
            return misfit;
        Heading heading = isStart ? Heading.Of(shape[0], shape[1]) : Heading.Of(shape[^2], shape[^1]);
        return misfit + (MisfitOfShapeGapMetre * berth.Point.DistanceTo(isStart ? shape[0] : shape[^1]))
            + (MisfitOfRightAngle * (1 - berth.Heading.Cosine(heading)));
    });

    /// <summary>How well a link fits each berth of its start with each of its end.</summary>
    private PairFit[,] Steps(int link, DriveSearch search)
    {
        (Berth[] starts, Berth[] ends) = (Near[_today.Links[link].From], Near[_today.Links[link].To]);
        (double[] ofStart, double[] ofEnd) = (Misfits(starts, _shapes[link], isStart: true), Misfits(ends, _shapes[link], isStart: false));
        double expected = ExpectedMetres(link), least = double.PositiveInfinity;
        double[,] detours = new double[starts.Length, ends.Length];
        Berth[] likelyEnds = [.. ends.Where((_, end) => IsWorthTrying(ofEnd, end))];
        for (int start = 0; start < starts.Length; start++)
        {
            bool isTried = likelyEnds.Length > 0 && IsWorthTrying(ofStart, start);
            if (isTried)
                Explore(link, starts[start], likelyEnds, search, MisfitOfBreak / MisfitOfDetourMetre);
            for (int end = 0; end < ends.Length; end++)
            {
                detours[start, end] = isTried ? Math.Abs(search.CostTo(ends[end].Spot) - expected) : double.PositiveInfinity;
                least = Math.Min(least, detours[start, end]);
            }
        }

        var steps = new PairFit[starts.Length, ends.Length];
        for (int start = 0; start < starts.Length; start++)
        {
            for (int end = 0; end < ends.Length; end++)
            {
                bool isDriven = double.IsFinite(detours[start, end]);
                double ofDetour = isDriven ? Math.Min(MisfitOfBreak, (detours[start, end] - least) * MisfitOfDetourMetre) : MisfitOfBreak;
                steps[start, end] = new PairFit(ofStart[start] + ofEnd[end] + ofDetour, isDriven);
            }
        }

        return steps;

        static bool IsWorthTrying(double[] misfits, int berth) => misfits[berth] <= misfits.Min() + MisfitWorthTrying;
    }

    /// <summary>Searches until one of some berths is reached, and so many metres more.</summary>
    private void Explore(int link, Berth start, Berth[] ends, DriveSearch search, double metresMore)
    {
        double reach = (ExpectedMetres(link) * (_shapes[link] is null ? MostOfStraight : MostOfShape)) + SpareMetres;
        search.Begin(reach);
        search.Start(start.Spot);
        foreach (Berth end in ends)
            reach = Math.Min(reach, search.CostTo(end.Spot) + metresMore);
        while (search.TryEnter(out int way, out double cost) && cost <= reach)
        {
            search.DriveOn(way, cost);
            foreach (Berth end in ends)
                reach = end.Spot.Way == way ? Math.Min(reach, search.CostTo(end.Spot) + metresMore) : reach;
        }
    }

    /// <summary>Adds a pattern's departures to the berths that fit it best, if a drive leads to or from them.</summary>
    private void Count(Pattern pattern, PairFit[][,] steps, double[][] departures)
    {
        int[] stops = [.. pattern.Stops.Where((stop, at) => at == 0 || stop != pattern.Stops[at - 1])];
        double[][] misfits = Array.ConvertAll(stops, stop => new double[Near[stop].Length]);
        int[][] before = Array.ConvertAll(stops, stop => new int[Near[stop].Length]);
        for (int at = 1; at < stops.Length; at++)
        {
            PairFit[,] step = StepsTo(at);
            for (int end = 0; end < misfits[at].Length; end++)
            {
                for (int start = 0; start < misfits[at - 1].Length; start++)
                {
                    double misfit = misfits[at - 1][start] + step[start, end].Misfit;
                    if (start == 0 || misfit < misfits[at][end])
                        (misfits[at][end], before[at][end]) = (misfit, start);
                }
            }
        }

        bool isDrivenOn = false;
        for (int at = stops.Length - 1, berth = -1; at >= 0; at--)
        {
            if (misfits[at].Length == 0)
                continue;
            berth = berth >= 0 ? berth : Array.IndexOf(misfits[at], misfits[at].Min());
            int earlier = at > 0 && misfits[at - 1].Length > 0 ? before[at][berth] : -1;
            bool isDrivenTo = earlier >= 0 && StepsTo(at)[earlier, berth].IsDriven;
            departures[stops[at]][berth] += isDrivenTo || isDrivenOn ? pattern.Frequency : 0;
            (berth, isDrivenOn) = (earlier, isDrivenTo);
        }

        PairFit[,] StepsTo(int at) => steps[_today.IndexOf(stops[at - 1], stops[at])];
    }

    private Drive? DriveOf(int link, DriveSearch search)
    {
        Berth[] ends = Used[_today.Links[link].To];
        (Drive? best, double least) = (null, double.PositiveInfinity);
        foreach (Berth start in Used[_today.Links[link].From].Where(_ => ends.Length > 0))
        {
            Explore(link, start, ends, search, metresMore: 0);
            foreach (Berth end in ends.Where(end => search.CostTo(end.Spot) < least))
                (best, least) = (search.DriveTo(end.Spot), search.CostTo(end.Spot));
        }

        double expected = ExpectedMetres(link);
        bool leavesShape = _shapes[link] is not null && best is not null
            && Math.Abs(best.Metres - expected) > (ShapeTolerance * expected) + ShapeToleranceMetres;
        return leavesShape ? null : best;
    }

    private readonly record struct PairFit(double Misfit, bool IsDriven);
}
