using HpcTransit.Passengers.DoorToDoor.Routing;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>Lines that could take the focus's place, with what is known of the plan that they would make.</summary>
internal sealed record Refill(RunningLine[] Lines, RunningLine[] Plan, RedesignScore Score, ByLimit Excess);

/// <summary>By what one step judges.</summary>
/// <param name="Scoring">The trips, and any delays.</param>
/// <param name="Shadow">What the limits cost.</param>
/// <param name="IsFirm">As <see cref="RedesignSchedule.IsFirm"/>.</param>
/// <param name="Stranded">The plan's share of stranded trips, where the tiles are a sample and only tell how that would change.</param>
internal sealed record RefitTerms(ScoringTerms Scoring, ShadowPrices Shadow, bool IsFirm, double? Stranded)
{
    /// <summary>
    /// A trip that is worse off, or stranded, counts as if it had lost so many minutes more. By the objective alone, trips would
    /// pile up just beyond the five minutes that they may lose, and all that may be stranded would be.
    /// </summary>
    private const double WorseOffMinutes = 2, StrandedMinutes = 30;

    /// <summary>Once over this share of the trips are worse off, each further one counts so many minutes more again.</summary>
    private const double FewWorseOff = 0.01, ManyWorseOffMinutes = 5;

    /// <summary>Where a line's two directions part, its buses count so much dearer. They then part only for a good reason.</summary>
    private const double ApartSurcharge = 0.5;

    /// <summary>What each of those minutes counts.</summary>
    public double HardshipWeight { get; init; }

    /// <summary>How many variants of a generation are scored exactly.</summary>
    public int Shortlist { get; init; }

    /// <summary>In the units of the energy.</summary>
    public double Temperature { get; init; }

    /// <summary>Ends the drawing of variants.</summary>
    public CancellationToken Halt { get; init; }

    /// <summary>Once firm, a part of a bus too many counts as a whole one, and a part to spare as none.</summary>
    public ByLimit Counted(ByLimit excess) => IsFirm ? excess with { Buses = Math.Ceiling(excess.Buses) } : excess;

    /// <summary>What a step minimises: the objective, the prices of the limits, and what a planner would hold against the plan.</summary>
    public double EnergyOf(Refill refill)
    {
        double hardship = (WorseOffMinutes * refill.Score.WorseOff) + (StrandedMinutes * refill.Score.Stranded)
            + (ManyWorseOffMinutes * Math.Max(0, refill.Score.WorseOff - FewWorseOff));
        return refill.Score.Objective + (HardshipWeight * hardship) + CostOfShape(refill.Lines) + Shadow.CostOf(Counted(refill.Excess));
    }

    /// <summary>The part of the energy that is known without a score, for lines added to a plan with a given excess.</summary>
    public double CostOf(RunningLine[] lines, ByLimit excess) => CostOfShape(lines) + Shadow.CostOf(excess with
    {
        Buses = excess.Buses + lines.Sum(line => line.Cost),
        RouteMinutes = excess.RouteMinutes + lines.Sum(line => line.Itinerary.RouteMinutes),
    });

    private double CostOfShape(RunningLine[] lines) =>
        ApartSurcharge * Shadow.Prices.Buses * lines.Sum(line => line.Buses * line.Itinerary.ShareApart);
}
