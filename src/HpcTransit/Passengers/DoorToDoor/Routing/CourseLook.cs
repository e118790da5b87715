namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>How a round looks on the map, by the streets that it takes and not only by its stops. Less is tidier.</summary>
/// <param name="Winding">Its longer pattern's length ÷ the distance between that pattern's ends.</param>
/// <param name="RetracedMetres">How much of a pattern runs where it has been before.</param>
/// <param name="ApartMetres">The farthest that one direction strays from the other.</param>
internal readonly record struct CourseLook(double Winding, double RetracedMetres, double ApartMetres)
{
    /// <summary>What any line may look like. A line may cross itself, and take a pair of one-way streets.</summary>
    public static CourseLook Tidy { get; } = new(Winding: 3, RetracedMetres: 300, ApartMetres: 700);

    public bool IsWithin(CourseLook most) =>
        Winding <= most.Winding && RetracedMetres <= most.RetracedMetres && ApartMetres <= most.ApartMetres;

    /// <summary>The worse of two in each respect.</summary>
    public CourseLook Or(CourseLook other) => new(
        Math.Max(Winding, other.Winding), Math.Max(RetracedMetres, other.RetracedMetres), Math.Max(ApartMetres, other.ApartMetres));
}
