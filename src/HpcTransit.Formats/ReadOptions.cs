namespace HpcTransit.Formats;

/// <summary>What a scenario's files do not say themselves.</summary>
public sealed record ReadOptions
{
    /// <summary>A file of trips to use in place of the scenario's own.</summary>
    public string? DemandFile { get; init; }

    /// <summary>Hears each warning and assumption, as a sentence.</summary>
    public Action<string>? OnWarning { get; init; }
}
