namespace HpcTransit.Formats.Tables;

/// <summary>How R, pandas, spreadsheets and databases write a value that is not known.</summary>
internal static class MissingValue
{
    // Case counts, as Nan and Na are places.
    public static bool Is(string cell) => cell is "" or "-" or "NA" or "na" or "N/A" or "n/a" or "#N/A" or "<NA>" or "NaN" or "nan" or "NAN"
        or "NULL" or "Null" or "null" or "None" or "NONE" or "none" or "\\N";
}
