using HpcTransit.Model;

namespace HpcTransit.Proposals;

/// <summary>Where a new pattern may not be boarded or left. Else trimming one stop off a route would lift all its bars.</summary>
internal sealed class StopBars
{
    private readonly bool[] _barsBoarding, _barsAlighting;

    public StopBars(IEnumerable<Line> routes, int stopCount)
    {
        Pattern[] patterns = [.. routes.Where(route => route.Route?.IsBus != false).SelectMany(route => route.Patterns)];
        _barsBoarding = AlwaysBarred(pattern => pattern.Stops.Index().SkipLast(1), pattern => pattern.NoBoarding);
        _barsAlighting = AlwaysBarred(pattern => pattern.Stops.Index().Skip(1), pattern => pattern.NoAlighting);

        bool[] AlwaysBarred(Func<Pattern, IEnumerable<(int At, int Stop)>> calls, Func<Pattern, IReadOnlyList<int>> bars)
        {
            ILookup<int, bool> byStop = patterns
                .SelectMany(pattern => calls(pattern).Select(call => (call.Stop, IsBarred: bars(pattern).Contains(call.At))))
                .ToLookup(call => call.Stop, call => call.IsBarred);
            return [.. Enumerable.Range(0, stopCount).Select(stop => byStop.Contains(stop) && !byStop[stop].Contains(false))];
        }
    }

    /// <summary>Where no bus takes anybody up today, and at the first of two calls for one halt, or a bus would count twice.</summary>
    public bool BarsBoarding(IReadOnlyList<int> stops, int at) =>
        at + 1 < stops.Count && (_barsBoarding[stops[at]] || stops[at] == stops[at + 1]);

    /// <summary>Where no bus sets anybody down today.</summary>
    public bool BarsAlighting(IReadOnlyList<int> stops, int at) => at > 0 && _barsAlighting[stops[at]];
}
