using HpcTransit.Geometry;
using HpcTransit.Solving;

namespace HpcTransit.Streets;

/// <summary>A stop that a bus would come to next, and its way there.</summary>
internal sealed record NextStop(int Stop, Drive Drive);

/// <summary>
/// Finds the stops that a bus can reach from each, along a sensible way and without passing another. The search goes on past the stops
/// at a small toll, so a way that avoids them stands only if it is about as good as the best.
/// </summary>
internal sealed class NextStops
{
    // Costs are in metres of main road.
    private const double Reach = 8000, CornerCost = 40, PassingToll = 120;
    private const int MostFromABerth = 14;

    // A way may be this many times the straight line, and once round a block.
    private const double MostCircuity = 2, BlockMetres = 400;

    // On streets that have no bus today.
    private const double MostServiceRoadMetres = 100, MostResidentialMetres = 1000;

    // A stop is also passed on a carriageway that runs beside its own, as the lanes beside a busway do.
    private const double BesideMetres = 30, BesideCosine = 0.87;

    private readonly PlanePoint[] _stops;
    private readonly bool[] _mayGetLinks, _isServed;
    private readonly Carriageways _streets;
    private readonly Kerb[]?[] _kerbsOn;

    private NextStops(PlanePoint[] stops, bool[] mayGetLinks, StopPlacing placing, Carriageways streets, bool[] isServed)
    {
        (_stops, _mayGetLinks, _streets, _isServed) = (stops, mayGetLinks, streets, isServed);
        _kerbsOn = new Kerb[streets.All.Length][];
        IEnumerable<Kerb> kerbs = placing.Used.SelectMany((used, stop) => placing.Near[stop]
            .Where(berth => used.Contains(berth) || used.Any(own => RunsBeside(berth, own)))
            .Select(berth => new Kerb(stop, berth.Spot, used.Contains(berth))));
        foreach (IGrouping<int, Kerb> onWay in kerbs.GroupBy(kerb => kerb.Spot.Way))
            _kerbsOn[onWay.Key] = [.. onWay.OrderBy(kerb => kerb.Spot.Along)];
    }

    /// <summary>By stop. One that has two berths may list a stop twice.</summary>
    public static NextStop[][] Of(
        PlanePoint[] stops, bool[] mayGetLinks, StopPlacing placing, Carriageways streets, bool[] isServed, int threads)
    {
        var finder = new NextStops(stops, mayGetLinks, placing, streets, isServed);
        double[] ofMetre = [.. streets.All.Select((way, index) => CostOfMetre(way.Class, isServed[index]))];
        var costs = new DriveCosts(streets, ofMetre, CornerCost, uTurn: double.PositiveInfinity);
        using var team = new ScratchTeam<Trailing>(
            threads, () => new Trailing(new DriveSearch(streets, costs), new Trail[ofMetre.Length]));
        var next = new NextStop[stops.Length][];
        team.ForEach(stops.Length, (stop, scratch) =>
            next[stop] = mayGetLinks[stop] ? [.. placing.Used[stop].SelectMany(berth => finder.From(stop, berth.Spot, scratch))] : []);
        return next;
    }

    private static double CostOfMetre(RoadClass roads, bool isServed) => roads switch
    {
        RoadClass.Motorway => 0.7,
        RoadClass.Tertiary when !isServed => 1.15,
        RoadClass.Residential when !isServed => 1.7,
        RoadClass.Service => isServed ? 1.3 : 4,
        _ => 1,
    };

    private bool RunsBeside(Berth berth, Berth own)
    {
        Carriageway way = _streets.All[berth.Spot.Way];
        bool isAbreast = berth.Spot.Along > 0 && berth.Spot.Along < way.Metres;
        return isAbreast && way.Class != RoadClass.Motorway
            && berth.Point.DistanceTo(own.Point) <= BesideMetres && berth.Heading.Cosine(own.Heading) >= BesideCosine;
    }

    private List<NextStop> From(int stop, StreetSpot start, Trailing scratch)
    {
        (DriveSearch search, Trail[] trails) = scratch;
        List<NextStop> found = [];
        ReadOnlySpan<Kerb> own = _kerbsOn[start.Way];
        search.Begin(Reach);
        double dearestOpen = search.Start(start);
        if (Arrive(own[(own.IndexOf(new Kerb(stop, start, IsBerth: true)) + 1)..]))
            return found;
        while (found.Count < MostFromABerth && search.TryEnter(out int way, out double cost) && cost <= dearestOpen)
        {
            Trail trail = search.Before(way) == DriveSearch.Started ? default : trails[search.Before(way)];
            bool passesAStop = !trail.IsClosed && (way == start.Way || Arrive(_kerbsOn[way]));
            trails[way] = trail = trail.IsClosed || passesAStop ? trail with { IsClosed = true } : Extended(trail, way);
            double dearest = search.DriveOn(way, cost + (passesAStop ? PassingToll : 0));
            dearestOpen = trail.IsClosed ? dearestOpen : Math.Max(dearestOpen, dearest);
        }

        return found;

        // Notes the first of some stops ahead, and tells whether there is one.
        bool Arrive(ReadOnlySpan<Kerb> ahead)
        {
            double? firstAlong = null;
            foreach (Kerb kerb in ahead)
            {
                if (kerb.Stop == stop)
                    continue;
                if (kerb.Spot.Along > (firstAlong ??= kerb.Spot.Along) + BesideMetres)
                    break;
                if (!kerb.IsBerth)
                    continue;
                if (_mayGetLinks[kerb.Stop] && search.DriveTo(kerb.Spot) is var drive && IsDirect(drive, stop, kerb.Stop))
                    found.Add(new NextStop(kerb.Stop, drive));
                break;
            }

            return firstAlong is not null;
        }
    }

    private Trail Extended(Trail trail, int index)
    {
        Carriageway way = _streets.All[index];
        double share = trail.ShareOfSmallStreets + (_isServed[index] ? 0 : way.Class switch
        {
            RoadClass.Service => way.Metres / MostServiceRoadMetres,
            RoadClass.Residential => way.Metres / MostResidentialMetres,
            _ => 0,
        });
        return new Trail(share, IsClosed: share > 1);
    }

    private bool IsDirect(Drive drive, int from, int to) =>
        drive.Metres <= (MostCircuity * _stops[from].DistanceTo(_stops[to])) + BlockMetres;

    /// <summary>The way so far. It can give no link once it has passed a stop, or used all that is allowed of small streets.</summary>
    private readonly record struct Trail(double ShareOfSmallStreets, bool IsClosed);

    /// <summary>Where a carriageway passes a stop. Buses can call only if that is its berth.</summary>
    private readonly record struct Kerb(int Stop, StreetSpot Spot, bool IsBerth);

    private sealed record Trailing(DriveSearch Search, Trail[] Trails);
}
