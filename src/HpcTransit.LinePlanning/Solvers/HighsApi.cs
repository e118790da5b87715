using System.Runtime.InteropServices;

namespace HpcTransit.LinePlanning.Solvers;

/// <summary>The C interface of the HiGHS 1.12 library in OR-Tools' runtime package, whose integers have 32 bits.</summary>
internal static partial class HighsApi
{
    public const int Error = -1;
    public const int RowWise = 2;
    public const int Minimise = 1;
    public const int Optimal = 7;
    public const int Infeasible = 8;
    public const int UnboundedOrInfeasible = 9;
    public const int FeasibleSolution = 2;
    public const int ImprovingSolutionCallback = 4;
    public const int MipInterruptCallback = 6;

    private const string Library = "highs";

    static HighsApi() => NativeLibrary.SetDllImportResolver(typeof(HighsApi).Assembly, (_, assembly, path) => NativeLibrary.Load(
        OperatingSystem.IsWindows() ? "highs.dll" : OperatingSystem.IsMacOS() ? "libhighs.1.dylib" : "libhighs.so.1", assembly, path));

    /// <summary>The first field of <paramref name="reply"/> is an int that stops the solver where it is not 0.</summary>
    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    public delegate void Callback(int kind, nint message, nint state, nint reply, nint user);

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string name, string value);

    [LibraryImport(Library, EntryPoint = "Highs_passMip")]
    public static partial int PassMip(
        nint highs, int columns, int rows, int entries, int format, int sense, double offset, double[] costs, double[] columnLeast,
        double[] columnMost, double[] rowLeast, double[] rowMost, int[] starts, int[] indices, double[] factors, int[] isWhole);

    [LibraryImport(Library, EntryPoint = "Highs_setSolution")]
    public static partial int SetSolution(nint highs, double[] values, nint rowValues, nint columnDuals, nint rowDuals);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int GetSolution(nint highs, [Out] double[] values, nint columnDuals, nint rowValues, nint rowDuals);

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    public static partial int SetCallback(nint highs, nint callback, nint user);

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    public static partial int StartCallback(nint highs, int kind);

    [LibraryImport(Library, EntryPoint = "Highs_getCallbackDataOutItem", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint StateItem(nint state, string name);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial int Status(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getIntInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Info(nint highs, string name, out int value);

    [LibraryImport(Library, EntryPoint = "Highs_getInt64InfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Info(nint highs, string name, out long value);

    [LibraryImport(Library, EntryPoint = "Highs_getDoubleInfoValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Info(nint highs, string name, out double value);
}
