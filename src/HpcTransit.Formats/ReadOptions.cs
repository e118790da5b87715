namespace HpcTransit.Formats;

/// <summary>What a scenario's files do not say themselves.</summary>
public sealed record ReadOptions
{
    /// <summary>A file of trips to use in place of the scenario's own.</summary>
    public string? DemandFile { get; init; }

    /// <summary>The unit of a road network's times: s, min or h, or a multiple such as 0.01h.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The unit of a road network's lengths: m, km, ft or mi, or a multiple such as 100m.</summary>
    public string? LengthUnit { get; init; }

    /// <summary>A speed in km/h at which the links of a road network, or between zones, get their times from their lengths.</summary>
    public double? Speed { get; init; }

    /// <summary>The coordinate system of the files: an EPSG code, WKT, a .prj file, or a length unit for a plain plane.</summary>
    public string? Crs { get; init; }

    /// <summary>A GeoJSON file or shapefile of zones to use in place of the scenario's own.</summary>
    public string? ZonesFile { get; init; }

    /// <summary>The attribute of the zones that holds the ids that trips use, where its name is not a usual one.</summary>
    public string? ZoneIdColumn { get; init; }

    /// <summary>The attribute of the zones that holds their population, where its name is not a usual one.</summary>
    public string? PopulationColumn { get; init; }

    /// <summary>The attribute of the zones that holds their jobs, where its name is not a usual one.</summary>
    public string? JobsColumn { get; init; }

    /// <summary>Whether the caller turns the times of cars into those of buses, and so needs no warning about them.</summary>
    internal bool AdjustsTimes { get; init; }

    /// <summary>Hears each warning and assumption, as a sentence.</summary>
    public Action<string>? OnWarning { get; init; }
}
