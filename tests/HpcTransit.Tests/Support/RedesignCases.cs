using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Tests.Support;

/// <summary>Two quick designs from door to door: a generated town with a feed, and Mandl's network from nothing.</summary>
internal static class RedesignCases
{
    public const string Town = "town", Mandl = "mandl";

    /// <summary>The arguments of <c>design</c> or <c>sweep</c> that name the scenario, which is written to the folder.</summary>
    public static string[] Arguments(string name, TempFolder folder)
    {
        if (name == Town)
        {
            Tool.Json("example", "town", "--stops", "100", "--out", folder[name]);
            return [folder[name]];
        }

        Tool.Json("example", "mandl", "--out", folder[name]);
        File.Delete(Path.Combine(folder[name], "scenario.json"));
        return [folder[name], "--objective", "door-to-door"];
    }

    public static (Scenario City, DesignOptions Options) Counted(string name, int evaluations)
    {
        using var folder = new TempFolder();
        return (ScenarioReader.Read(Arguments(name, folder)[0]), new DesignOptions
        {
            Objective = DesignObjective.DoorToDoor,
            Rules = new PlanRules { DoorToDoor = new DoorToDoorOptions { MaxFleet = name == Town ? null : 40 } },
            Run = new RunOptions { Evaluations = evaluations, Chains = 2, Threads = 1 },
        });
    }
}
