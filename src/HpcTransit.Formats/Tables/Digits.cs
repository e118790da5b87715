namespace HpcTransit.Formats.Tables;

/// <summary>Numerals as other scripts and word processors write them.</summary>
internal static class Digits
{
    /// <summary>The text with any script's digits as 0 to 9, plain spaces and minus signs, and no invisible marks.</summary>
    public static string Fold(string text)
    {
        if (System.Text.Ascii.IsValid(text))
            return text;
        return string.Concat(text.Where(letter => !IsInvisible(letter)).Select(letter => letter switch
        {
            '\u2212' or '\u2010' or '\u2011' or '\u2013' => '-',
            >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'), // full-width ASCII
            _ when char.IsDigit(letter) => (char)('0' + (int)char.GetNumericValue(letter)),
            _ when char.IsWhiteSpace(letter) => ' ',
            _ => letter,
        }));
    }

    /// <summary>The text without white space or invisible marks at its ends.</summary>
    public static string Trim(string text)
    {
        int start = 0, end = text.Length;
        while (start < end && IsBlank(text[start]))
            start++;
        while (end > start && IsBlank(text[end - 1]))
            end--;
        return text[start..end];
    }

    private static bool IsBlank(char letter) => char.IsWhiteSpace(letter) || IsInvisible(letter);

    // Zero-width spaces, byte-order marks, the direction marks around numbers in right-to-left text, and the padding of old programs.
    private static bool IsInvisible(char letter) =>
        letter is '\u200B' or '\u200E' or '\u200F' or '\u061C' or '\u2060' or '\uFEFF' or '\u001A' or '\0'
            or (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}
