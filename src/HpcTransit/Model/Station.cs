namespace HpcTransit.Model;

/// <summary>A station of a rapid-transit line, or a place for one.</summary>
/// <param name="Id">The user's id: any text.</param>
/// <param name="Position">Where it is, in the coordinates of the zones.</param>
public sealed record Station(string Id, Coordinate Position)
{
    /// <summary>A name to show beside the id.</summary>
    public string? Name { get; init; }
}
