using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gmns;

/// <summary>Opens the optional tables of a GMNS data set, and says which are not read.</summary>
internal sealed class GmnsFolder(ScenarioFolder folder, ReadContext context)
{
    private static readonly (string Stem, string Effect)[] Unread =
    [
        ("movement", "a bus may make any turn"),
        ("movement_tod", "a bus may make any turn at any time"),
        ("link_tod", "links keep their usual uses, lanes and speeds at all times"),
        ("lane_tod", "lanes keep their usual uses at all times"),
        ("segment_tod", "segments keep their usual uses and lanes at all times"),
        ("segment_lane", "lanes keep their uses along the whole link"),
        ("segment_lane_tod", "lanes keep their uses along the whole link at all times"),
        ("location", "trips start at nodes, and not along links"),
        ("signal_timing_plan", "signals delay nobody"),
    ];

    public static InputFile? Named(ScenarioFolder folder, string stem) =>
        Table.FileNames(stem).Select(folder.Named).FirstOrDefault(file => file is not null);

    /// <summary>The table of a name, if it has rows and the column that it needs. One that lacks the column is warned of.</summary>
    public Table? Optional(string stem, string column)
    {
        if (WithRows(stem) is not { } file)
            return null;
        Table table = TableReader.Read(file, column, context);
        if (table.Find(column) is not null)
            return table;
        context.Warn($"{file.Path}: it has no column '{column}', and is not read.");
        return null;
    }

    /// <summary>The file of a name, unless it is blank or a mere header, as templates are.</summary>
    public InputFile? WithRows(string stem) => Named(folder, stem) is { } file
        && (Workbook.IsOne(file) || TextFile.Head(file).Split('\n', '\r').Count(line => line.Any(char.IsLetterOrDigit)) > 1) ? file : null;

    public void WarnOfUnread()
    {
        foreach ((string stem, string effect) in Unread)
        {
            if (WithRows(stem) is { } file)
                context.Warn($"{file.Path}: it is not read, so {effect}.");
        }
    }
}
