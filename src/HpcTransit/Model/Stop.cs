using System.Collections.ObjectModel;

namespace HpcTransit.Model;

/// <summary>A node of a network. Everything else refers to it by its index in <see cref="Network.Stops"/>.</summary>
/// <param name="Id">The user's id: any text.</param>
public sealed record Stop(string Id)
{
    /// <summary>A name to show beside the id.</summary>
    public string? Name { get; init; }

    /// <summary>Where it is.</summary>
    public Coordinate? Position { get; init; }

    /// <summary>Whether a line may end here.</summary>
    public bool IsTerminal { get; init; } = true;

    /// <summary>Passengers an hour who can change lines here; null for no limit.</summary>
    public double? TransferCapacity { get; init; }

    /// <summary>The id of the station that it is part of, whose stops can share a transfer capacity from door to door.</summary>
    public string? Station { get; init; }

    /// <summary>Other numeric columns by lower-case name, such as population, jobs and boardings.</summary>
    public IReadOnlyDictionary<string, double> Figures { get; init; } = ReadOnlyDictionary<string, double>.Empty;
}
