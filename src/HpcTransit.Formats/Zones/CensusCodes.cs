namespace HpcTransit.Formats.Zones;

/// <summary>What censuses and GIS programs write in place of a count.</summary>
internal static class CensusCodes
{
    /// <summary>Whether a text, such as <c>(X)</c> or <c>&lt;5</c>, stands for a count that is withheld.</summary>
    public static bool IsWithheld(string text) =>
        text.Trim('(', ')', '[', ']').ToUpperInvariant() is "X" or "C" or "S" or "N" or "D"
        || text.All("*.:-–—…".Contains)
        || (text is ['<', .. var bound] && int.TryParse(bound, out _));

    /// <summary>Whether a number, such as -9999 or -666666666, does. Other negative numbers are more likely mistakes.</summary>
    public static bool IsWithheld(double value) => value is -1 or -9 or -99 or -999 or <= -7777 or 99_999_999 or 999_999_999;
}
