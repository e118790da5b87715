namespace HpcTransit.Tests.Support;

/// <summary>Programs of the system that some tests need.</summary>
internal static class Programs
{
    /// <summary>The first of these that is on the PATH, or null.</summary>
    public static string Find(params string[] names) => names
        .SelectMany(name => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name)))
        .FirstOrDefault(File.Exists);
}
