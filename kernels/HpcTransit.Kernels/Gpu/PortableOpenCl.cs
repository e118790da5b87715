using System.Reflection;
using System.Text.RegularExpressions;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;
using ILGPU.Runtime.OpenCL;

namespace HpcTransit.Kernels.Gpu;

/// <summary>
/// Everything that depends on the inside of ILGPU 1.5.3, which is why that version is pinned. ILGPU writes OpenCL C 2.0
/// with generic pointers, which PoCL and several GPU drivers lack. This turns it into 1.2, for every device alike, so
/// that the source which the tests run is the source which users' cards run.
/// </summary>
internal static partial class PortableOpenCl
{
    private const BindingFlags Hidden = BindingFlags.Instance | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>ILGPU writes signed constants as unsigned, and PoCL would count the warnings on the user's terminal.</summary>
    private const string Quiet = "#ifdef __clang__\n#pragma clang diagnostic ignored \"-Weverything\"\n#endif\n";

    /// <summary>ILGPU's barrier orders global memory only, which leaves shared tiles open to races.</summary>
    private const string FullBarrier = "#define GROUP_BARRIER barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE)\n";

    /// <summary>For <see cref="GpuProgram.DivergesAfterBarriers"/>: a store that no compiler removes, on PoCL alone.</summary>
    private const string SpacedBarrier = """
        #ifdef POCL_DEVICE_ADDRESS_BITS
        #undef GROUP_BARRIER
        #define GROUP_BARRIER barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE); { volatile int after = 0; }
        #endif

        """;

    private static readonly CLCVersion Version = new(1, 2);

    /// <summary>Gets a device past ILGPU's demand for generic pointers.</summary>
    public static void Admit(CLDevice device) =>
        typeof(CLCapabilityContext).GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!.SetValue(device.Capabilities, true);

    /// <exception cref="NotSupportedException">The driver refuses the source; the message holds its log.</exception>
    public static Kernel Load(CLAccelerator accelerator, GpuProgram program, CompiledKernel compiled)
    {
        var entry = (SeparateViewEntryPoint)typeof(CLCompiledKernel).GetProperty("EntryPoint", Hidden)!.GetValue(compiled)!;
        string source = Quiet + FullBarrier + (program.DivergesAfterBarriers ? SpacedBarrier : "")
            + Rewrite(((CLCompiledKernel)compiled).Source);
        try
        {
            return accelerator.LoadKernel(new CLCompiledKernel(compiled.Context, entry, compiled.Info, source, Version));
        }
        catch (CLException error)
        {
            // ILGPU drops the log, so build once more to get it.
            CLKernel.LoadKernel(accelerator, compiled.Name, source, Version, out _, out _, out string? log);
            throw new NotSupportedException($"The driver cannot build {compiled.Name} ({error.Error}): {log?.Trim()}", error);
        }
    }

    private static string Rewrite(string source)
    {
        source = GenericSpace().Replace(source, "global");
        source = Barrier().Replace(source, "GROUP_BARRIER");
        source = Atomic().Replace(source, call => $"{(call.Groups["wide"].Success ? "atom" : "atomic")}_{call.Groups["operation"]}(");

        (source, string declarations) = PortableGroupCalls.Supply(source);

        // ILGPU keeps pointers to shared memory at program scope, where all groups would write the same variable.
        declarations += string.Concat(SharedVariable().Matches(source).Select(match => match.Value));
        return KernelHead().Replace(SharedVariable().Replace(source, ""), head => head.Value + "\n" + declarations);
    }

    /// <summary>ILGPU's own copy moves the whole host buffer, whatever part of it was asked for.</summary>
    public static void Write(CLStream stream, MemoryBuffer target, nint source, nint bytes) =>
        CLException.ThrowIfFailed(CLAPI.CurrentAPI.WriteBuffer(stream, target.NativePtr, blockingWrite: false, 0, bytes, source));

    public static void Read(CLStream stream, MemoryBuffer source, nint target, nint bytes) =>
        CLException.ThrowIfFailed(CLAPI.CurrentAPI.ReadBuffer(stream, source.NativePtr, blockingRead: false, 0, bytes, target));

    /// <summary>A driver may hold queued work back until it is told to start.</summary>
    public static void Flush(CLStream stream) => CLException.ThrowIfFailed(CLAPI.CurrentAPI.FlushCommandQueue(stream.CommandQueue));

    [GeneratedRegex(@"\b(__)?generic\b")]
    private static partial Regex GenericSpace();

    [GeneratedRegex(@"\bwork_group_barrier\s*\([^)]*\)")]
    private static partial Regex Barrier();

    [GeneratedRegex(@"\batomic_fetch_(?<operation>\w+)\s*\(\s*\(\s*atomic_u?(int|(?<wide>long))\s*\*\s*\)")]
    private static partial Regex Atomic();

    [GeneratedRegex(@"^(local \w+\*|int) shared_var\w+;\r?\n", RegexOptions.Multiline)]
    private static partial Regex SharedVariable();

    [GeneratedRegex(@"^kernel void [^{]*\{", RegexOptions.Multiline)]
    private static partial Regex KernelHead();
}
