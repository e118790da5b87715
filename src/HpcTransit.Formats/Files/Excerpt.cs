namespace HpcTransit.Formats.Files;

/// <summary>A file's text as a message may quote it.</summary>
internal static class Excerpt
{
    private const int Longest = 80;

    /// <summary>The text cut to a line's length, with no control characters for a terminal to obey.</summary>
    public static string Of(string text) =>
        string.Concat(text.Take(Longest).Select(letter => char.IsControl(letter) ? '\uFFFD' : letter))
        + (text.Length > Longest ? "…" : "");
}
