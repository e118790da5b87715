using HpcTransit.Design.Problem;

namespace HpcTransit.Design.Objectives;

/// <summary>How good a plan is. Less is better, in the order of the members.</summary>
/// <param name="Violation">0 if it keeps the objective's limits, else how far past them it is, as a share of the limit.</param>
/// <param name="Value">What the search minimises.</param>
/// <param name="TieBreak">Decides between equal values.</param>
internal readonly record struct Fitness(double Violation, double Value, double TieBreak = 0)
{
    /// <summary>What a chain pays the price of violation on besides, so that it feels a limit before it crosses it.</summary>
    public double Strain { get; init; }

    public bool IsFeasible => Violation == 0;

    public bool IsBetterThan(Fitness other) =>
        Violation != other.Violation ? Violation < other.Violation : Value != other.Value ? Value < other.Value : TieBreak < other.TieBreak;
}

internal sealed record ScoredPlan(SearchPlan Plan, PlanTotals Totals, Fitness Fitness);
