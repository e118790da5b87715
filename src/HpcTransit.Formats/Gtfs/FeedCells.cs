using System.Globalization;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gtfs;

/// <summary>Times, dates and numbers as feeds write them.</summary>
internal static class FeedCells
{
    public const int SecondsPerHour = 3600, SecondsPerDay = 24 * SecondsPerHour;
    private const int LatestDay = 7;

    /// <summary>The columns of calendar.txt.</summary>
    public static IReadOnlyList<string> Weekdays { get; } = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    private static double Seconds(TableRow row, int column) =>
        Array.ConvertAll(row.Text(column).Split(':'), part => Numeral.Of(part).WithPoint) switch
        {
            [double hours, double minutes, double seconds] => (((hours * 60) + minutes) * 60) + seconds,
            [double hours, double minutes] => ((hours * 60) + minutes) * 60,
            _ => throw NotATime(row, column),
        };

    /// <summary>Whole seconds into the day of service, which may last a week.</summary>
    public static int Time(TableRow row, int column)
    {
        // Nearly every one of a feed's millions of times has this form.
        if (row.Text(column) is [var h1, var h2, ':', var m1, var m2, ':', var s1, var s2]
            && (Pair(h1, h2), Pair(m1, m2), Pair(s1, s2)) is ( >= 0 and var hours, >= 0 and var minutes, >= 0 and var seconds))
            return (((hours * 60) + minutes) * 60) + seconds;
        return Seconds(row, column) is >= 0 and <= LatestDay * SecondsPerDay and var time
            ? (int)Math.Round(time)
            : throw NotATime(row, column);

        static int Pair(char tens, char ones) => char.IsAsciiDigit(tens) && char.IsAsciiDigit(ones) ? (10 * (tens - '0')) + ones - '0' : -1;
    }

    /// <summary>A time that falls by over half a day has passed midnight, in a feed that writes 00:10 for 24:10.</summary>
    public static int AfterMidnight(int time, int before) => before - time > SecondsPerDay / 2 ? time + SecondsPerDay : time;

    /// <summary>The date's <see cref="DateOnly.DayNumber"/>. A spreadsheet may have respelt it as a number.</summary>
    public static int Day(TableRow row, int column) =>
        (Date(row.Text(column)) ?? Date(FormattableString.Invariant($"{Numeral.Of(row.Text(column)).WithPoint}")))?.DayNumber
        ?? throw row.Error($"'{Excerpt.Of(row.Text(column))}' is not a date, such as 20240131.");

    /// <summary>Null where no date is given.</summary>
    public static DateOnly? DateOption(string? text, string option) =>
        text is null ? null : Date(text) ?? throw new InputException($"{option} takes a date such as 2030-01-31, not '{text}'.");

    /// <summary>An id less the ".0" that a data frame adds to whole numbers in a column with gaps.</summary>
    public static string Unfloated(string id) =>
        id is [_, .., '.', '0'] && !id.AsSpan(..^2).ContainsAnyExceptInRange('0', '9') ? id[..^2] : id;

    /// <summary>An id as another table would have it, if just one of the two has been through a data frame.</summary>
    public static string Respelt(string id) => Unfloated(id + ".0") == id ? id + ".0" : Unfloated(id);

    /// <summary>The index of what another table's id refers to, or -1.</summary>
    public static int IndexOf<T>(string id, OrderedDictionary<string, T> items) =>
        items.IndexOf(id) is >= 0 and int index ? index : items.IndexOf(Respelt(id));

    /// <summary>For degrees and codes, which never reach a thousand, so that 1.234 needs no second look at its column.</summary>
    public static double? OptionalNumber(TableRow row, int? column) => row.OptionalText(column) switch
    {
        null => null,
        [>= '0' and <= '9' and var digit] => digit - '0',
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) => value,
        _ => row.OptionalNumber(column),
    };

    public static DateOnly? Date(string text) =>
        DateOnly.TryParseExact(text, ["yyyyMMdd", "yyyy-MM-dd"], CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : null;

    private static InputException NotATime(TableRow row, int column) =>
        row.Error($"'{Excerpt.Of(row.Text(column))}' is not a time, such as 06:30:00.");
}
