using HpcTransit.Checking;
using HpcTransit.Cluster;
using HpcTransit.Design.Annealing;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Design;

/// <summary>
/// A design on several ranks: each searches with a seed of its own and the whole limits, and rank 0 keeps the best of all.
/// </summary>
internal sealed class SharedDesign(DesignRun design, IRanks ranks)
{
    private DesignOptions Options => design.Options;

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
            own = (design with { Options = Options with { Run = Options.Run with { Seed = seed }, Exchange = exchange } })
                .Solve(progress, stop.Token);
            exchange.End(endsAll: own.Outcome.StoppedBy is StopReason.Target or StopReason.Interrupted or StopReason.DeviceFault);
        });
        RankAnswer[] parts =
            [.. ranks.AllGather(Message.Of(message => Write(message, own, exchange.Adopted)), isPrompt: true).Select(Read)];
        Adopted = parts.Sum(part => part.Adopted);
        return ranks.Rank == 0 ? Merge(own, parts) with { Options = Options } : own;
    }

    private DesignResult Merge(DesignResult own, RankAnswer[] parts)
    {
        CheckedPlan[] contenders = [.. design.Check(Contenders(parts))], plans = design.BestOf(own.Plans.Concat(contenders));
        RankAnswer? fault = parts.FirstOrDefault(part => part.StoppedBy == StopReason.DeviceFault);
        SolveOutcome outcome = own.Outcome with
        {
            Status = plans.Length > 0 ? SolveStatus.Feasible : SolveStatus.Infeasible,
            StoppedBy = fault?.StoppedBy
                ?? (parts.Any(part => part.StoppedBy == StopReason.Target) ? StopReason.Target : own.Outcome.StoppedBy),
            Reason = fault?.Reason ?? (plans.Length > 0 ? null : own.Outcome.Reason),
            Device = DeviceWork.Sum(parts.Select(part => part.Device)),
            Evaluations = parts.Sum(part => part.Evaluations),
            Warnings = [.. own.Outcome.Warnings.Union(parts.SelectMany(part => part.Warnings))],
        };
        if (plans.Length == 0)
            return own with { Outcome = outcome };
        DesignResult merged = own with { Outcome = outcome, Plans = plans };
        return contenders.Length == 0 ? merged : design.Finish(merged);
    }

    // Checking every rank's plans would take longer the more ranks there are.
    private IEnumerable<Plan> Contenders(RankAnswer[] parts) =>
        design.Goal.Best(parts.SelectMany(part => part.Plans), plan => plan.Rank, plan => plan.Plan)
            .Except(parts[0].Plans)
            .Select(plan => plan.Plan);

    private void Write(BinaryWriter message, DesignResult result, int adopted)
    {
        message.Write((byte)result.Outcome.StoppedBy);
        message.Write(result.Outcome.Reason ?? "");
        message.Write(result.Outcome.Evaluations);
        message.WriteList<DeviceWork>(result.Outcome.Device is { } used ? [used] : [], device =>
        {
            message.Write(device.Name);
            message.Write(device.Role);
            Array.ForEach([device.Scored, device.Used, device.Evaluations], message.Write);
        });
        message.Write(adopted);
        message.WriteList(result.Outcome.Warnings, message.Write);
        message.WriteList([.. result.Plans.Where(plan => plan.IsFeasible)], plan =>
        {
            (_, double value, double tieBreak) = design.Goal.Rank(plan);
            message.Write(value);
            message.Write(tieBreak);
            message.WritePlan(design.ToPassOn(plan.Plan));
        });
    }

    private static RankAnswer Read(byte[] bytes)
    {
        using BinaryReader message = Message.Open(bytes);
        return new RankAnswer(
            (StopReason)message.ReadByte(),
            message.ReadString(),
            message.ReadInt64(),
            message.ReadList(() => new DeviceWork(message.ReadString(), message.ReadString())
            {
                Scored = message.ReadInt64(),
                Used = message.ReadInt64(),
                Evaluations = message.ReadInt64(),
            }).SingleOrDefault(),
            message.ReadInt32(),
            message.ReadList(message.ReadString),
            message.ReadList(() => new RankedPlan(new(false, message.ReadDouble(), message.ReadDouble()), message.ReadPlan())));
    }

    private sealed record RankedPlan(PlanRank Rank, Plan Plan);

    private sealed record RankAnswer(
        StopReason StoppedBy, string Reason, long Evaluations, DeviceWork? Device, int Adopted, string[] Warnings, RankedPlan[] Plans);
}
