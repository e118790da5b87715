using HpcTransit.Checking;
using HpcTransit.Model;
using static HpcTransit.Reports.Results.SummaryText;

namespace HpcTransit.Reports.Plans;

/// <summary>What was assumed in making a scenario from an agency's files, in sentences.</summary>
internal static class StudyText
{
    public static IEnumerable<string> Of(Scenario scenario, IEnumerable<CheckedPlan> plans, bool isOverloaded)
    {
        if (scenario.Study is not { } study)
            yield break;
        yield return $"The date is {study.Date:dddd yyyy-MM-dd}"
            + (study.IsDateAssumed ? ", by default the weekday with the most trips (--date)." : ".");
        yield return $"The period is {study.Period}"
            + (study.IsPeriodAssumed ? ", by default that day's busiest two hours (--period)." : ".");
        if (scenario.TripsAreEstimated)
            yield return EstimatedTrips(scenario);
        if (scenario.TripsAreEstimated && isOverloaded)
            yield return "Their loads are far above the seats, so --trip-rate may be too high." + EffectOfScale(plans);
        if (scenario.TripEnds.Count > 0)
            yield return Walks(study);
        if (study.RoutesLeavingZones > 0)
            yield return Outside(study, scenario.Today!.Lines.Count);
        if (plans.Select(plan => plan.Plan.Lines.Count(line => line.Route?.IsBus == false)).DefaultIfEmpty().Max() is > 0 and var lines)
            yield return $"Trains and other vehicles, on {Counted(lines, "line")}, count among the buses and bus-hours.";
    }

    /// <summary>Ends a sentence that doubts the number of trips.</summary>
    public static string EffectOfScale(IEnumerable<CheckedPlan> plans) => plans.Any(plan => plan.DoorToDoor?.CapacityGap is not null)
        ? " Under transfer capacities, trip times depend on it too."
        : " Trip times do not depend on it.";

    public static bool HasJobs(Scenario scenario) => scenario.TripEnds.Any(zone => zone.Jobs > 0);

    private static string EstimatedTrips(Scenario scenario) =>
        $"The {scenario.TotalTrips:N0} trips an hour are estimated from the zones' people"
        + $"{(HasJobs(scenario) ? " and jobs" : "")}; --demand takes real ones.";

    private static string Walks(Study study) =>
        !study.WalksFollowStreets ? "Walks are taken from the straight line, not along streets."
        : study.StopsOffStreets + study.ZonesOffStreets == 0 ? "Walks follow the streets."
        : $"Walks follow the streets, but the straight line for {Counted(study.StopsOffStreets, "stop")} and "
            + $"{Counted(study.ZonesOffStreets, "zone")} that lie off them.";

    private static string Outside(Study study, int routes) => study.IsCutToZones
        ? $"Routes that leave the zones ({study.RoutesLeavingZones:N0}) are cut to their first and last stop inside."
        : $"Routes that leave the zones ({study.RoutesLeavingZones:N0} of {routes:N0}) have riders who are not counted, "
            + "and so must stay as they are; wider zones free them.";
}
