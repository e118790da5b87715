namespace HpcTransit.Formats.Files;

/// <summary>What is left of a column's name once its table has been a shapefile's.</summary>
internal static class CutName
{
    private const int Letters = 10;

    public static bool IsOf(string name, string whole) =>
        name.Length == Letters && whole.Length > Letters && whole.StartsWith(name, StringComparison.OrdinalIgnoreCase);
}
