using HpcTransit.Checking;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Resuming;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Design;

/// <summary>What a design minimises.</summary>
public enum DesignObjective
{
    /// <summary>The average trip time.</summary>
    Passenger,

    /// <summary>The route time, then the average trip time.</summary>
    Operator,

    /// <summary>Both: the answer is the trade-off between them.</summary>
    Pareto,

    /// <summary>The system cost under transfer capacities, by <see cref="PlanRules.Cost"/> or else its defaults.</summary>
    Cost,

    /// <summary>The perceived time from door to door and the losses against today, for a budget of buses.</summary>
    DoorToDoor,
}

/// <summary>How a design searches.</summary>
public enum DesignSearch
{
    /// <summary>The strongest search there is, today simulated annealing. It uses all of its time.</summary>
    Best,

    /// <summary>
    /// The genetic algorithm of Shariat Mohaymany and Shalforoush (2014). Each chain is one run; by default there is one.
    /// </summary>
    Ga,

    /// <summary>
    /// For <see cref="DesignObjective.Cost"/>: annealing in steps of hundreds of moves, which a GPU scores as one batch. For
    /// <see cref="DesignObjective.DoorToDoor"/>: steps that change several lines at once.
    /// <see cref="Best"/> takes it on a large city where a GPU is named, or proves quick enough.
    /// </summary>
    Wide,
}

/// <summary>What to design. Limits left null get defaults that suit the network.</summary>
public sealed record DesignOptions
{
    /// <summary>What to minimise.</summary>
    public DesignObjective Objective { get; init; }

    /// <summary>The limits that the plan must keep.</summary>
    public PlanRules Rules { get; init; } = new();

    /// <summary>How to search.</summary>
    public DesignSearch Search { get; init; }

    /// <summary>The settings of <see cref="DesignSearch.Ga"/>; null for the defaults. Another search drops them.</summary>
    public GeneticOptions? Genetic { get; init; }

    /// <summary>Where given, the best number of lines from <see cref="PlanRules.LineCount"/> up to this is searched for too.</summary>
    public int? MaxLineCount { get; init; }

    /// <summary>A plan to improve. If it keeps the rules the answer is no worse; if not, it is repaired first.</summary>
    public Plan? Start { get; init; }

    /// <summary>How long to search, and on what.</summary>
    public RunOptions Run { get; init; } = new();

    /// <summary>Whether only the plans are kept, as of a sweep's run, so that no check is spent on what else a result says.</summary>
    internal bool NeedsOnlyPlans { get; init; }

    /// <summary>What the caller spends on reading and saving. On a large city the search leaves some of the time limit for it.</summary>
    internal double SecondsOnFiles { get; init; }

    /// <summary>Records the search so that it can be resumed.</summary>
    internal SearchJournal? Journal { get; init; }

    /// <summary>Joins the search to those of other ranks.</summary>
    internal PlanExchange? Exchange { get; init; }
}
