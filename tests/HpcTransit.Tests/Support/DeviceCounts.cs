using System.Globalization;

namespace HpcTransit.Tests.Support;

/// <summary>The stand-in's lines of counts: one for each kernel, and then the totals. Its README explains the keys.</summary>
internal sealed class DeviceCounts(string text)
{
    private readonly CountLine[] _lines =
        [.. text.Split('\n').Where(line => line.StartsWith("stand-in: ", StringComparison.Ordinal)).Select(line => new CountLine(line))];

    /// <summary>The busiest first.</summary>
    public IEnumerable<KernelCounts> Kernels =>
        _lines.Where(line => line.Has("kernel")).Select(line => new KernelCounts(line)).OrderByDescending(kernel => kernel.Instructions);

    /// <summary>A total, such as <c>syncs</c>.</summary>
    public double this[string key] => _lines.Last(line => line.Has("contexts"))[key];

    /// <summary>By the name of its method.</summary>
    public KernelCounts Kernel(string name) =>
        Kernels.FirstOrDefault(kernel => kernel.Name == name) ?? throw new InvalidOperationException($"{name} never ran:\n{text}");

    public override string ToString() => text;
}

internal sealed class KernelCounts(CountLine line)
{
    public string Name => line.Text("kernel");

    public double Launches => line["launches"];

    /// <summary>Of the median launch.</summary>
    public double Threads => line["threads"];

    public double Instructions => line["instructions"];

    public double ActiveLanes => line["lanes"];

    public double Sectors => line["sectors"];

    public double BankConflicts => line["conflicts"];

    public double Occupancy => line["occupancy"];

    /// <param name="mostSectors">For each global access of a warp: 4 where it reads 32 ints in a row, and 32 at worst.</param>
    /// <param name="leastLanes">The share of lanes that are active.</param>
    /// <param name="leastOccupancy">The share of a multiprocessor's warps.</param>
    public void AssertSuitsACard(double mostSectors, double leastLanes = 0.8, double leastOccupancy = 0.5) => Assert.True(
        Sectors <= mostSectors && ActiveLanes >= leastLanes && Occupancy >= leastOccupancy,
        $"Wanted lanes>={leastLanes} sectors<={mostSectors} occupancy>={leastOccupancy}, but {line}");

    public override string ToString() => line.ToString();
}

/// <summary>Words of the form key=value.</summary>
internal sealed class CountLine(string text)
{
    private readonly Dictionary<string, string> _values =
        text.Split(' ').Select(word => word.Split('=')).Where(pair => pair.Length == 2).ToDictionary(pair => pair[0], pair => pair[1]);

    public double this[string key] => double.Parse(Text(key), CultureInfo.InvariantCulture);

    public bool Has(string key) => _values.ContainsKey(key);

    public string Text(string key) => _values[key];

    public override string ToString() => text;
}
