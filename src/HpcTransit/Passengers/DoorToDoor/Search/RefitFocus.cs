using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>The lines that a step takes out of a plan, and the plain ways to put them back: on the same courses, or on today's.</summary>
internal sealed class RefitFocus
{
    private static readonly double OpenShare = Knobs.Of("OPEN", 0.1), PairShare = Knobs.Of("PAIR", 0.25);

    private readonly RedesignProblem _problem;
    private readonly int[] _routeOfLine;
    private readonly int _route = -1;

    public RefitFocus(RedesignProblem problem, RunningLine[] plan, int[] routeOfLine, ref SeededRandom random)
    {
        (_problem, _routeOfLine) = (problem, routeOfLine);
        int[] taken = [];
        if (plan.Length > 0 && !random.Chance(OpenShare))
        {
            int first = random.Next(plan.Length), second = random.Next(plan.Length);
            first = plan[second].Cost > plan[first].Cost && random.Chance(0.5) ? second : first;
            int[] ofRoute = [.. Enumerable.Range(0, plan.Length).Where(line => line == first || (routeOfLine[line] == routeOfLine[first] && routeOfLine[first] >= 0))];
            taken = random.Chance(PairShare) && plan.Length > 1 ? [first, Neighbour(plan, first, ref random)] : random.Chance(0.5) ? ofRoute : [first];
            _route = taken.SequenceEqual(ofRoute) ? routeOfLine[first] : -1;
        }

        Lines = Array.ConvertAll(taken, line => plan[line]);
        Rest = [.. plan.Where((_, line) => !taken.Contains(line))];
    }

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
            foreach (int shift in (int[])[-1, 1])
                found.Add(AsRounds(one, one.Cost + shift) is { } first && AsRounds(other, other.Cost - shift) is { } second ? [.. first, .. second] : null);
        }
        else if (Lines is [var only])
        {
            double leap = Math.Max(2, only.Cost / 4);
            found.AddRange(((double[])[0, -1, 1, -leap, leap]).Select(more => AsRounds(only, only.Cost + more)));
        }

        if (_route >= 0)
            found.AddRange([[new RunningLine(_problem.Untouched[_route], 0)], _problem.Running(_problem.RoundsOfRoute[_route], Lines.Sum(line => line.Cost))]);
        return found.OfType<RunningLine[]>();
    }

    /// <summary>Where no line was taken out: the routes of today that have gone, each as it was and retimed.</summary>
    public IEnumerable<RunningLine[]> Revivals() => Enumerable.Range(0, Lines.Length == 0 ? _problem.Untouched.Length : 0).Except(_routeOfLine)
        .Select(route => new RunningLine(_problem.Untouched[route], 0))
        .SelectMany(route => (RunningLine[]?[])[[route], AsRounds(route, route.Cost)])
        .OfType<RunningLine[]>();

    private RunningLine[]? AsRounds(RunningLine line, double buses) =>
        _problem.Running(line.Itinerary.UntouchedRoute is { } route ? _problem.RoundsOfRoute[route] : [line.Itinerary], buses);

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
