namespace HpcTransit.Benchmarks.Records;

/// <summary>A row of the table of designs from door to door.</summary>
/// <param name="Name">What a pattern on the command line is matched against, after <c>redesign-</c>.</param>
/// <param name="Title">What the table calls it.</param>
/// <param name="Arguments">Those of <c>hpctransit design</c>.</param>
internal sealed record RedesignCase(string Name, string Title, string[] Arguments)
{
    public const int Seeds = 3;

    /// <summary>A command of the tool that writes the scenario, where it is no public data set.</summary>
    public string[] Preparation { get; init; } = [];

    public string Id => $"redesign-{Name}";

    /// <param name="data">The folder of public data sets.</param>
    /// <param name="folder">Where a generated town is written.</param>
    public static IReadOnlyList<RedesignCase> All(string data, string folder)
    {
        string portoAlegre = Path.Combine(data, "cities/porto-alegre"), kentucky = Path.Combine(data, "cities/northern-kentucky");
        string town = Path.Combine(folder, "town-10000");
        string[] busesAlone =
        [
            portoAlegre, "--feed", Path.Combine(portoAlegre, "poa_eptc.zip"), "--date", "2019-05-13", "--period", "13:00-15:00",
            "--walks", "straight", "--outside", "cut", "--time-limit", "60",
        ];
        return
        [
            new("case", "The Porto Alegre case, 60 s", busesAlone),
            new("case-10-changes", "The same, `--max-changes 10`", [.. busesAlone, "--max-changes", "10"]),
            new("mandl", "Mandl, 76 buses, from nothing, 10 s",
                [Path.Combine(data, "benchmarks/mandl1"), "--objective", "door-to-door", "--max-fleet", "76", "--time-limit", "10"]),
            new("porto-alegre", "Porto Alegre, every default", [portoAlegre]),
            new("porto-alegre-0-changes", "Porto Alegre, `--max-changes 0`", [portoAlegre, "--max-changes", "0"]),
            new("kentucky", "Northern Kentucky, every default", [kentucky]),
            new("kentucky-0-changes", "Northern Kentucky, `--max-changes 0`", [kentucky, "--max-changes", "0"]),
            new("town", "`example town --stops 10000`, 600 s", [town, "--time-limit", "600"])
            {
                Preparation = ["example", "town", "--stops", "10000", "--out", town, "--force"],
            },
        ];
    }
}
