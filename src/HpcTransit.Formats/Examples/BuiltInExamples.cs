using System.Reflection;
using HpcTransit.Examples;
using HpcTransit.Examples.Towns;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Plain;
using HpcTransit.Model;

namespace HpcTransit.Formats.Examples;

/// <summary>What can be varied in a generated example.</summary>
internal sealed record ExampleShape(int? Stops = null, int? Rows = null, int? Columns = null, long? Seed = null);

/// <summary>The scenarios behind <c>example:NAME</c>, each as a folder of files.</summary>
internal static class BuiltInExamples
{
    public const string Prefix = "example:";

    private static readonly Example[] All =
    [
        new("mandl", new ExampleShape(), _ => Embedded("mandl")),
        new("city", new ExampleShape(Stops: CityGenerator.UsualStops, Seed: 1),
            shape => Generated("city", CityGenerator.Create(shape.Stops!.Value, shape.Seed!.Value))),
        new("town", new ExampleShape(Stops: TownGenerator.UsualStops, Seed: 1),
            shape => TownFiles.Of(TownGenerator.Create(shape.Stops!.Value, shape.Seed!.Value), Prefix + "town")),
        new("grid", new ExampleShape(Rows: GridCity.PaperRows, Columns: GridCity.PaperColumns, Seed: 1),
            shape => Generated("grid", GridCity.Create(shape.Rows!.Value, shape.Columns!.Value, shape.Seed!.Value))),
        new("rail", new ExampleShape(), _ => Embedded("rail")),
    ];

    public static bool IsIn(string path) => path.StartsWith(Prefix, StringComparison.Ordinal);

    public static ScenarioFolder Open(string name, ExampleShape? shape = null) => Named(name).Open(Complete(name, shape ?? new()));

    /// <summary>The shape with the example's defaults filled in. What the example cannot vary is refused.</summary>
    public static ExampleShape Complete(string name, ExampleShape given)
    {
        ExampleShape usual = Named(name).Usual;
        return new ExampleShape(
            Either(given.Stops, usual.Stops, "--stops"), Either(given.Rows, usual.Rows, "--rows"),
            Either(given.Columns, usual.Columns, "--columns"), Either(given.Seed, usual.Seed, "--seed"));

        T? Either<T>(T? value, T? otherwise, string option)
            where T : struct =>
            value is null || otherwise is not null
                ? value ?? otherwise
                : throw new InputException($"{option} does not apply to the example '{name}'.");
    }

    public static ScenarioFolder Embedded(string name)
    {
        Assembly assembly = typeof(BuiltInExamples).Assembly;
        var files = new List<InputFile>();
        foreach (string resource in assembly.GetManifestResourceNames())
        {
            // A build on Windows names its resources with backslashes.
            string path = resource.Replace('\\', '/');
            if (!path.StartsWith(name + "/", StringComparison.Ordinal))
                continue;
            using Stream content = assembly.GetManifestResourceStream(resource)!;
            files.Add(new InputFile(Prefix + path, content.Length, () => assembly.GetManifestResourceStream(resource)!));
        }

        return new ScenarioFolder(Prefix + name, files, _ => null);
    }

    private static ScenarioFolder Generated(string name, Scenario scenario) =>
        PlainWriter.InMemory(PlainWriter.Files(scenario), Prefix + name);

    private static Example Named(string name) => Array.Find(All, example => example.Name == name)
        ?? throw new InputException(
            $"There is no example '{name}'. The examples are {string.Join(", ", All.Select(example => example.Name))}.");

    private sealed record Example(string Name, ExampleShape Usual, Func<ExampleShape, ScenarioFolder> Open);
}
