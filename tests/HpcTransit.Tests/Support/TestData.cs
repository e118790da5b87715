namespace HpcTransit.Tests.Support;

/// <summary>Public data sets that the repository may not hold.</summary>
internal static class TestData
{
    /// <summary>A path under HPCTRANSIT_DATA. Skips the test where that is unset.</summary>
    public static string Path(string relative)
    {
        string root = Environment.GetEnvironmentVariable("HPCTRANSIT_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(root), "HPCTRANSIT_DATA is not set.");
        return System.IO.Path.Combine(root, relative);
    }
}
