namespace HpcTransit.Model;

/// <summary>Trains of one kind.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="Seats">Passengers that one train carries.</param>
public sealed record Fleet(string Name, double Seats)
{
    /// <summary>How many trains there are; null for no limit.</summary>
    public double? Available { get; init; }

    /// <summary>The share of the period that a train can be running.</summary>
    public double Utilisation { get; init; } = 1;
}
