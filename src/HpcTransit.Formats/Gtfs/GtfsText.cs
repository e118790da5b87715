using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs;

/// <summary>Users' text as a cell of a feed can hold it: unchanged, but for tabs, line breaks and spaces at its ends.</summary>
internal static class GtfsText
{
    public static string Of(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim();

    /// <summary>Each stop's id in a feed: its own where that is allowed, else one made from it that no other stop has.</summary>
    public static string[] StopIds(Network network)
    {
        var made = new HashSet<string>();
        return [.. network.Stops.Select(stop =>
        {
            string id = Of(stop.Id);
            while (id.Length == 0 || (id != stop.Id && (network.IndexOf(id) >= 0 || !made.Add(id))))
                id += "_";
            return id;
        })];
    }
}
