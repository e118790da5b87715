using HpcTransit.Model;

namespace HpcTransit.Checking;

/// <summary>
/// A plan's lines as a list of calls: each line forwards, then backwards. A ride goes from one call to later ones.
/// </summary>
internal sealed class RideGraph
{
    /// <summary>The <see cref="Call.SecondsToNext"/> at a line's end, or where it has no link to ride on.</summary>
    public const int NoRide = -1;

    private readonly int[][] _callsAt;
    private readonly int[] _firstCallOf;

    public RideGraph(Network network, Plan plan)
    {
        List<int>[] callsAt = [.. network.Stops.Select(_ => new List<int>())];
        Calls = new Call[2 * plan.Lines.Sum(line => line.Stops.Count)];
        _firstCallOf = new int[plan.Lines.Count];
        int index = 0;
        for (int line = 0; line < plan.Lines.Count; line++)
        {
            IReadOnlyList<int> stops = plan.Lines[line].Stops;
            _firstCallOf[line] = index;
            foreach (int step in (ReadOnlySpan<int>)[1, -1])
            {
                for (int at = step > 0 ? 0 : stops.Count - 1; at >= 0 && at < stops.Count; at += step)
                {
                    Hop? hop = (uint)(at + step) < stops.Count ? network.FindHop(stops[at], stops[at + step]) : null;
                    callsAt[stops[at]].Add(index);
                    Calls[index++] = new Call(stops[at], hop?.Seconds ?? NoRide, line, at, IsForward: step > 0);
                }
            }
        }

        _callsAt = Array.ConvertAll(callsAt, calls => calls.ToArray());
    }

    public Call[] Calls { get; }

    public int StopCount => _callsAt.Length;

    public int FirstCallOf(int line) => _firstCallOf[line];

    public ReadOnlySpan<int> CallsAt(int stop) => _callsAt[stop];

    /// <summary>A vehicle of <c>Line</c> halting at its stop number <c>Position</c>.</summary>
    public readonly record struct Call(int Stop, int SecondsToNext, int Line, int Position, bool IsForward);
}
