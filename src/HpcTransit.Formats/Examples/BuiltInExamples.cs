using System.Reflection;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Examples;

/// <summary>The scenarios behind <c>example:NAME</c>, each as a folder of plain files.</summary>
internal static class BuiltInExamples
{
    public const string Prefix = "example:";

    public static ScenarioFolder Open(string name) => name switch
    {
        "mandl" or "rail" => Embedded(name),
        _ => throw new InputException($"There is no example '{name}'. The examples are mandl and rail."),
    };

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
}
