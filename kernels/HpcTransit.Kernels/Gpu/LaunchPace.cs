namespace HpcTransit.Kernels.Gpu;

/// <summary>
/// How many groups of a program to launch at once. A card that drives a display is reset when a launch takes about two
/// seconds, so this starts from one group a compute unit and grows only as far as the measured time allows.
/// </summary>
internal sealed class LaunchPace(int computeUnits)
{
    private const double AimSeconds = 0.1;
    private const int FastestGrowth = 8;
    private readonly int _fewest = computeUnits;

    public int Groups { get; private set; } = computeUnits;

    public void Observe(int groups, TimeSpan time)
    {
        double growth = Math.Min(AimSeconds / time.TotalSeconds, FastestGrowth);
        Groups = (int)Math.Clamp(groups * growth, _fewest, int.MaxValue);
    }
}
