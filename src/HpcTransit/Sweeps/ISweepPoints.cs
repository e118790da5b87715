using HpcTransit.Design;

namespace HpcTransit.Sweeps;

/// <summary>The designs that a sweep compares. All have the same stops. Any thread may ask.</summary>
internal interface ISweepPoints
{
    int Count { get; }

    /// <summary>Whether a plan's value holds, or falls, at every point that takes it up, so that it needs no check to be ranked.</summary>
    bool ValuesCarryOver { get; }

    /// <summary>
    /// Whether a point may take up another's plans. Those that differ in how they search may not, as that difference is what
    /// they are there to show.
    /// </summary>
    bool TakesUp(int point, int other);

    /// <summary>The points that differ from this one only in a single limit, which has its next tighter value there.</summary>
    IEnumerable<int> NextTighter(int point);

    /// <summary>A number that is larger than that of any point in <see cref="NextTighter"/>.</summary>
    int Looseness(int point);

    /// <summary>A point's design, with the limits of both its rounds together.</summary>
    /// <exception cref="InputException">Its options contradict each other.</exception>
    DesignRun Prepare(int point, int threads);
}
