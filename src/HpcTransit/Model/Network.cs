namespace HpcTransit.Model;

/// <summary>Stops and the links between them. Immutable, and valid once built.</summary>
public sealed class Network
{
    private readonly Dictionary<string, int> _indexById = new(StringComparer.Ordinal);
    private readonly Arc[][] _arcs;
    private readonly Lazy<Hop[][]> _hops;

    /// <summary>Builds a network. Of several links in one direction between two stops, the quickest counts.</summary>
    /// <exception cref="InputException">An id stands twice, or a link's ends, time or length are out of range.</exception>
    public Network(IEnumerable<Stop> stops, IEnumerable<Link> links, CoordinateKind coordinates = CoordinateKind.None)
    {
        Stops = [.. stops];
        Links = [.. links];
        Coordinates = coordinates;
        IsDirected = Links.Count > 0 && Links.All(link => link.IsDirected);
        foreach (Stop stop in Stops)
        {
            if (!_indexById.TryAdd(stop.Id, _indexById.Count))
                throw new InputException($"Stop '{stop.Id}' is listed twice.");
        }

        foreach (Link link in Links)
            Validate(link);
        _arcs = ArcTable.Build(Stops.Count, Links);
        _hops = new Lazy<Hop[][]>(() => HopTable.Build(this));
    }

    /// <summary>The stops, in input order.</summary>
    public IReadOnlyList<Stop> Stops { get; }

    /// <summary>The links as given.</summary>
    public IReadOnlyList<Link> Links { get; }

    /// <summary>What the positions of stops and the geometry of links mean.</summary>
    public CoordinateKind Coordinates { get; }

    internal int StopCount => _arcs.Length;

    /// <summary>Whether every link is one-way. Line planning then runs each pool line one way, as given.</summary>
    internal bool IsDirected { get; }

    /// <summary>The number of links as users count them: both directions between two stops are one.</summary>
    internal int JoinedPairCount => Links.Where(link => link.From != link.To)
        .DistinctBy(link => ((long)Math.Min(link.From, link.To) * StopCount) + Math.Max(link.From, link.To)).Count();

    /// <summary>The network before <see cref="WithTimes"/>, if that made this one. Its times stand in for missing lengths.</summary>
    internal Network? AsGiven { get; private init; }

    /// <summary>The index of the stop with this id, or -1.</summary>
    public int IndexOf(string id) => _indexById.GetValueOrDefault(id, -1);

    /// <summary>The same network with each link's time multiplied by a factor and a dwell time added. No length changes.</summary>
    public Network WithTimes(double factor, double dwellMinutes)
    {
        Require.Positive(factor, "--time-factor");
        Require.AtLeast(dwellMinutes, 0, "--dwell");
        return new Network(Stops, Links.Select(link => link with { Minutes = (link.Minutes * factor) + dwellMinutes }), Coordinates)
        {
            AsGiven = AsGiven ?? this,
        };
    }

    /// <summary>The links, each with a length: its own, or else its time as given at a speed.</summary>
    internal IEnumerable<Link> MeasuredLinks(double speedKmh) => Links.Zip((AsGiven ?? this).Links, (link, given) =>
        link.LengthKm is null ? link with { LengthKm = given.Minutes / Units.MinutesPerHour * speedKmh } : link);

    /// <summary>A hop from a stop. Where its times no longer tell a missing length, that is filled in from those given.</summary>
    internal Hop Measured(int from, Hop hop, double speedKmh)
    {
        return AsGiven?.FindHop(from, hop.To) is { } given
            ? hop with { Metres = hop.Metres ?? MetresIn(given.Seconds), ReturnMetres = hop.ReturnMetres ?? MetresIn(given.ReturnSeconds) }
            : hop;

        int MetresIn(int seconds) => Units.Metres(seconds / Units.SecondsPerMinute / Units.MinutesPerHour * speedKmh);
    }

    /// <summary>How messages name a link or a pair.</summary>
    internal string NameOf(int from, int to) => $"{Stops[from].Id}-{Stops[to].Id}";

    /// <summary>A link's geometry, or else those of its ends that have a position.</summary>
    internal IEnumerable<Coordinate> CourseOf(Link link) =>
        link.Geometry.Count > 1 ? link.Geometry : new[] { Stops[link.From].Position, Stops[link.To].Position }.OfType<Coordinate>();

    /// <summary>The ways out of a stop, by rising index of their end.</summary>
    internal ReadOnlySpan<Arc> ArcsFrom(int stop) => _arcs[stop];

    /// <summary>The steps a line can take from a stop, by rising index of their end.</summary>
    internal ReadOnlySpan<Hop> HopsFrom(int stop) => _hops.Value[stop];

    internal Arc? FindArc(int from, int to)
    {
        foreach (Arc arc in _arcs[from])
        {
            if (arc.To == to)
                return arc;
        }

        return null;
    }

    internal Hop? FindHop(int from, int to)
    {
        foreach (Hop hop in HopsFrom(from))
        {
            if (hop.To == to)
                return hop;
        }

        return null;
    }

    private void Validate(Link link)
    {
        if ((uint)link.From >= Stops.Count || (uint)link.To >= Stops.Count)
            throw new InputException($"A link joins stop indices {link.From} and {link.To}, but there are {Stops.Count} stops.");
        if (link.Minutes is >= 0 and <= Limits.LinkMinutes && link.LengthKm is null or (>= 0 and <= Limits.LinkKm))
            return;
        string name = $"the link from '{Stops[link.From].Id}' to '{Stops[link.To].Id}'";
        Require.Between(link.Minutes, 0, Limits.LinkMinutes, $"The minutes of {name}");
        Require.Between(link.LengthKm, 0, Limits.LinkKm, $"The km of {name}");
    }
}
