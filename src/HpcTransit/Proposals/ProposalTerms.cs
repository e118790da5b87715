using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Proposals;

/// <summary>
/// The terms of a redesign, which the search and the checker both go by: what may change, what a line costs, and which lines a planner
/// would sign. A line is given as the stops of its patterns, on a graph as both its ways. Any thread may ask.
/// </summary>
internal sealed class ProposalTerms
{
    private const double UsualFrequency = 2, ThinFrequency = 1;

    private readonly Scenario _scenario;
    private readonly KeptRoutes _routes;
    private readonly RouteIndex _open;

    // Today alone is checked without them, which on a city's streets saves seconds.
    private readonly Lazy<BusWays> _ways;
    private readonly Lazy<ShapeRules> _shapes;
    private readonly Lazy<StopBars> _bars;

    /// <exception cref="InputException">A line to keep is none of the feed's routes, or a line on a graph has no frequency.</exception>
    public ProposalTerms(Scenario scenario, ProposalLimits limits, int threads)
    {
        (_scenario, LayoverMinutes, Today) = (scenario, limits.LayoverMinutes, scenario.Today ?? limits.Baseline);
        _routes = new KeptRoutes(scenario, Today, limits.KeptLines);
        _open = new RouteIndex(Open, scenario.Network.StopCount);
        _ways = new(() => BusWays.Of(scenario, threads));
        _shapes = new(() => new ShapeRules(scenario, Ways, limits, _routes, _open));
        _bars = new(() => new StopBars(_routes.InOrder, scenario.Network.StopCount));
        TodayBusHours = Open.Sum(BusHoursOf);
        KeptInBudget = Enumerable.Range(0, Kept.Count)
            .Where(kept => KeptReasons[kept] == KeptReason.Added || (KeptReasons[kept] == KeptReason.Named && limits.MaxFleet is not null))
            .Sum(BusesOfKept);
        Budget = (limits.MaxFleet ?? (Today is null ? (double?)null : TodayBusHours)) - KeptInBudget;
        UsualMinFrequency = 2 * Open.Count(IsThin) > Open.Count ? ThinFrequency : UsualFrequency;
    }

    public BusWays Ways => _ways.Value;

    public StopBars Bars => _bars.Value;

    /// <summary>The feed's, or the baseline.</summary>
    public Plan? Today { get; }

    /// <summary>Rail, the routes that leave the zones, and those of <c>--keep</c>, as they run. They have patterns.</summary>
    public IReadOnlyList<Line> Kept => _routes.Kept;

    /// <summary>For each of <see cref="Kept"/>.</summary>
    public IReadOnlyList<KeptReason> KeptReasons => _routes.Reasons;

    /// <summary>The kept lines that count towards <c>--count</c>: those of <c>--keep</c>.</summary>
    public IReadOnlyList<Line> CountedKept => [.. Kept.Where((_, kept) => KeptReasons[kept] is KeptReason.Named or KeptReason.Added)];

    /// <summary>Today's routes that may change, as they run. They have patterns.</summary>
    public IReadOnlyList<Line> Open => _routes.Open;

    /// <summary>Of <see cref="Open"/>.</summary>
    public double TodayBusHours { get; }

    /// <summary>The buses for all but <see cref="Kept"/>, which may be negative; null with neither a today nor a fleet.</summary>
    public double? Budget { get; }

    /// <summary>The buses of kept lines that were taken off the budget.</summary>
    public double KeptInBudget { get; }

    /// <summary>Whether a proposal must be no worse than today, and strand next to nobody.</summary>
    public bool HasTodaysBudget => Today is not null && Tolerance.IsAtMost(TodayBusHours, Budget!.Value);

    /// <summary>2, or 1 where most of the open routes run less often.</summary>
    public double UsualMinFrequency { get; }

    public double LayoverMinutes { get; }

