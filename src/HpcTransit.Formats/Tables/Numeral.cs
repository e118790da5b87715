using System.Globalization;

namespace HpcTransit.Formats.Tables;

/// <summary>A cell's value if the decimal mark is a point, and if it is a comma; null where it is no number that way.</summary>
internal readonly record struct Numeral(double? WithPoint, double? WithComma)
{
    private const char ArabicDecimal = '\u066B';
    private const string GroupMarks = " '\u2019\u066C\u060C";

    public bool IsNumber => (WithPoint ?? WithComma) is not null;

    /// <summary>Whether it has two values, as 1.234 has.</summary>
    public bool IsAmbiguous => WithPoint is not null && WithComma is not null && WithPoint != WithComma;

    public static Numeral Of(string cell)
    {
        if (long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long whole))
            return new Numeral(whole, whole);
        if (IsPlainDecimal(cell) && double.TryParse(cell, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double plain))
            return new Numeral(plain, null);
        string text = Digits.Fold(cell);

        // Persian also writes the decimal mark as a slash.
        if (text.Length > 0 && char.IsDigit(cell[0]) && !char.IsAscii(cell[0]))
            text = text.Replace('/', ArabicDecimal);
        return new Numeral(Parse(text, '.', ','), Parse(text, ',', '.'));
    }

    // The usual case, worth a short cut: a point that is not followed by exactly three digits stands between no thousands.
    private static bool IsPlainDecimal(string cell) =>
        cell.Length < 30 && cell.IndexOf('.') is >= 0 and var point && point != cell.Length - 4;

    private static double? Parse(ReadOnlySpan<char> text, char decimalMark, char groupMark)
    {
        const int Longest = 400;
        if (text.Length > Longest)
            return null;
        int start = text is ['-' or '+', ..] ? 1 : 0, end = start;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] == groupMark || GroupMarks.Contains(text[end])))
            end++;
        bool isGrouped = text[start..end].ContainsAnyExceptInRange('0', '9');
        if (isGrouped && (text.ContainsAny('e', 'E') || !IsWellGrouped(text[start..end])))
            return null;

        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if (at >= end && text[at] == groupMark)
                return null;
            if (at < start || at >= end || char.IsAsciiDigit(text[at]))
                plain[length++] = text[at] == decimalMark || text[at] == ArabicDecimal ? '.' : text[at];
        }

        return double.TryParse(plain[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    // Threes, or India's twos before the last three, with one kind of mark and no zero in front.
    private static bool IsWellGrouped(ReadOnlySpan<char> whole)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first is 0 or > 3 || whole[0] == '0')
            return false;
        char mark = whole[first];
        foreach (Range range in whole.Split(mark))
        {
            bool isLast = range.End.Value == whole.Length;
            bool fits = range.Start.Value == 0 || whole[range].Length == 3 || (whole[range].Length == 2 && mark == ',' && !isLast);
            if (!fits || whole[range].ContainsAnyExceptInRange('0', '9'))
                return false;
        }

        return true;
    }
}
