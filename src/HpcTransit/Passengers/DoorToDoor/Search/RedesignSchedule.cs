namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>How a redesign tightens as it goes: on more trips, nearer to the limits, and with less appetite for a loss.</summary>
/// <param name="Progress">The share of the whole search that is done.</param>
internal readonly record struct RedesignSchedule(double Progress)
{
    private const double UrgentFrom = 0.4, LargeSamplesFrom = 0.55, FirmFrom = 0.6, AllTripsFrom = 0.92;

    // The temperature, in prices of a bus.
    private const double FirstHeat = 0.2, LastHeat = 0.01;

    // How far beyond the budget a bus costs twice as much, in shares of the budget.
    private const double FirstWidth = 0.25, LastWidth = 0.03, FewestBusesWide = 3;

    // The steps of the delays at full stops, in minutes.
    private const double FirstDelayStep = 0.3, LastDelayStep = 0.03;

    public double DelayStep => Between(FirstDelayStep, LastDelayStep);

    /// <summary>Whether it is time to have a plan that keeps the limits.</summary>
    public bool IsUrgent => Progress >= UrgentFrom;

    /// <summary>Whether the numbers of changes and of lines may be overstepped no further, and only whole buses count.</summary>
    public bool IsFirm => Progress >= FirmFrom;

    public TileRun TilesOf(RedesignProblem problem, long step) =>
        Progress >= AllTripsFrom ? problem.AllTrips : problem.Sample(step, isLarge: Progress >= LargeSamplesFrom);

    public double Temperature(double priceOfBus) => priceOfBus * Between(FirstHeat, LastHeat);

    public ByLimit Widths(double budget) => new(
        Buses: Math.Max(FewestBusesWide, budget * Between(FirstWidth, LastWidth)), Changes: 3, Lines: 2, RouteMinutes: 60, Stranded: 0.001,
        BusesShort: 2);

    private double Between(double first, double last) => first * Math.Pow(last / first, Progress);
}
