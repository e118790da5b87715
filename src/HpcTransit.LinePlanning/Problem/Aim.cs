using HpcTransit.Checking.Rail;

namespace HpcTransit.LinePlanning.Problem;

/// <summary>A weighted sum of the cost above a goal and the passengers who are not direct. Every objective and cap is one.</summary>
internal sealed record Aim(double CostWeight, double PassengerWeight, double CostGoal = 0)
{
    public static Aim Cost { get; } = new(1, 0);

    public static Aim Indirect { get; } = new(0, 1);

    public bool CountsPassengers => PassengerWeight > 0;

    /// <summary>The smaller weight. Solvers' tolerances are absolute, so they are given values in this unit.</summary>
    public double Unit => CostWeight == 0 || PassengerWeight == 0 ? CostWeight + PassengerWeight : Math.Min(CostWeight, PassengerWeight);

    public Aim InUnits => new(CostWeight / Unit, PassengerWeight / Unit, CostGoal);

    /// <summary>What the result's objective and bound are stated in.</summary>
    public static Aim Of(LinePlanOptions options) =>
        options.Objective == LinePlanObjective.Goal ? new Aim(options.CostWeight, options.PassengerWeight, options.CostGoal) : Cost;

    public double ValueOf(CheckedLinePlan plan) =>
        (CostWeight * Math.Max(0, Less(plan.Cost, CostGoal))) + (PassengerWeight * Less(plan.Passengers, plan.DirectPassengers));

    // 106.9 - 100 is then 6.9, as a reader expects.
    private static double Less(double from, double taken) => (double)((decimal)from - (decimal)taken);
}

/// <summary>An upper limit on an aim.</summary>
internal sealed record Cap(Aim Aim, double Most)
{
    /// <summary>The limit with room for rounding, so that the plan it was taken from keeps it.</summary>
    public double Eased => Most + (1e-6 * Math.Max(Aim.Unit, Aim.PassengerWeight)) + (1e-12 * Most);
}
