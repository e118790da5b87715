using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Proposals;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>The lines that a step takes out of a plan, and the plain ways to put them back: on the same courses, or on today's.</summary>
internal sealed class RefitFocus
{
    // The shares of steps that take out no line, to open one, and two.
    private const double OpenShare = 0.1, PairShare = 0.25;

    private readonly RedesignProblem _problem;
    private readonly int[] _routeOfLine;
    private readonly int _route = RouteMatch.NoRoute;

    /// <param name="problem">The city.</param>
    /// <param name="plan">The lines to choose from.</param>
    /// <param name="match">What they are to today's routes.</param>
    /// <param name="areChangesFew">Whether the lines that have changed deserve half of all steps.</param>
    /// <param name="random">The draws.</param>
    public RefitFocus(RedesignProblem problem, RunningLine[] plan, RouteMatch match, bool areChangesFew, ref SeededRandom random)
    {
        (_problem, _routeOfLine) = (problem, match.RouteOfLine);
        int[] all = [.. Enumerable.Range(0, plan.Length)], taken = [];
        int[] changed = Array.FindAll(all, line => _routeOfLine[line] == RouteMatch.NoRoute || !match.KeepsCourse(_routeOfLine[line]));
        if (plan.Length > 0 && !random.Chance(OpenShare))
        {
            int first = Draw(plan, areChangesFew && changed.Length > 0 && random.Chance(0.5) ? changed : all, ref random);
            int route = _routeOfLine[first];
            int[] ofRoute = route == RouteMatch.NoRoute ? [first] : Array.FindAll(all, line => _routeOfLine[line] == route);
            taken = plan.Length > 1 && random.Chance(PairShare) ? [first, Neighbour(plan, first, ref random)]
                : random.Chance(0.5) ? ofRoute
                : [first];
            _route = taken.SequenceEqual(ofRoute) ? route : RouteMatch.NoRoute;
        }

        Lines = Array.ConvertAll(taken, line => plan[line]);
        Rest = [.. all.Except(taken).Select(line => plan[line])];
        HasChange = taken.Any(changed.Contains);
    }

    /// <summary>Whether one of its lines already counts as a change.</summary>
    public bool HasChange { get; }

    public RunningLine[] Lines { get; }

    public RunningLine[] Rest { get; }

    /// <summary>The lines as rounds, from which variants can be drawn; null if they are more than two.</summary>
    public RunningLine[]? Rounds
    {
        get
        {
            RunningLine[] rounds = [.. Lines.SelectMany(line => AsRounds(line, line.Cost) ?? [])];
            return rounds.Length <= 2 ? rounds : null;
        }
    }

    /// <summary>The same lines with other buses, or as they run today.</summary>
    public IEnumerable<RunningLine[]> Retimings()
    {
        List<RunningLine[]?> found = [];
        if (Lines is [var one, var other])
        {
            found.AddRange([AsRounds(one, one.Cost + (other.Cost / 2)), AsRounds(other, other.Cost + (one.Cost / 2))]);
            found.AddRange([Shifted(one, other), Shifted(other, one)]);
        }
        else if (Lines is [var only])
        {
            double leap = Math.Max(2, only.Cost / 4);
            found.AddRange(((double[])[0, -1, 1, -leap, leap]).Select(more => AsRounds(only, only.Cost + more)));
        }

        if (_route != RouteMatch.NoRoute)
            found.AddRange(AsToday(_route, Lines.Sum(line => line.Cost)));
        return found.OfType<RunningLine[]>();
    }

    /// <summary>Where no line was taken out: the routes of today that have gone, each as it was and retimed.</summary>
    public IEnumerable<RunningLine[]> Revivals() => Lines.Length > 0
        ? []
        : Enumerable.Range(0, _problem.Untouched.Length).Except(_routeOfLine)
            .SelectMany(route => AsToday(route, _problem.Untouched[route].BusHours)).OfType<RunningLine[]>();

    /// <summary>A route left as it is, and retimed with so many buses.</summary>
    private RunningLine[]?[] AsToday(int route, double buses) =>
        [[new RunningLine(_problem.Untouched[route], 0)], _problem.Running(_problem.RoundsOfRoute[route], buses)];

    private RunningLine[]? Shifted(RunningLine giver, RunningLine taker) =>
        AsRounds(giver, giver.Cost - 1) is { } fewer && AsRounds(taker, taker.Cost + 1) is { } more ? [.. fewer, .. more] : null;

    private RunningLine[]? AsRounds(RunningLine line, double buses) =>
        _problem.Running(line.Itinerary.UntouchedRoute is { } route ? _problem.RoundsOfRoute[route] : [line.Itinerary], buses);

    /// <summary>One of some lines, those with more buses a little more often.</summary>
    private static int Draw(RunningLine[] plan, int[] lines, ref SeededRandom random)
    {
        (int one, int other) = (lines[random.Next(lines.Length)], lines[random.Next(lines.Length)]);
        return plan[other].Cost > plan[one].Cost && random.Chance(0.5) ? other : one;
    }

    /// <summary>Another line, the likelier the more stops it shares with this one.</summary>
    private static int Neighbour(RunningLine[] plan, int line, ref SeededRandom random)
    {
        int[] stops = plan[line].Itinerary.Patterns[0];
        int other = line;
        for (int tries = 0; tries < 4 * plan.Length; tries++)
        {
            other = (line + 1 + random.Next(plan.Length - 1)) % plan.Length;
            int stop = stops[random.Next(stops.Length)];
            if (Array.Exists(plan[other].Itinerary.Patterns, pattern => pattern.Contains(stop)))
                break;
        }

        return other;
    }
}
