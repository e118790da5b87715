using HpcTransit.Checking;
using HpcTransit.Cluster;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Design;

/// <summary>
/// A design on several ranks: each searches with a seed of its own and the whole limits, and rank 0 keeps the best of all.
/// </summary>
internal sealed class SharedDesign(DesignRun design, IRanks ranks)
{
    private DesignOptions Options => design.Options;

    private Scenario Scenario => design.City.Packed.Scenario;

    /// <summary>How often a rank took up another's plan.</summary>
    public long Adopted { get; private set; }

    /// <summary>On rank 0 the answer; on the others, their own part.</summary>
    public DesignResult Solve(IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var exchange = new PlanExchange(ranks, stop);
        long seed = ranks.Rank == 0 ? Options.Run.Seed : (long)new SeededRandom(Options.Run.Seed, index: ranks.Rank).NextBits();
        DesignResult own = null!;
        new Conversation(ranks, exchange).During(() =>
        {
            own = design.With(Options with { Run = Options.Run with { Seed = seed }, Exchange = exchange })
                .Solve(progress, stop.Token);
            exchange.End(endsAll: own.Outcome.StoppedBy is StopReason.Target or StopReason.Interrupted or StopReason.DeviceFault);
        });
        Part[] parts =
            [.. ranks.AllGather(Message.Of(message => Write(message, own, exchange.Adopted)), isPrompt: true).Select(Read)];
        Adopted = parts.Sum(part => part.Adopted);
        return ranks.Rank == 0 ? Merge(own, parts) with { Options = Options } : own;
    }

    private DesignResult Merge(DesignResult own, Part[] parts)
    {
        Dictionary<int, PlanChecker> checkers = [];
        CheckedPlan[] plans =
            [.. PlanRank.Best(own.Plans.Concat(Hopeful(parts).Select(Check)).Where(plan => plan.IsFeasible), Options)];
        Part? fault = parts.FirstOrDefault(part => part.StoppedBy == StopReason.DeviceFault);
        SolveOutcome outcome = own.Outcome with
        {
            Status = plans.Length > 0 ? SolveStatus.Feasible : SolveStatus.Infeasible,
            StoppedBy = fault?.StoppedBy
                ?? (parts.Any(part => part.StoppedBy == StopReason.Target) ? StopReason.Target : own.Outcome.StoppedBy),
            Reason = fault?.Reason ?? (plans.Length > 0 ? null : own.Outcome.Reason),
            Evaluations = parts.Sum(part => part.Evaluations),
            Warnings = [.. own.Outcome.Warnings.Union(parts.SelectMany(part => part.Warnings))],
        };
        if (plans.Length == 0)
            return own with { Outcome = outcome };
        PlanComparison? comparison = own.AgainstStart is { Today: var today }
            ? PlanComparison.Of(Scenario, today, plans[0].Plan, Options.Rules.PenaltySeconds, Options.Run.Threads)
            : null;
        return own with { Outcome = outcome, Plans = plans, AgainstStart = comparison };

        CheckedPlan Check(Plan plan)
        {
            int count = plan.Lines.Count;
            if (!checkers.TryGetValue(count, out PlanChecker? checker))
                checkers[count] = checker = new(Scenario, Options.Rules with { LineCount = count }, Options.Run.Threads);
            return checker.Check(Options.Rules.WithKeptNames(plan));
        }
    }

    // Checking every rank's plans would take longer the more ranks there are.
    private IEnumerable<Plan> Hopeful(Part[] parts) =>
        PlanRank.Best(parts.SelectMany(part => part.Plans), plan => plan.Rank, plan => plan.Plan, Options)
            .Except(parts[0].Plans)
            .Select(plan => plan.Plan);

    private void Write(BinaryWriter message, DesignResult result, int adopted)
    {
        message.Write((byte)result.Outcome.StoppedBy);
        message.Write(result.Outcome.Reason ?? "");
        message.Write(result.Outcome.Evaluations);
        message.Write(adopted);
        message.WriteList(result.Outcome.Warnings, message.Write);
        message.WriteList([.. result.Plans.Where(plan => plan.IsFeasible)], plan =>
        {
            (_, double value, double tieBreak) = PlanRank.Of(plan, Options.Objective);
            message.Write(value);
            message.Write(tieBreak);
            message.WriteList(plan.Plan.Lines, line => message.WriteValues<int>([.. line.Stops]));
        });
    }

    private static Part Read(byte[] bytes)
    {
        using BinaryReader message = Message.Open(bytes);
        return new Part(
            (StopReason)message.ReadByte(),
            message.ReadString(),
            message.ReadInt64(),
            message.ReadInt32(),
            message.ReadList(message.ReadString),
            message.ReadList(() => new RankedPlan(
                (false, message.ReadDouble(), message.ReadDouble()),
                new Plan(message.ReadList(() => new Line(message.ReadValues<int>()))))));
    }

    private sealed record RankedPlan((bool, double, double) Rank, Plan Plan);

    private sealed record Part(
        StopReason StoppedBy, string Reason, long Evaluations, int Adopted, string[] Warnings, RankedPlan[] Plans);
}
