namespace HpcTransit.Kernels.Gpu;

/// <summary>
/// How many groups of a program to launch at once. A card that drives a display is reset when a launch takes about two
/// seconds, so this starts from what fills the card once, and grows only as far as the measured time allows.
/// </summary>
internal sealed class LaunchPace(int groupsToFill)
{
    private const double AimSeconds = 0.1;
    private const int FastestGrowth = 8;
    private readonly int _fewest = groupsToFill;
    private long _groupsLaunched;

    public int Groups { get; private set; } = groupsToFill;

    /// <summary>Cuts a grid into equal launches, none smaller than <see cref="Groups"/> unless the grid says so.</summary>
    public int GroupsAtOnce(GpuGrid grid)
    {
        _groupsLaunched += grid.Groups;
        int launches = Math.Max(1, grid.Groups / Groups);
        return Math.Min(((grid.Groups - 1) / launches) + 1, grid.MostAtOnce);
    }

    /// <summary>All the grids since the last call have ended within this time, and perhaps much else too.</summary>
    public void Observe(TimeSpan time)
    {
        if (_groupsLaunched > 0)
        {
            double inTime = _groupsLaunched * Math.Min(AimSeconds / time.TotalSeconds, FastestGrowth);
            Groups = (int)Math.Clamp(inTime, _fewest, Math.Min((double)Groups * FastestGrowth, int.MaxValue));
        }

        _groupsLaunched = 0;
    }
}
