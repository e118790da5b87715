using HpcTransit.Formats.Files;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plans;

/// <summary>Reads plans from a file.</summary>
public static class PlanReader
{
    /// <summary>Reads every plan in route-set text.</summary>
    /// <exception cref="InputException">The file cannot be read, or names a stop that the network lacks.</exception>
    public static IReadOnlyList<Plan> Read(string path, Network network, ReadOptions? options = null)
    {
        InputFile file = InputFile.At(path);
        var plans = new List<(string Title, List<Line> Lines)>();
        foreach ((_, string text) in TextFile.Lines(file, new ReadContext(options ?? new ReadOptions())))
        {
            int[] stops = [.. text.Trim().Split('-').Select(network.IndexOf)];
            bool isLine = stops.Length > 1 && !stops.Contains(-1);
            if (isLine ? plans.Count == 0 : text.Any(char.IsLetter))
                plans.Add((isLine ? file.Name : text.Trim(), []));
            if (isLine)
                plans[^1].Lines.Add(new Line(stops));
        }

        return [.. plans.Select(plan => new Plan(plan.Lines, plan.Title))];
    }
}
