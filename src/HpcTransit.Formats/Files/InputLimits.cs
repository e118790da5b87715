namespace HpcTransit.Formats.Files;

/// <summary>Sizes past which a file is refused before it is held in memory.</summary>
internal static class InputLimits
{
    public const long FileBytes = 8L << 30;

    /// <summary>For a file that is parsed whole, such as JSON or a workbook.</summary>
    public const long WholeFileBytes = 512L << 20;

    public const long UnzippedBytes = 8L << 30;
    public const int ZipEntries = 100_000;
    public const int LineLength = 16 << 20;
    public const int Columns = 50_000;
    public const int StreetNodes = 2_000_000;
    public const int Links = 5_000_000;
}
