using HpcTransit.Cli.Options;
using HpcTransit.Model;

namespace HpcTransit.Cli.Running;

/// <summary>What a design read from files, by which checkpoints, sweep folders and ranks know each other.</summary>
internal static class DesignInput
{
    public static bool IsDoorToDoor(DesignGroup design, Scenario scenario) =>
        scenario.Today is not null || design.Rules.IsDoorToDoor == true;

    public static string FingerprintOf(DesignGroup design, Scenario scenario, (Plan? Keep, Plan? Start) plans) =>
        IsDoorToDoor(design, scenario)
            ? Fingerprint.OfWhole(scenario, plans.Keep, plans.Start)
            : Fingerprint.Of(scenario, plans.Keep, plans.Start);
}
