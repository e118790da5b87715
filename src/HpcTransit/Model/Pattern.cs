namespace HpcTransit.Model;

/// <summary>One way in which a line's vehicles run: in one direction, over stops that may repeat.</summary>
/// <param name="Stops">Indices into <see cref="Network.Stops"/>, in the order of travel.</param>
/// <param name="Minutes">The running time from the first stop to each.</param>
/// <param name="Frequency">Departures an hour.</param>
public sealed record Pattern(IReadOnlyList<int> Stops, IReadOnlyList<double> Minutes, double Frequency)
{
    /// <summary>The positions in <see cref="Stops"/> where nobody may get on.</summary>
    public IReadOnlyList<int> NoBoarding { get; init; } = [];

    /// <summary>The positions in <see cref="Stops"/> where nobody may get off.</summary>
    public IReadOnlyList<int> NoAlighting { get; init; } = [];

    /// <summary>Its way from the first stop to the last; empty where only the stops are known.</summary>
    public IReadOnlyList<Coordinate> Course { get; init; } = [];

    internal double RunningMinutes => Minutes[^1] - Minutes[0];

    /// <summary>The route time of patterns that run both ways: one way's minutes.</summary>
    internal static double RouteMinutes(IEnumerable<Pattern> patterns) => patterns.Sum(pattern => pattern.RunningMinutes) / 2;

    /// <exception cref="InputException">No vehicle could run it.</exception>
    internal void Validate(int stopCount, string name)
    {
        Require.That(Stops.Count >= 2 && Stops.Count == Minutes.Count, $"{name} needs two stops or more, and a time for each.");
        Require.That(Stops.All(stop => (uint)stop < stopCount), $"{name} holds an index that is not a stop's.");
        Require.That(
            Minutes.Zip(Minutes.Skip(1)).All(step => step.Second - step.First is >= 0 and <= Limits.LinkMinutes),
            $"{name} has minutes that fall from one stop to the next, or rise by over a week.");
        Require.Between(Frequency, 0, Limits.Frequency, $"The frequency of {name[..1].ToLowerInvariant()}{name[1..]}");
        Require.That(NoBoarding.Concat(NoAlighting).All(at => (uint)at < Stops.Count), $"{name} bars a position that it does not have.");
    }
}
