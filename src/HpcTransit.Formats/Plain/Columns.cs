using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Plain;

/// <summary>The columns of a table to be written, one row an item.</summary>
internal sealed class Columns<T>(IReadOnlyList<T> items)
{
    private readonly OrderedDictionary<string, Func<T, object?>> _cells = [];
    private readonly HashSet<string> _reserved = [];

    public Columns<T> Add(string name, Func<T, object?> cell)
    {
        _reserved.Add(name);
        _cells[name] = cell;
        return this;
    }

    /// <summary>Adds a column unless every item has the value that its absence stands for.</summary>
    public Columns<T> AddIfAny(string name, Func<T, object?> cell, object? usual = null)
    {
        _reserved.Add(name);
        return items.Any(item => !Equals(cell(item), usual)) ? Add(name, cell) : this;
    }

    public Columns<T> AddFigures(Func<T, IReadOnlyDictionary<string, double>> figures)
    {
        foreach (string name in items.SelectMany(item => figures(item).Keys).Distinct().Except(_reserved).Order(StringComparer.Ordinal))
            _cells[name] = item => figures(item).TryGetValue(name, out double value) ? value : null;
        return this;
    }

    public PlainFile ToFile(string name) =>
        new(name, output => CsvTable.Write(output, _cells.Keys, items.Select(item => _cells.Values.Select(cell => cell(item)))));
}
