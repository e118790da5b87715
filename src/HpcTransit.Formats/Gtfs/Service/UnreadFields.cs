using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>Notes the fields of a feed whose values change who may travel where, and which no model can follow.</summary>
internal sealed class UnreadFields
{
    private const string Continuous = "continuous stopping", Wheelchairs = "bars on wheelchairs", Bicycles = "bars on bicycles";

    private static readonly (string Column, string[] Values, string Meaning)[] Fields =
    [
        ("continuous_pickup", ["0", "2", "3"], Continuous), ("continuous_drop_off", ["0", "2", "3"], Continuous),
        ("wheelchair_boarding", ["2"], Wheelchairs), ("wheelchair_accessible", ["2"], Wheelchairs), ("bikes_allowed", ["2"], Bicycles),
    ];

    private readonly SortedSet<string> _met = new(StringComparer.Ordinal);

    /// <summary>In words for a warning.</summary>
    public IEnumerable<string> Met => _met;

    public void Note(string meaning) => _met.Add(meaning);

    /// <summary>Gives what looks at each row of a table.</summary>
    public Action<TableRow> Watch(Table table)
    {
        (int? Column, string[] Values, string Meaning)[] present = [.. Fields
            .Select(field => (Column: table.Find(field.Column), field.Values, field.Meaning)).Where(field => field.Column is not null)];
        return row =>
        {
            foreach ((int? column, string[] values, string meaning) in present)
            {
                if (row.OptionalText(column) is { } value && values.Contains(FeedCells.Unfloated(value)))
                    _met.Add(meaning);
            }
        };
    }
}
