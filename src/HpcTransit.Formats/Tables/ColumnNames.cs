using System.Text;

namespace HpcTransit.Formats.Tables;

/// <summary>The words by which a header, or a row or column of totals, is told from data.</summary>
internal static class ColumnNames
{
    private static readonly HashSet<string> Known =
    [
        "id", "name", "lat", "lon", "latitude", "longitude", "terminal", "population", "jobs", "zone",
        "from", "to", "origin", "destination", "travel_time", "length_km", "demand", "trips",
        "line", "stops", "fleet", "seats", "node_id", "link_id", "from_node_id", "to_node_id", "x_coord", "y_coord",
        "stop_id", "stop_lat", "trip_id", "route_id", "service_id", "stop", "minutes", "route", "pattern",
        "headway", "stops_out", "stops_back",
    ];

    private static readonly HashSet<string> Totals =
    [
        "total", "totals", "sum", "totale", "totaal", "totales", "totais", "soma", "suma", "somme", "summe", "gesamt",
        "toplam", "razem", "итого", "всего", "جمع", "مجموع", "المجموع", "کل", "合计", "总计", "合計", "합계", "σ",
    ];

    /// <summary>A name in lower case, with one underscore for each run of spaces and punctuation.</summary>
    public static string Normalise(string name)
    {
        var plain = new StringBuilder(name.Length);
        foreach (char letter in name)
        {
            if (!char.IsWhiteSpace(letter) && !char.IsPunctuation(letter))
                plain.Append(char.ToLowerInvariant(letter));
            else if (plain.Length > 0 && plain[^1] != '_')
                plain.Append('_');
        }

        return plain.ToString().TrimEnd('_');
    }

    public static int CountKnown(string[] cells)
    {
        int count = 0;
        foreach (string cell in cells)
            count += cell.Length > 1 && !char.IsDigit(cell[0]) && Known.Contains(Normalise(cell)) ? 1 : 0;
        return count;
    }

    public static bool IsId(string cell) => cell.Length < 10 && cell.ToLowerInvariant() is "id" or "node_id" or "stop_id";

    /// <summary>Whether a label is such as "Total", "Grand total" or "Total trips".</summary>
    public static bool IsTotal(string cell) =>
        Normalise(cell).Split('_') is { Length: <= 4 } words && (words is ["all"] || Array.Exists(words, Totals.Contains));
}
