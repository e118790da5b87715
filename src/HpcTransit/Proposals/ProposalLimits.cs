using HpcTransit.Model;

namespace HpcTransit.Proposals;

/// <summary>What the options say of a proposal's lines and budget. A null limit is not checked.</summary>
internal sealed record ProposalLimits
{
    /// <summary>What stands for today on a scenario without a feed.</summary>
    public Plan? Baseline { get; init; }

    /// <summary>The lines of <c>--keep</c>.</summary>
    public IReadOnlyList<Line> KeptLines { get; init; } = [];

    public double LayoverMinutes { get; init; }

    public int? MaxFleet { get; init; }

    public int? MinStops { get; init; }

    public int? MaxStops { get; init; }

    public double? MaxPatternMinutes { get; init; }

    public double? MaxDetour { get; init; }
}
