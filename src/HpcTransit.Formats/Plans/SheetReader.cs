using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Formats.Plans;

/// <summary>
/// Makes a plan of a sheet's rows. Those that give just a route of today are that route, those of a kept route are one line at its
/// own times, and any other row is a round.
/// </summary>
internal sealed class SheetReader
{
    private readonly Scenario _scenario;
    private readonly ReadContext _context;
    private readonly ProposalTerms _terms;
    private readonly Line[] _routes;

    public SheetReader(Scenario scenario, PlanRules rules, ReadContext context)
    {
        (_scenario, _context) = (scenario, context);
        _terms = TermsOf.Design(scenario, rules, context.Options.Threads);
        _routes = [.. _terms.Kept, .. _terms.Open];
    }

    public Plan Read(SheetRow[] rows, string title)
    {
        var courses = new SheetCourses(_scenario, _terms);
        SheetRow[] named = [.. WithTodaysNames(rows)];
        List<RowRun> left = [.. named.Select(row => (row, route: RouteOf(row, named)))
            .Select(entry => new RowRun(entry.row, entry.route, courses.Of(entry.row, entry.route)))];
        List<(RowRun First, Line Route)> same = TakeRoutesAsTheyAre(left);
        bool isToday = left.Count == 0 && same.Count == _routes.Length;
        ILookup<bool, RowRun> byKept = left.ToLookup(run =>
            _scenario.Today is not null && _terms.Kept.Contains(run.Route) && !same.Exists(entry => entry.Route == run.Route));
        IEnumerable<(RowRun First, Line Line)> lines =
        [
            .. same.Select(entry => (entry.First, LeftAsItIs(entry.Route, entry.First, isToday))),
            .. byKept[true].GroupBy(run => run.Route!).Select(runs => (runs.First(), Altered(runs.Key, runs))),
            .. byKept[false].Select(run => (run, RoundOf(run))),
        ];
        WarnOfLostWaysBack(left, same);
        return WithRoutes(new Plan(lines.OrderBy(line => line.First.Row.Source.Line).Select(line => line.Line), title));
    }

    private static Line Named(IReadOnlyList<Pattern> patterns, string? name, FeedRoute? route) =>
        new(patterns[0].Stops) { Name = name, Route = route, Frequency = patterns[0].Frequency, Patterns = patterns };

    /// <summary>The runs that together give each of a route's patterns once, at its frequency; null if they do not.</summary>
    private static List<RowRun>? RunsGiving(Line route, IEnumerable<RowRun> runs)
    {
        (List<Pattern> wanted, List<RowRun> giving) = ([.. route.Patterns], []);
        foreach (RowRun run in runs)
        {
            List<Pattern> rest = [.. wanted];
            if (run.Ways.All(stops => rest.Find(own => own.Stops.SequenceEqual(stops) && run.Row.Headway.Means(own.Frequency)) is { } given
                && rest.Remove(given)))
            {
                wanted = rest;
                giving.Add(run);
            }
        }

        return wanted.Count == 0 ? giving : null;
    }

    // A spreadsheet writes line 007 as 7.
    private IEnumerable<SheetRow> WithTodaysNames(SheetRow[] rows)
    {
        var absent = new IdIndex([.. _routes.Select(route => route.Name).Except(rows.Select(row => row.Name)).OfType<string>()], _context);
        return rows.Select(row => row.Name is { } name && absent.Knows(name) && !_routes.Any(route => route.Name == name)
            ? row with { Name = absent.Ids[absent.Require(name, row.Source.File, row.Source.Line)] }
            : row);
    }

    /// <summary>Of the routes with its name, that which has most of its stops. Rail is known under any name.</summary>
    private Line? RouteOf(SheetRow row, SheetRow[] all) => _routes
        .Where(route => route.Name == row.Name && row.Name is not null)
        .Select(route => (route, Shared: row.Out.Intersect(route.Patterns.SelectMany(pattern => pattern.Stops)).Count()))
        .Where(entry => entry.Shared > (entry.route.Route?.IsBus == false ? 1 : 0))
        .OrderByDescending(entry => entry.Shared).Select(entry => entry.route).FirstOrDefault()
        ?? Array.Find(_routes, route => route.Route?.IsBus == false && route.Patterns.Any(own => own.Stops.SequenceEqual(row.Out))
            && !IsBusBeside(route, row, all));

    /// <summary>Trams and buses may share stops. Where the tram has rows under its own name, one that a bus can run is a bus.</summary>
    private bool IsBusBeside(Line rail, SheetRow row, SheetRow[] all) =>
        all.Any(other => other.Name == rail.Name) && _terms.MinutesOver(row.Out) is not null;

