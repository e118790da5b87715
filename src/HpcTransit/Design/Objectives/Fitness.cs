using HpcTransit.Kernels;

namespace HpcTransit.Design.Objectives;

/// <summary>How good a plan is. Less is better, in the order of the members.</summary>
/// <param name="Violation">0 if it keeps the objective's limits, else how far past them it is, as a share of the limit.</param>
/// <param name="Value">What the search minimises.</param>
/// <param name="TieBreak">Decides between equal values.</param>
internal readonly record struct Fitness(double Violation, double Value, double TieBreak = 0)
{
    public bool IsFeasible => Violation == 0;

    public bool IsBetterThan(Fitness other) =>
        Violation != other.Violation ? Violation < other.Violation : Value != other.Value ? Value < other.Value : TieBreak < other.TieBreak;
}

/// <summary>What is known of a plan without a kernel.</summary>
/// <param name="Parts">Its connected parts, an unserved stop being one.</param>
/// <param name="RoundTripTicks">Its lines' running time, there and back.</param>
internal readonly record struct PlanOutline(int Parts, long RoundTripTicks)
{
    /// <summary>How far the running time is past a limit, as a share of it.</summary>
    public double ExcessOver(long mostTicks) => Math.Max(0, RoundTripTicks - mostTicks) / (mostTicks + 1.0);
}

internal sealed record ScoredPlan(LineStop[][] Lines, PlanOutline Outline, Fitness Fitness);
