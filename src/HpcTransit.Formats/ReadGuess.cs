namespace HpcTransit.Formats;

/// <summary>What a reader may conclude from a file's contents where the file does not say. Each is warned of.</summary>
public enum ReadGuess
{
    /// <summary>That rows of a table are titles, notes or totals.</summary>
    ExtraRows,

    /// <summary>That a column with an unknown name, or one cut to ten letters, is a known column.</summary>
    Columns,

    /// <summary>That an id is one that a spreadsheet has respelt, as 7 for 007.</summary>
    Ids,

    /// <summary>That a matrix has no ids, and follows the scenario's order.</summary>
    MatrixOrder,

    /// <summary>That trips number their zones in order, from 0 or 1, where the scenario has other ids. Such a file is refused.</summary>
    Numbering,

    /// <summary>That the columns lat and lon hold km.</summary>
    Plane,

    /// <summary>That the trips of a plain network run between its zones.</summary>
    ZoneTrips,

    /// <summary>That the trips of a road network name nodes.</summary>
    NodeTrips,

    /// <summary>That unmarked GMNS nodes are centroids, or marked ones are street nodes.</summary>
    Centroids,

    /// <summary>That GMNS links of no stated direction are two-way.</summary>
    TwoWay,

    /// <summary>That a GMNS zone of 0 or -1 means no zone.</summary>
    FillerZone,

    /// <summary>That a link is closed, for its facility type or a time of 0 in Mumford's matrix.</summary>
    ClosedLinks,

    /// <summary>That GMNS links are open to buses, where most would be closed by their uses or their 0 lanes.</summary>
    OpenLinks,
}
