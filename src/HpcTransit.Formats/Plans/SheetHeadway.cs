using System.Globalization;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>A headway as a sheet gives it, which stands for any that rounds to it.</summary>
/// <param name="Minutes">As written; infinite for a pattern that never runs.</param>
/// <param name="Decimals">Those that it was rounded to.</param>
internal readonly record struct SheetHeadway(double Minutes, int Decimals)
{
    /// <summary>Those of a sheet as it is saved.</summary>
    public const int UsualDecimals = 2;

    private const double Hair = 1e-9;

    /// <summary>Whether it is in whole or half minutes, and so shows nothing of how it was rounded.</summary>
    public bool IsPlain => Decimals == 0 || (Decimals == 1 && Minutes % 1 == 0.5);

    /// <summary>Null unless it is a number, perhaps with "min" after it. The mark of 7,500 or 7.500 is a decimal one.</summary>
    public static SheetHeadway? Parse(string cell)
    {
        string text = cell.IndexOf("min", StringComparison.OrdinalIgnoreCase) is > 0 and int unit ? cell[..unit].TrimEnd() : cell;
        if (RouteSetReader.FrequencyIn(text) is not { } minutes)
            return null;
        string[] parts = Digits.Fold(text).Split('e', 'E');
        int mark = parts[0].AsSpan().LastIndexOfAnyExceptInRange('0', '9');
        int exponent = parts is [_, var power] && int.TryParse(power, CultureInfo.InvariantCulture, out int value) ? value : 0;
        return new SheetHeadway(minutes, Math.Max(0, (mark < 0 ? 0 : parts[0].Length - 1 - mark) - exponent));
    }

    /// <summary>Gives the plain ones the decimals that the others show.</summary>
    public static SheetHeadway[] InColumn(SheetHeadway[] column)
    {
        int decimals = Math.Min(UsualDecimals, column.Where(cell => !cell.IsPlain).Max(cell => (int?)cell.Decimals) ?? UsualDecimals);
        return Array.ConvertAll(column, cell => cell.IsPlain ? cell with { Decimals = decimals } : cell);
    }

    /// <summary>The shortest text that is read back as the frequency, or else one of twelve digits.</summary>
    public static string TextOf(double frequency, Func<SheetHeadway, bool> isReadBack)
    {
        double minutes = Units.MinutesPerHour / frequency;
        if (double.IsInfinity(minutes))
            return "inf";
        string text = Math.Round(minutes, UsualDecimals).ToString(CultureInfo.InvariantCulture);
        return InColumn([Parse(text)!.Value]) is [{ Minutes: > 0 } rounded] && isReadBack(rounded)
            ? text
            : minutes.ToString("G12", CultureInfo.InvariantCulture);
    }

    public bool Means(double frequency) => frequency == 0
        ? double.IsInfinity(Minutes)
        : Math.Abs((Units.MinutesPerHour / frequency) - Minutes) <= (Math.Pow(10, -Decimals) / 2) + Hair;

    /// <summary>That of a whole number of buses on a round, if that rounds to it: else rounding could cost a bus.</summary>
    public double FrequencyOn(double? roundMinutes) =>
        roundMinutes is > 0 and var round && Math.Round(round / Minutes) * Units.MinutesPerHour / round is > 0 and var whole && Means(whole)
            ? whole
            : Units.MinutesPerHour / Minutes;
}
