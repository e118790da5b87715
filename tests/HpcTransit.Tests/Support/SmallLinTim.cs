namespace HpcTransit.Tests.Support;

/// <summary>A LinTim data set of four stops in a row, 10-20-30-40, with three pool lines. Its cheapest concept costs 13.</summary>
internal static class SmallLinTim
{
    public static IReadOnlyDictionary<string, string> Files { get; } = new Dictionary<string, string>
    {
        ["Global-Config.cnf"] = "ptn_is_undirected; true\ngen_conversion_length; 5\ndefault_od_file; \"basis/OD.giv\"\n",
        ["set/basis/Config.cnf"] = """
            setting-name; setting-value
            include; "../../Global-Config.cnf"
            time_units_per_minute; 60 # seconds
            gen_conversion_length; 0.001
            gen_conversion_coordinates; 0.5
            gen_passengers_per_vehicle; 40
            include_if_exists; "After-Config.cnf"
            """,
        ["set/basis/Stop.giv"] = "# id; short; long; x; y\n10; a; Abbey; 0; 0\n20; b; Bridge; 2; 0\n30; c; Cross; 4; 0\n40; d;; 6; 2\n",
        ["set/basis/Edge.giv"] = "7; 20; 10; 1000; 90; 120\n8; 20; 30; 1500; 120; 150\n9; 40; 30; 500; 60; 90\n",
        ["set/basis/Load.giv"] = "7; 30.5; 1; 9\n8; 80; 2; 9\n9; 30; 1; 9\n",
        ["set/basis/OD.giv"] = "10; 10; 3\n10; 40; 30\n20; 30; 12.5\n",
        ["set/basis/Pool.giv"] = "1; 1; 7\n1; 2; 8\n1; 3; 9\n5; 1; 8\n6; 2; 8\n6; 1; 9\n",
        ["set/basis/Pool-Cost.giv"] = "1; 3; 10\n5; 1.5; 3\n6; 2; 6\n",
    };

    /// <summary>Writes the files and returns the data set's folder.</summary>
    public static string WriteTo(TempFolder folder)
    {
        foreach ((string name, string text) in Files)
            folder.Write(name, text);
        return folder["set"];
    }
}
