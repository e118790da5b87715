using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Tests.Support;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace HpcTransit.Tests.Gpu;

/// <summary>What must hold for every GPU program. Programs and cases are found by reflection, so none can be left out.</summary>
public sealed partial class GpuProgramTests
{
    private static readonly GpuProgram[] Programs = [.. typeof(GpuProgram).Assembly.GetTypes()
        .Where(type => !type.ContainsGenericParameters)
        .SelectMany(type => type.GetFields(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic))
        .Where(field => field.FieldType.IsAssignableTo(typeof(GpuProgram)))
        .Select(field => (GpuProgram)field.GetValue(null))];

    private static IEnumerable<IGpuCase> Cases => typeof(IGpuCase).Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IGpuCase)))
        .Select(type => (IGpuCase)Activator.CreateInstance(type));

    [Fact]
    public void EveryProgramCompilesToPtxWithin48KilobytesOfSharedMemory()
    {
        using Context context = GpuDevice.CreateContext();
        using var backend = new PTXBackend(context, CudaArchitecture.SM_80, CudaInstructionSet.ISA_70, null);

        Assert.NotEmpty(Programs);
        Assert.All(Programs, program =>
        {
            var compiled =
                (PTXCompiledKernel)backend.Compile(EntryPointDescription.FromExplicitlyGroupedKernel(program.Method), default);
            string ptx = compiled.PTXAssembly;
            int staticBytes = SharedArray().Matches(ptx).Sum(array => int.Parse(array.Groups[1].Value, CultureInfo.InvariantCulture));
            Assert.Contains(".entry", ptx);
            Assert.True(staticBytes + program.MostDynamicSharedBytes > 0 || !ptx.Contains(".shared"), "Shared memory went uncounted.");
            Assert.InRange(staticBytes + program.MostDynamicSharedBytes, 0, GpuDevice.PortableSharedBytes);
        });
    }

    [Fact]
    public void TheCasesPassOnTheEmulatorAndLaunchEveryProgram() => RunEveryProgramOn(KernelForms.TinyProcessor);

    [Fact]
    public void TheCasesPassOnOpenClAndLaunchEveryProgram() => RunEveryProgramOn(KernelForms.OpenCl.Accelerator.Device);

    [Fact]
    public void TheCasesPassOnCudaAndLaunchEveryProgram() => RunEveryProgramOn(KernelForms.Cuda.Accelerator.Device);

    internal static void RunEveryProgramOn(Device hardware)
    {
        using var device = new RecordingDevice(hardware);
        Assert.All(Cases, gpuCase => gpuCase.Run(device));
        GpuProgram[] missed = [.. Programs.Except(device.Launched)], hidden = [.. device.Launched.Except(Programs)];
        Assert.True(missed.Length == 0, $"No {nameof(IGpuCase)} launches {string.Join(", ", missed.AsEnumerable())}.");
        Assert.True(hidden.Length == 0, $"No static field holds {string.Join(", ", hidden.AsEnumerable())}.");
    }

    [GeneratedRegex(@"\.shared\s+\.align\s+\d+\s+\.b8\s+\w+\[(\d+)\]")]
    private static partial Regex SharedArray();

    private sealed class RecordingDevice(Device device) : GpuDevice(device, 1)
    {
        public HashSet<GpuProgram> Launched { get; } = [];

        public override void Launch<TArguments>(
            GpuProgram<TArguments> program, AcceleratorStream stream, KernelConfig shape, int firstGroup, TArguments arguments)
        {
            Launched.Add(program);
            base.Launch(program, stream, shape, firstGroup, arguments);
        }
    }
}