    private List<(RowRun First, Line Route)> TakeRoutesAsTheyAre(List<RowRun> left)
    {
        List<(RowRun First, Line Route)> same = [];
        foreach (bool needsName in (bool[])[true, false])
        {
            foreach (Line route in _routes.Except(same.Select(entry => entry.Route)).ToArray())
            {
                // A copy of a route under a new name is not that route, if the route itself still has rows.
                bool hasOwnRows = left.Exists(run => run.Row.Name == route.Name && run.Route == route);
                List<RowRun>? runs = left.GroupBy(run => run.Row.Name).Where(rows => needsName ? rows.Key == route.Name : !hasOwnRows)
                    .Select(rows => RunsGiving(route, rows)).FirstOrDefault(found => found is not null);

                // A further row is a round of buses, which a train's cannot be.
                if (runs is null || (route.Route?.IsBus == false && left.Except(runs).Any(run => run.Route == route)))
                    continue;
                left.RemoveAll(runs.Contains);
                same.Add((runs[0], route));
            }
        }

        return same;
    }

    private Line LeftAsItIs(Line route, RowRun first, bool isToday) => IsTwoWay(first) && route.Patterns.Count == first.Ways.Length
        ? new Line(first.Ways[0]) { Name = first.Row.Name ?? route.Name, Frequency = route.Patterns[0].Frequency }
        : Named(
            (isToday || _terms.Kept.Contains(route) ? route : _terms.AtMeanTimes(route)).Patterns,
            first.Row.Name ?? route.Name, route.Route);

    private Line Altered(Line route, IEnumerable<RowRun> runs) => Named(
        [.. runs.SelectMany(run => run.Ways.Select(stops =>
        {
            Pattern? own = SheetCourses.StretchOf(route, stops) is { } stretch && stretch.Stops.SequenceEqual(stops) ? stretch : null;
            bool isWhole = own is not null && route.Patterns.Contains(own);
            double frequency = isWhole && run.Row.Headway.Means(own!.Frequency) ? own.Frequency : run.Row.Headway.FrequencyOn(null);
            return isWhole || route.Route?.IsBus == false
                ? (own ?? throw run.Row.Source.Error($"line '{route.Name}' takes no new course.")) with { Frequency = frequency }
                : _terms.LineOf([stops], frequency).Patterns[0];
        }))],
        runs.First().Row.Name ?? route.Name, route.Route);

    private Line RoundOf(RowRun run)
    {
        if (run.Ways.Any(stops => _terms.MinutesOver(stops) is null))
            throw run.Row.Source.Error("no bus can run this course. For a line that is no bus, give the name that it has today.");
        double frequency = run.Row.Headway.FrequencyOn(_terms.RoundMinutes(run.Ways));
        return IsTwoWay(run)
            ? new Line(run.Ways[0]) { Name = run.Row.Name, Frequency = frequency }
            : Named(
                _scenario.Today is null
                    ? [.. run.Ways.Select(stops => new Pattern(stops, _terms.MinutesOver(stops)!, frequency))]
                    : _terms.LineOf(run.Ways, frequency).Patterns,
                run.Row.Name, _terms.Kept.Contains(run.Route) ? null : run.Route?.Route);
    }

    private bool IsTwoWay(RowRun run) =>
        _scenario.Today is null && run.Ways is [var there, var back] && there.Reverse().SequenceEqual(back);

    // A planner who clears the way back may expect it to be found again.
    private void WarnOfLostWaysBack(List<RowRun> altered, List<(RowRun First, Line Route)> same)
    {
        foreach (IGrouping<Line?, RowRun> runs in altered.GroupBy(run => run.Route).Where(runs => runs.Key?.Patterns.Count > 1))
        {
            if (runs.ToArray() is [{ Ways: [var lone], Row.Back: null } run] && !same.Exists(entry => entry.Route == runs.Key)
                && !_terms.IsLoop(lone))
            {
                _context.Warn(run.Row.Source.Error(
                    $"line '{run.Row.Name}' runs one way only, as its way out is one of today's and no way back is listed.").Message);
            }
        }
    }

    /// <summary>Gives each line the route that it carries on, whatever it is called, so that an export finds that.</summary>
    private Plan WithRoutes(Plan plan) => _scenario.Today is null ? plan : new Plan(
        plan.Lines.Zip(_terms.RolesOf(plan).RouteOfLine, (line, route) =>
            route == RouteMatch.NoRoute ? line : Named(line.Patterns, line.Name ?? _terms.Open[route].Name, _terms.Open[route].Route)),
        plan.Title);

    /// <summary>A row, the route that it names, and the stops of its one or two patterns.</summary>
    private sealed record RowRun(SheetRow Row, Line? Route, int[][] Ways);
}
