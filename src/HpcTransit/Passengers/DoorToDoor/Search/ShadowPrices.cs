namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>One number for each limit that the search may overstep on its way.</summary>
/// <param name="Buses">The budget.</param>
/// <param name="Changes">The number of changes.</param>
/// <param name="Lines">The number of lines.</param>
/// <param name="RouteMinutes">Their one-way running times, summed.</param>
/// <param name="Stranded">The share of trips that are newly unserved.</param>
/// <param name="BusesShort">The limit on loads.</param>
internal readonly record struct ByLimit(double Buses, double Changes, double Lines, double RouteMinutes, double Stranded, double BusesShort)
{
    public double Sum => Buses + Changes + Lines + RouteMinutes + Stranded + BusesShort;

    public static ByLimit Zip(ByLimit first, ByLimit second, ByLimit third, Func<double, double, double, double> of) => new(
        of(first.Buses, second.Buses, third.Buses),
        of(first.Changes, second.Changes, third.Changes),
        of(first.Lines, second.Lines, third.Lines),
        of(first.RouteMinutes, second.RouteMinutes, third.RouteMinutes),
        of(first.Stranded, second.Stranded, third.Stranded),
        of(first.BusesShort, second.BusesShort, third.BusesShort));
}

/// <summary>
/// What overstepping each limit costs, in minutes of the mean trip: the method of multipliers. With a price on buses, one line can
/// be judged alone, whatever the others would give up for it. A price rises while its limit is overstepped, and falls while not.
/// </summary>
/// <param name="Prices">For a unit, at the limit.</param>
/// <param name="Widths">How far beyond the limit a unit costs twice as much.</param>
internal readonly record struct ShadowPrices(ByLimit Prices, ByLimit Widths)
{
    /// <summary>A limit that is just met lets its price fall a little, or one that has no slack could never get cheaper.</summary>
    private const double EaseWhenMet = 0.1;

    private const double Cheapest = 1e-7, Dearest = 1e7;

    public double CostOf(ByLimit excess) => ByLimit.Zip(Prices, Widths, excess, CostOf).Sum;

    /// <summary>Each price moved by at most a share.</summary>
    public ByLimit Adapted(ByLimit excess, double rate) => ByLimit.Zip(Prices, Widths, excess, (price, width, over) =>
    {
        double pull = over == 0 ? -EaseWhenMet / Math.Max(1, width) : Math.Clamp(over / width, -1, 1);
        return Math.Clamp(price * Math.Exp(rate * pull), Cheapest, Dearest);
    });

    /// <summary>The prices of the limits that are overstepped, raised at a stroke; the budget's less, as all lines feel it.</summary>
    public ByLimit Raised(ByLimit excess)
    {
        const double Factor = 1.4;
        ByLimit raised = ByLimit.Zip(Prices, Widths, excess, (price, _, over) => over > 0 ? Math.Min(Dearest, price * Factor) : price);
        return raised with { Buses = Prices.Buses * Math.Pow(Factor, Math.Clamp(excess.Buses / Widths.Buses, 0, 1)) };
    }

    private static double CostOf(double price, double width, double excess) =>
        excess > 0 ? price * excess * (1 + (excess / width / 2)) : price * width * (Math.Exp(excess / width) - 1);
}