    /// <summary>With layovers, and no empty running.</summary>
    public double BusHoursOf(Line line) => BusCounts.InService(PatternsOf(line), LayoverMinutes);

    /// <summary>Its bus-hours of today, or whole buses for a line that today does not run.</summary>
    public double BusesOfKept(int kept) =>
        KeptReasons[kept] == KeptReason.Added ? BusCounts.Whole(BusHoursOf(Kept[kept])) : BusHoursOf(Kept[kept]);

    /// <summary>An open route as a proposal holds it when it is left as it is.</summary>
    public Line AtMeanTimes(Line route) => new(route.Stops)
    {
        Name = route.Name,
        Route = route.Route,
        Frequency = route.Frequency,
        Patterns = [.. PatternsOf(route).Select(pattern => pattern with { Minutes = MinutesOver([.. pattern.Stops]) ?? pattern.Minutes })],
    };

    /// <summary>The links' minutes from the first stop to each; null if a link is missing.</summary>
    public double[]? MinutesOver(int[] stops)
    {
        double[] minutes = new double[stops.Length];
        for (int at = 1; at < stops.Length; at++)
            minutes[at] = minutes[at - 1] + SectionMinutes(stops, at);
        if (_open.Find(stops) is var course and not RouteIndex.None)
            ArriveBeforeHalts(minutes, _open.PatternOf(course));
        return double.IsFinite(minutes[^1]) ? minutes : null;
    }

    /// <summary>The links' times, the layovers, and the empty runs from each pattern to the next; infinity if there is no way.</summary>
    public double RoundMinutes(int[][] patterns)
    {
        double minutes = TurningMinutes(patterns);
        foreach (int[] stops in patterns)
        {
            for (int at = 1; at < stops.Length; at++)
                minutes += SectionMinutes(stops, at);
        }

        return minutes;
    }

    /// <summary>The part of a round that carries nobody: layovers and empty runs.</summary>
    public double TurningMinutes(int[][] patterns)
    {
        double minutes = 0;
        for (int at = 0; at < patterns.Length; at++)
            minutes += LayoverMinutes + Ways.EmptyMinutes(patterns[at][^1], patterns[(at + 1) % patterns.Length][0]);
        return minutes;
    }

    /// <summary>A round at the links' times, with today's bars and course where a pattern is today's. On a graph, a two-way line.</summary>
    /// <exception cref="InputException">Two stops in a row have no link.</exception>
    public Line LineOf(int[][] patterns, double frequency) => new(patterns[0])
    {
        Frequency = frequency,
        Patterns = Ways.IsTwoWay ? [] : [.. patterns.Select(stops => PatternOf(stops, frequency))],
    };

    /// <summary>The number of the open routes' course with just these stops, or <see cref="RouteIndex.None"/>.</summary>
    public int CourseOf(int[] stops) => _open.Find(stops);

    /// <summary>Whether a pattern ends near its start, and so needs no way back.</summary>
    public bool IsLoop(int[] stops) => _shapes.Value.IsLoop(stops);

    /// <summary>
    /// Null if a planner would sign the round and it keeps the limits on shape; else why not, to follow the line's name. Today's
    /// patterns are exempt, and so is a round made of one route's. Running times, by pattern, stand in for the links' where given.
    /// </summary>
    public string? ShapeFault(int[][] patterns, double[]? runningMinutes = null) => _shapes.Value.FaultOf(patterns, runningMinutes);

    /// <summary>The part of <see cref="ShapeFault"/> that <c>--max-detour</c> asks for.</summary>
    public string? DetourFault(int[] stops, double minutes) => _shapes.Value.DetourFault(stops, minutes);

    /// <summary>Whether they share nearly all the stops of the longer, and are not both made of today's patterns.</summary>
    public bool AreNearlySame(int[][] one, int[][] other) => _shapes.Value.AreNearlySame(one, other);

