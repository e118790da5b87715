using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Parsing;
using HpcTransit.Formats;
using HpcTransit.Formats.Plans;
using HpcTransit.Model;

namespace HpcTransit.Cli.Options;

/// <summary>The options of every command that reads a scenario.</summary>
[Heading(Heading)]
internal sealed class ScenarioGroup
{
    public const string Heading = "Reading the scenario";

    [Value(0, MetaName = "SCENARIO", HelpText = "A folder or zip of a city's files, or example:NAME.")]
    public string? Source { get; set; }

    [Option("demand", MetaValue = "FILE", HelpText = "Trips to use in place of the scenario's own: CSV or xlsx, long or square, or OMX.")]
    public string? Demand { get; set; }

    [Option("demand-columns", MetaValue = "FROM,TO,TRIPS",
        HelpText = "The columns of a long table of trips. Default: from,to,demand or the like.")]
    public string? DemandColumns { get; set; }

    [Option("matrix", MetaValue = "NAME", HelpText = "Which of several holds the trips: an OMX matrix, a sheet or a column.")]
    public string? Matrix { get; set; }

    [Option("lookup", MetaValue = "NAME", HelpText = "Which OMX lookup holds the ids. Default: the one that fits the scenario.")]
    public string? Lookup { get; set; }

    [Option("demand-scale", MetaValue = "X", HelpText = "Multiplies all trips, such as 0.1 from a day to its peak hour. Default: 1.")]
    public double? DemandScale { get; set; }

    /// <summary>For a command that running times bear on.</summary>
    public LinkTimeGroup? Times { get; init; }

    [Option("speed", MetaValue = "KMH", HelpText = "Bus speed. Given, it times a road network (TNTP, GMNS) by its lengths. "
        + "It also stands in wherever a time or a length is missing. Default there: 20.")]
    public double? Speed { get; set; }

    [Option("time-unit", MetaValue = "UNIT", HelpText = "Unit of a road network's times: s, min, h, or such as 0.01h. "
        + "Default: as the file states, else assumed and printed.")]
    public string? TimeUnit { get; set; }

    [Option("length-unit", MetaValue = "UNIT", HelpText = "Unit of a road network's lengths: m, km, ft, mi, or such as 100m. "
        + "Default: as the file states, else assumed and printed.")]
    public string? LengthUnit { get; set; }

    [Option("speed-unit", MetaValue = "UNIT", HelpText = "Unit of a GMNS network's speeds: km/h, mph or m/s. "
        + "Default: as the file states, else assumed and printed.")]
    public string? SpeedUnit { get; set; }

    [Option("crs", MetaValue = "CRS", HelpText = "Coordinate system of nodes and zones: EPSG:32633, WKT, a .prj file, or a length "
        + "unit for a plain plane. Default: as the files state, else assumed and printed.")]
    public string? Crs { get; set; }

    [Option("zones", MetaValue = "FILE",
        HelpText = "Zones to use in place of the scenario's own: GeoJSON, a shapefile, a GeoPackage, or a table with lon and lat.")]
    public string? ZonesFile { get; set; }

    [Option("zone-layer", MetaValue = "NAME", HelpText = "The zones' layer in a GeoPackage. Default: the one that counts people.")]
    public string? ZoneLayer { get; set; }

    [Option("zone-id-column", MetaValue = "COLUMN", HelpText = "The zones' column of ids. Default: zone, id, taz or the like.")]
    public string? ZoneIdColumn { get; set; }

    [Option("population-column", MetaValue = "COLUMN", HelpText = "The zones' column of people. Default: population or the like.")]
    public string? PopulationColumn { get; set; }

    [Option("jobs-column", MetaValue = "COLUMN", HelpText = "The zones' column of jobs. Default: jobs or the like.")]
    public string? JobsColumn { get; set; }

    public CityGroup City { get; init; } = new();

    /// <summary>For a command that reads plans.</summary>
    public PlanFileGroup? PlanFiles { get; init; }

    public TableGroup Tables { get; } = new();

    /// <summary>Whether the command can do without trips and running times.</summary>
    public bool NeedsOnlyStreets { get; init; }

    /// <summary>What to call the scenario: the operand, else the files that stand in for it. Null where there is neither.</summary>
    public string? Name => Source ?? (City.Files.Any() ? string.Join(", ", City.Files) : null);

    /// <summary>The scenario under <c>--time-factor</c>, <c>--dwell</c> and <c>--demand-scale</c>.</summary>
    public Scenario Scale(Scenario read) => read.WithTimes(Times?.Factor ?? 1, Times?.Dwell ?? 0).WithDemandScale(DemandScale ?? 1);

    /// <summary>Also records the default scales. A sweep must not, as they would change the id of its folder.</summary>
    public Scenario ScaleAndRecord(Scenario read)
    {
        DemandScale ??= 1;
        Times?.Factor ??= 1;
        Times?.Dwell ??= 0;
        return Scale(read);
    }

    /// <summary>The plans of a file. Beside a feed, they are checked against today's service.</summary>
    public IReadOnlyList<Plan> ReadPlans(string path, Scenario scenario, Action<string> warn, PlanRules? rules = null)
    {
        ServiceBasis? today = scenario is { Today: { } service, Study: { } study }
            ? new(service, study, Times?.Factor ?? 1, Times?.Dwell ?? 0)
            : null;
        ReadOptions options = ToReadOptions(warn);

        // What was assumed for the scenario's feeds need not suit another.
        options = options with
        {
            Date = scenario.Study?.IsDateAssumed == true ? null : options.Date,
            Period = scenario.Study?.IsPeriodAssumed == true ? null : options.Period,
        };
        return PlanReader.ReadFor(path, scenario, rules, options, today);
    }

    /// <summary>The plan of a file such as <c>--keep</c> names; null if none is named.</summary>
    public Plan? ReadFirstPlan(string? path, Scenario scenario, Action<string> warn, PlanRules? rules = null)
    {
        IReadOnlyList<Plan> plans = path is null ? [] : ReadPlans(path, scenario, warn, rules);
        if (plans.Count > 1)
            warn($"{path} holds {plans.Count} plans; the first is used.");
        return plans.Count > 0 ? plans[0] : null;
    }

    public ReadOptions ToReadOptions(Action<string> onWarning) => City.AddTo(WithPlanFiles(Tables.ToReadOptions(onWarning))) with
    {
        DemandFile = Demand,
        DemandColumns = DemandColumns?.Split(','),
        Matrix = Matrix,
        Lookup = Lookup,
        Speed = Speed,
        TimeUnit = TimeUnit,
        LengthUnit = LengthUnit,
        SpeedUnit = SpeedUnit,
        Crs = Crs,
        AdjustsTimes = Times is not { Factor: null, Dwell: null } || NeedsOnlyStreets,
        IgnoresTimes = Times is null,
        NeedsOnlyStreets = NeedsOnlyStreets,
        ZonesFile = ZonesFile,
        ZoneLayer = ZoneLayer,
        ZoneIdColumn = ZoneIdColumn,
        PopulationColumn = PopulationColumn,
        JobsColumn = JobsColumn,
    };

    private ReadOptions WithPlanFiles(ReadOptions options) => PlanFiles?.AddTo(options) ?? options;
}

[Heading(ScenarioGroup.Heading)]
internal sealed class LinkTimeGroup
{
    [Option("time-factor", MetaValue = "X", HelpText = "Multiplies link times, as buses are slower than cars. Default: 1.")]
    public double? Factor { get; set; }

    [Option("dwell", MetaValue = "MIN", HelpText = "Minutes added to each link for the halt at a stop. Default: 0.")]
    public double? Dwell { get; set; }
}
