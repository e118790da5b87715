using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>What a feed's buses do, rail left out.</summary>
internal sealed class TodayBuses
{
    // No bus is faster than this in a straight line, even if the timetable has rounded a minute away.
    private const double FastestKmh = 80, RoundingMinutes = 1;

    private readonly Network _network;
    private readonly Dictionary<(int From, int To), int> _indexOfLink;

    public TodayBuses(Scenario scenario)
    {
        _network = scenario.Network;
        Routes = [.. scenario.Today!.Lines.Where(line => line.Route?.IsBus != false)];
        Patterns = [.. Routes.SelectMany(line => line.Patterns).Where(pattern => pattern.Frequency > 0)];
        Links = [.. LinePatterns.MeanLinks(Patterns)];
        _indexOfLink = Links.Index().ToDictionary(link => (link.Item.From, link.Item.To), link => link.Index);
        MayGetLinks = StopsOpenToChange(scenario);
    }

    public Line[] Routes { get; }

    public Pattern[] Patterns { get; }

    /// <summary>The pairs of stops that buses join, at the mean time of all their departures.</summary>
    public Link[] Links { get; }

    /// <summary>By stop: whether a bus calls there, and it is in the study area or on a route that may change.</summary>
    public bool[] MayGetLinks { get; }

    /// <summary>The position in <see cref="Links"/>, or -1.</summary>
    public int IndexOf(int from, int to) => _indexOfLink.GetValueOrDefault((from, to), -1);

    public BusLink[][] LinksByStop()
    {
        ILookup<int, BusLink> links = Links.ToLookup(link => link.From, link => new BusLink(link.To, link.Minutes, KindOf(link)));
        return [.. MayGetLinks.Select((_, stop) => links[stop].ToArray())];
    }

    private BusLinkKind KindOf(Link link)
    {
        double metres = Distances.MetresAlong(_network.Coordinates, [.. _network.CourseOf(link)]);
        double reach = FastestKmh * Units.MetresPerKm * (link.Minutes + RoundingMinutes) / Units.MinutesPerHour;
        return metres > reach ? BusLinkKind.TooQuick : BusLinkKind.Today;
    }

    private bool[] StopsOpenToChange(Scenario scenario)
    {
        bool[] isOpen = new bool[scenario.Network.StopCount];
        var area = new Lazy<StudyArea>(() => new StudyArea(scenario.Zones!));
        ILookup<bool, Line> byKept = Routes.ToLookup(line => line.Route is { LeavesZones: true } && scenario.Study?.IsCutToZones != true);
        foreach (int stop in StopsOf(byKept[false]))
            isOpen[stop] = true;
        foreach (int stop in StopsOf(byKept[true]).Where(stop => !isOpen[stop]))
            isOpen[stop] = scenario.Network.Stops[stop].Position is { } place && area.Value.Holds(place);
        return isOpen;

        static IEnumerable<int> StopsOf(IEnumerable<Line> lines) =>
            lines.SelectMany(line => line.Patterns).SelectMany(pattern => pattern.Stops).Distinct();
    }
}
