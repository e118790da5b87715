using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Reports.Sweeps;

namespace HpcTransit.Cli.Sweeps;

/// <summary>A sweep's <c>--vary</c> options, and the design that each point of their grid stands for.</summary>
internal sealed class SweepAxes
{
    public const int MostRuns = 100_000;

    private readonly Lazy<(int Stride, int[] Places)[]> _limits;

    /// <exception cref="InputException">A <c>--vary</c> cannot be used.</exception>
    public SweepAxes(IEnumerable<string> vary)
    {
        All = [.. vary.Select(SweepAxis.Parse)];
        foreach (IGrouping<string, SweepAxis> same in All.GroupBy(axis => axis.Name))
            Require.That(same.Count() == 1, $"--vary names {same.Key} twice. Give all its values in one list.");
        double count = All.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        Require.That(count <= MostRuns, $"These values make {count:N0} points; a sweep can have {MostRuns:N0}.");
        Grid = new SweepGrid([.. All.Select(axis => new VariedOption(axis.Name, axis.Values, axis.TakesNumbers))]);
        _limits = new(() => [.. All.Index().Where(axis => axis.Item.IsLimit).Select(axis =>
            (All.Skip(axis.Index + 1).Aggregate(1, (stride, later) => stride * later.Values.Count), axis.Item.FromTightToLoose()))]);
    }

    public IReadOnlyList<SweepAxis> All { get; }

    public SweepGrid Grid { get; }

    public bool Varies(string option) => All.Any(axis => axis.Name == option);

    /// <summary>Whether a point differs from another only in limits that are tighter, if at all.</summary>
    public bool IsAsTight(int point, int other) => All.Zip(Grid.ValuesAt(point), Grid.ValuesAt(other)).All(at =>
        at.First.IsLimit ? at.First.IsAsTight(at.Second.Value, at.Third.Value) : at.Second.Value == at.Third.Value);

    /// <summary>For each limit: how many of its values are tighter than the point's, and the point that has the next of them.</summary>
    public IEnumerable<(int Steps, int? Next)> Tighter(int point) => _limits.Value.Select(limit =>
    {
        int place = point / limit.Stride % limit.Places.Length, steps = Array.IndexOf(limit.Places, place);
        return (steps, steps == 0 ? null : (int?)(point + ((limit.Places[steps - 1] - place) * limit.Stride)));
    });

    public DesignGroup DesignAt(int point, DesignGroup shared)
    {
        var design = new DesignGroup { Input = { Source = shared.Input.Source } };
        foreach (OptionSlot slot in OptionSlot.GivenIn(shared))
            slot.SetValue(design, slot.Value(shared));

        // A single stop's capacity goes on top of the list of them.
        foreach ((SweepAxis axis, (_, string value)) in All.Zip(Grid.ValuesAt(point)).OrderBy(entry => entry.First.Stop is not null))
            axis.Apply(design, value);
        return design;
    }
}
