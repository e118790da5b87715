using HpcTransit.Checking;
using HpcTransit.Model;

namespace HpcTransit.Cli.Options;

/// <summary>Reads <c>--keep</c>: a plan file or, beside a feed and where there is no such file, routes of today's service.</summary>
internal static class KeptPlan
{
    /// <exception cref="InputException">The file cannot be read, or a name is no route's.</exception>
    public static Plan? Read(string? keep, Scenario scenario, ScenarioGroup input, Action<string> warn, PlanRules? rules = null)
    {
        if (keep is null || scenario.Today is not { } today || Path.Exists(keep))
            return input.ReadFirstPlan(keep, scenario, warn, rules);
        string list = WithoutFolder(keep, input.Source);
        string[] names = RoutesCalled(list, today).Any() ? [list] : list.Split(',', StringSplitOptions.TrimEntries);
        foreach (string name in names.Where(name => !RoutesCalled(name, today).Any()))
        {
            throw new InputException(
                $"--keep takes a plan file, or routes by name or id, but '{name}' is neither a file nor a route that runs in the period.");
        }

        return new Plan(today.Lines.Intersect(names.SelectMany(name => RoutesCalled(name, today))), "Kept");
    }

    // People know a route by its name, so that goes first. Routes that share one are all meant.
    private static IEnumerable<Line> RoutesCalled(string name, Plan today) =>
        today.Lines.Where(line => line.Name == name).ToArray() is [_, ..] named ? named : today.Lines.Where(line => line.Route?.Id == name);

    // What scenario.json gives has the scenario's folder in front, as a file's name would need.
    private static string WithoutFolder(string keep, string? scenario) =>
        $"{Path.TrimEndingDirectorySeparator(scenario ?? "")}{Path.DirectorySeparatorChar}" is { Length: > 1 } folder
        && keep.StartsWith(folder, StringComparison.Ordinal)
            ? keep[folder.Length..]
            : keep;
}
