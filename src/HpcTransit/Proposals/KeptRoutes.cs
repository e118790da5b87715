using HpcTransit.Model;

namespace HpcTransit.Proposals;

/// <summary>Why a line must stay as it is.</summary>
internal enum KeptReason
{
    Rail,
    LeavesZones,

    /// <summary>It is one of today's, and <c>--keep</c> names it.</summary>
    Named,

    /// <summary>On a graph: <c>--keep</c> gives it, and today does not run it.</summary>
    Added,
}

/// <summary>Parts today's routes into those that are kept and those that may change. All have patterns, on a graph too.</summary>
internal sealed class KeptRoutes
{
    private readonly Scenario _scenario;

    /// <exception cref="InputException">A line to keep is none of the feed's routes, or has no frequency on a graph.</exception>
    public KeptRoutes(Scenario scenario, Plan? today, IReadOnlyList<Line> toKeep)
    {
        _scenario = scenario;
        Line[] routes = today is null ? [] : WithPatterns(today);
        HashSet<Line> named = [];
        List<Line> added = [];
        foreach (Line line in toKeep)
        {
            Line[] found = scenario.Today is null ? [.. routes.Where(route => IsOnGraph(line, route)).Take(1)] : InFeed(line, routes);
            named.UnionWith(found);
            if (found.Length > 0 || added.Exists(line.SameRouteAs))
                continue;
            Require.That(
                line.Frequency is not null || line.Patterns.Count > 0,
                $"The kept line {NameOf(line)} has no frequency. In the file of --keep, the departures an hour follow the lines.");
            added.Add(line);
        }

        (Line Route, KeptReason? Reason)[] all =
        [
            .. WithPatterns(new Plan(added)).Select(line => (line, (KeptReason?)KeptReason.Added)),
            .. routes.Select(route => (route, ReasonOfFeed(route) ?? (named.Contains(route) ? KeptReason.Named : null))),
        ];
        InOrder = [.. all.Select(entry => entry.Route)];
        Open = [.. all.Where(entry => entry.Reason is null).Select(entry => entry.Route)];
        Kept = [.. all.Where(entry => entry.Reason is not null).Select(entry => entry.Route)];
        Reasons = [.. all.Select(entry => entry.Reason).OfType<KeptReason>()];
    }

    /// <summary>The added lines, then today's routes.</summary>
    public Line[] InOrder { get; }

    public Line[] Open { get; }

    public Line[] Kept { get; }

    /// <summary>For each of <see cref="Kept"/>.</summary>
    public KeptReason[] Reasons { get; }

    /// <summary>How messages call a route: by its name, else its id, else its stops.</summary>
    public string NameOf(Line route) =>
        route.Name ?? route.Route?.Id ?? string.Join('-', route.Stops.Select(stop => _scenario.Network.Stops[stop].Id));

    private static bool IsOnGraph(Line line, Line route) =>
        line.SameRouteAs(route) && (line.Frequency is not { } frequency || Tolerance.AreEqual(frequency, route.Patterns[0].Frequency));

    private Line[] InFeed(Line line, Line[] routes)
    {
        Func<Line, bool>[] tests =
        [
            route => route == line,
            route => line.Route is not null && route.Route?.Id == line.Route.Id,
            route => line.Name is not null && route.Name == line.Name,
            route => route.Patterns.Any(pattern => pattern.Stops.SequenceEqual(line.Stops)),
        ];
        return tests.Select(test => routes.Where(test).ToArray()).FirstOrDefault(found => found.Length > 0)
            ?? throw new InputException($"--keep holds {NameOf(line)}, which is none of the routes that run in the period.");
    }

    private KeptReason? ReasonOfFeed(Line route) => route.Route switch
    {
        _ when _scenario.Today is null => null,
        { IsBus: false } => KeptReason.Rail,
        { LeavesZones: true } when _scenario.Study?.IsCutToZones != true => KeptReason.LeavesZones,
        _ => null,
    };

    // A line that follows no link has no patterns, and is no service.
    private Line[] WithPatterns(Plan plan) => [.. plan.Lines
        .Zip(LinePatterns.Of(plan, _scenario), (line, patterns) => line.Patterns.Count > 0
            ? line
            : new Line(line.Stops) { Name = line.Name, Frequency = line.Frequency, Route = line.Route, Patterns = patterns })
        .Where(line => line.Patterns.Count > 0)];
}