    /// <summary>Matches the lines that are not kept with the open routes, by their stops alone.</summary>
    public RouteMatch Match(IReadOnlyList<int[][]> lines, RouteClaim[]? claims = null) => new(_open, lines, claims);

    /// <summary>What each line of a whole plan is.</summary>
    public PlanRoles RolesOf(Plan plan) => new(plan.Lines, LinePatterns.Of(plan, _scenario), Kept, _open);

    /// <summary>How messages call a route of today, or a kept line.</summary>
    public string NameOf(Line route) => _routes.NameOf(route);

    /// <summary>These lines and the kept ones, with today's numbers and routes, in today's order and then the new lines.</summary>
    public Plan Named(IEnumerable<Line> lines, string title)
    {
        Line[] all = [.. Kept.Concat(lines).Select(PlainOnGraph)];
        return new Plan(LineNumbers.Give(all, RolesOf(new Plan(all)), _routes), title);
    }

    /// <summary>Whether even its busiest section has fewer departures than is usual.</summary>
    private static bool IsThin(Line route) => route.Patterns
        .SelectMany(pattern => pattern.Stops.Zip(pattern.Stops.Skip(1)).Distinct().Select(section => (section, pattern.Frequency)))
        .GroupBy(run => run.section).All(runs => !Tolerance.IsAtMost(UsualFrequency, runs.Sum(run => run.Frequency)));

    /// <summary>A link includes the halt at its end. Where today lists that as two calls, the first is earlier by so much.</summary>
    private static void ArriveBeforeHalts(double[] minutes, Pattern today)
    {
        double[] leaving = LinePatterns.LeavingMinutes(today);
        for (int at = 1; at < minutes.Length; at++)
            minutes[at] = Math.Max(minutes[at - 1], minutes[at] - (leaving[at] - today.Minutes[at]));
    }

    private IReadOnlyList<Pattern> PatternsOf(Line line) =>
        line.Patterns.Count > 0 ? line.Patterns : LinePatterns.Of(new Plan([line]), _scenario)[0];

    private double SectionMinutes(int[] stops, int at) => Ways.Find(stops[at - 1], stops[at])?.Minutes ?? MinutesWithoutLink(stops, at);

    // A feed may list a halt as two calls, and a pattern that never runs makes no links.
    private double MinutesWithoutLink(int[] stops, int at)
    {
        int course = _open.Find(stops);
        if (course == RouteIndex.None)
            return stops[at - 1] == stops[at] ? 0 : double.PositiveInfinity;
        double[] leaving = LinePatterns.LeavingMinutes(_open.PatternOf(course));
        return leaving[at] - leaving[at - 1];
    }

    private Pattern PatternOf(int[] stops, double frequency)
    {
        double[] minutes = MinutesOver(stops) ?? throw NoLink(stops);
        if (_open.Find(stops) is var course and not RouteIndex.None)
            return _open.PatternOf(course) with { Minutes = minutes, Frequency = frequency };
        return new Pattern([.. stops], minutes, frequency)
        {
            NoBoarding = [.. Enumerable.Range(0, stops.Length).Where(at => Bars.BarsBoarding(stops, at))],
            NoAlighting = [.. Enumerable.Range(0, stops.Length).Where(at => Bars.BarsAlighting(stops, at))],
            Course = Ways.CourseOf(stops),
        };
    }

    private InputException NoLink(int[] stops)
    {
        int at = Enumerable.Range(1, stops.Length - 1).First(at => !double.IsFinite(SectionMinutes(stops, at)));
        return new InputException($"No bus can run the link {_scenario.Network.NameOf(stops[at - 1], stops[at])}.");
    }

    private Line PlainOnGraph(Line line) => _scenario.Today is null && line.Patterns is [var there, var back]
        && there.Frequency == back.Frequency && there.Stops.SequenceEqual(back.Stops.Reverse())
            ? new Line(there.Stops) { Name = line.Name, Route = line.Route, Frequency = there.Frequency }
            : line;
}
