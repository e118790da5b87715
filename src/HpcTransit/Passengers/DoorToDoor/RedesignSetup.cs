using System.Diagnostics;
using HpcTransit.Checking;
using HpcTransit.Checking.DoorToDoor;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Proposals;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.DoorToDoor;

/// <summary>Settles the defaults of a design from door to door, and finds what plainly rules out any plan.</summary>
internal static class RedesignSetup
{
    private const double UsualMaxFrequency = 30, UsualMaxLineMinutes = 90, FewestSeconds = 10, MostSeconds = 180;

    /// <summary>The default time limit is the root of the pairs of a zone and a stop or zone, over this.</summary>
    private const double RootOfPairsASecond = 35;

    /// <summary>Under transfer capacities, a check takes many passes.</summary>
    private const double CapacityTimeFactor = 3;

    /// <summary>A chain's threads share tiles, and each needs about so many pairs to be worth waking.</summary>
    private const int PairsOfThread = 50_000, MostThreadsOfChain = 8, CountedChains = 4;

    /// <exception cref="InputException">The options do not fit the scenario.</exception>
    public static Redesign Prepare(PassengerModel model, Scenario scenario, DesignOptions options)
    {
        var watch = Stopwatch.StartNew();
        Require.That(options.Search != DesignSearch.Ga, "--search ga does not design from door to door. Leave it out.");
        DoorToDoorOptions given = options.Rules.DoorToDoor!;
        string[] warnings = [];
        if (scenario.Today is null && options.Start is { } start)
        {
            RuleCheck.RequireKnownStops(scenario.Network, start.Lines);
            if (start.Lines.Any(line => line is { Frequency: null, Patterns.Count: 0 }))
            {
                (start, given) = (SharingEvenly(start, scenario, options.Rules), given with { LossWeight = 0 });
                warnings = ["The start plan has no frequencies, so it is compared as if its lines shared the buses evenly, and losses "
                    + "against it are not weighed."];
            }

            (options, given) = (options with { Start = start }, given with { Baseline = start });
        }

        PlanRules rules = options.Rules with { DoorToDoor = given, MaxLineMinutes = options.Rules.MaxLineMinutes ?? UsualMaxLineMinutes };
        ProposalTerms terms = TermsOf.Design(scenario, rules, options.Run.Threads);
        Require.That(terms.Budget is not null, "With no service of today to take the budget from, a design needs --max-fleet.");
        Require.That(
            given.MaxChanges is null || terms.Today is not null, "--max-changes counts against today's service. Give that with --start.");
        double most = given.MaxFrequency ?? Math.Max(UsualMaxFrequency, 2 * given.MinFrequency ?? 0);

        // Whole buses give few frequencies, so the limits that are ours to choose leave room between them.
        given = given with { MaxFrequency = most, MinFrequency = given.MinFrequency ?? Math.Min(most / 2, terms.UsualMinFrequency) };
        options = options with { Rules = rules with { DoorToDoor = given }, Run = WithDefaults(options.Run, scenario, rules) };
        return new Redesign(model, scenario, options, terms)
        {
            Obstacle = ObstacleIn(terms, options),
            Warnings = warnings,
            SecondsSpent = watch.Elapsed.TotalSeconds,
        };
    }

    private static RunOptions WithDefaults(RunOptions run, Scenario scenario, PlanRules rules)
    {
        double pairs = (double)scenario.Trips.Size * (scenario.Trips.Size + scenario.Network.StopCount);
        int threadsOfChain = (int)Math.Clamp(pairs / PairsOfThread, 1, MostThreadsOfChain);
        int chains = run.Evaluations is null ? Math.Max(1, run.Threads / threadsOfChain) : threadsOfChain == 1 ? CountedChains : 1;
        double tens = Math.Round(Math.Sqrt(pairs) / RootOfPairsASecond / FewestSeconds);
        double seconds = Math.Clamp(tens * FewestSeconds, FewestSeconds, MostSeconds)
            * (TransferLimits.Of(scenario, rules) is null ? 1 : CapacityTimeFactor);
        return run.OrSeconds(seconds) with { Chains = run.Chains ?? chains };
    }

    /// <summary>The plan with whole buses on each line, for about one frequency on all.</summary>
    private static Plan SharingEvenly(Plan start, Scenario scenario, PlanRules rules)
    {
        int fleet = rules.DoorToDoor!.MaxFleet ?? throw new InputException(
            "The start plan has no frequencies to take the budget from. Add them after its lines, or give --max-fleet.");
        double[] hours = [.. start.Lines.Select(line => Math.Max(
            1, RuleCheck.RoundTripSeconds(scenario.Network, line) + (2 * Units.Seconds(rules.DoorToDoor.LayoverIn(scenario))))
            / Units.SecondsPerMinute / Units.MinutesPerHour)];
        double frequency = fleet / hours.Sum();
        IEnumerable<Line> lines = start.Lines.Zip(hours, (line, own) =>
            new Line(line.Stops) { Name = line.Name, Frequency = Math.Max(1, Math.Floor(frequency * own)) / own });
        return new Plan(lines, start.Title);
    }

    private static string? ObstacleIn(ProposalTerms terms, DesignOptions options)
    {
        double budget = terms.Budget!.Value, fleet = budget + terms.KeptInBudget;
        int? count = options.Rules.LineCount - terms.CountedKept.Count;
        int? mostCount = (options.MaxLineCount - terms.CountedKept.Count) ?? count;
        if (budget < 0)
            return $"The kept lines take {terms.KeptInBudget:0.##} buses, but the budget is {fleet:0.##}. Raise --max-fleet.";
        if (mostCount < 0)
            return $"There are {terms.CountedKept.Count} kept lines, but --count is {options.MaxLineCount ?? options.Rules.LineCount}.";
        int fewestLines = count ?? (terms.Kept.Count == 0 ? 1 : 0);
        if (terms.Open.Count == 0 && budget < fewestLines)
            return $"Each line takes a bus or more, but only {budget:0.##} are left for {fewestLines}. Raise --max-fleet.";
        DoorToDoorOptions limits = options.Rules.DoorToDoor!;
        double needed = limits.MaxChanges is { } changes ? terms.Open.Select(FewestBuses).Order().SkipLast(changes).Sum() : 0;
        return Tolerance.IsAtMost(needed, budget)
            ? null
            : $"With --max-changes {limits.MaxChanges} and --min-frequency {limits.MinFrequency}, the routes that stay take at least "
                + $"{needed + terms.KeptInBudget:0.##} buses, but the budget is {fleet:0.##}. Raise --max-fleet, or loosen those limits.";

        // Retimed, each pattern runs at the least frequency or more, with whole buses.
        double FewestBuses(Line route) => Math.Min(terms.BusHoursOf(route), Math.Max(1, BusCounts.Whole(BusCounts.InService(
            terms.AtMeanTimes(route).Patterns.DistinctBy(pattern => string.Join('-', pattern.Stops))
                .Select(pattern => pattern with { Frequency = limits.MinFrequency!.Value }),
            terms.LayoverMinutes))));
    }
}
