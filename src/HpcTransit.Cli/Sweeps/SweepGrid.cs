using HpcTransit.Cli.Commands;
using HpcTransit.Cli.Options;

namespace HpcTransit.Cli.Sweeps;

/// <summary>Every combination of the varied values, the last option changing fastest.</summary>
internal sealed class SweepGrid
{
    public const int MostRuns = 100_000;

    /// <exception cref="InputException">A <c>--vary</c> cannot be used.</exception>
    public SweepGrid(IEnumerable<string> vary)
    {
        Axes = [.. vary.Select(SweepAxis.Parse)];
        foreach (IGrouping<string, SweepAxis> same in Axes.GroupBy(axis => axis.Name))
            Require.That(same.Count() == 1, $"--vary names {same.Key} twice. Give all its values in one list.");
        double count = Axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        Require.That(count <= MostRuns, $"These values make {count:N0} points; a sweep can have {MostRuns:N0}.");
        Count = (int)count;
    }

    public IReadOnlyList<SweepAxis> Axes { get; }

    public int Count { get; }

    public IEnumerable<int> Points => Enumerable.Range(0, Count);

    public bool Varies(string option) => Axes.Any(axis => axis.Name == option);

    public (SweepAxis Axis, string Value)[] ValuesAt(int point)
    {
        var values = new (SweepAxis, string)[Axes.Count];
        for (int index = Axes.Count - 1; index >= 0; index--)
        {
            (point, int place) = Math.DivRem(point, Axes[index].Values.Count);
            values[index] = (Axes[index], Axes[index].Values[place]);
        }

        return values;
    }

    /// <summary>Such as <c>count=4, max-stops=8</c>; of all varied options, or of those that pass a test.</summary>
    public string Title(int point, Func<string, bool>? isShown = null) => string.Join(", ", ValuesAt(point)
        .Where(entry => isShown?.Invoke(entry.Axis.Slot.Name) != false)
        .Select(entry => $"{entry.Axis.Name}={entry.Value}"));

    /// <summary>The <c>design</c> that a point stands for.</summary>
    public DesignCommand CommandAt(int point, DesignOptionsCommand shared)
    {
        var command = new DesignCommand { Source = shared.Source };
        foreach (OptionSlot slot in SavedOptions.Slots.Values.Where(slot => slot.IsGiven(shared)))
            slot.Set(command, slot.Text(shared)!);

        // A single stop's capacity goes on top of the list of them.
        foreach ((SweepAxis axis, string value) in ValuesAt(point).OrderBy(entry => entry.Axis.Stop is not null))
            axis.Apply(command, value);
        return command;
    }
}
