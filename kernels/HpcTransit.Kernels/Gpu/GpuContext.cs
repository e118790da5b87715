using System.Diagnostics;
using ILGPU;
using ILGPU.Backends.EntryPoints;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace HpcTransit.Kernels.Gpu;

/// <summary>A program as a device has it, and what ILGPU's compiler and the driver's took.</summary>
internal sealed record LoadedProgram(Delegate Launcher, TimeSpan CompileTime);

/// <summary>
/// The process's one connection to a card, and the programs compiled for it. It stays open between solves, since opening and
/// compiling take longer than many of them.
/// </summary>
internal sealed class GpuContext
{
    private static readonly Dictionary<(AcceleratorType, nint), GpuContext> Kept = [];
    private static readonly Lock KeptLock = new();

    private readonly Context _compiler = GpuDevice.CreateContext();
    private readonly Dictionary<GpuProgram, LoadedProgram> _programs = [];
    private int _holders;

    static GpuContext() => AppDomain.CurrentDomain.ProcessExit += (_, _) => RetireAll();

    private GpuContext(Device device)
    {
        if (device is CLDevice openCl)
            PortableOpenCl.Admit(openCl);
        Accelerator = device.CreateAccelerator(_compiler);
    }

    public Accelerator Accelerator { get; }

    /// <summary>Held while a program is compiled or launched: OpenCL keeps the arguments in the program, which all threads share.</summary>
    public Lock ProgramLock { get; } = new();

    /// <summary>The device's context, opened if need be. Call <see cref="Release"/> once for each call.</summary>
    public static GpuContext Hold(Device device)
    {
        lock (KeptLock)
        {
            (AcceleratorType, nint)? card = device switch
            {
                CudaDevice cuda => (AcceleratorType.Cuda, cuda.DeviceId),
                CLDevice openCl => (AcceleratorType.OpenCL, openCl.DeviceId),
                _ => null,
            };
            GpuContext context = card is not { } key ? new(device) : Kept.GetValueOrDefault(key) ?? (Kept[key] = new(device));
            context._holders++;
            return context;
        }
    }

    public void Release()
    {
        lock (KeptLock)
        {
            _holders--;
            CloseIfUnwanted();
        }
    }

    /// <summary>After a fault: those who hold it may finish, and whoever comes later gets a new one.</summary>
    public void Retire()
    {
        lock (KeptLock)
        {
            foreach (var entry in Kept.Where(entry => entry.Value == this).ToArray())
                Kept.Remove(entry.Key);
            CloseIfUnwanted();
        }
    }

    public LoadedProgram Load<TLauncher>(GpuProgram program)
        where TLauncher : Delegate
    {
        lock (ProgramLock)
        {
            if (_programs.TryGetValue(program, out LoadedProgram? loaded))
                return loaded;
            long start = Stopwatch.GetTimestamp();
            var compiled = Accelerator.CompileKernel(EntryPointDescription.FromExplicitlyGroupedKernel(program.Method));
            Kernel kernel =
                Accelerator is CLAccelerator openCl ? PortableOpenCl.Load(openCl, program, compiled) : Accelerator.LoadKernel(compiled);
            return _programs[program] = new LoadedProgram(kernel.CreateLauncherDelegate<TLauncher>(), Stopwatch.GetElapsedTime(start));
        }
    }

    private static void RetireAll()
    {
        lock (KeptLock)
            Array.ForEach([.. Kept.Values], context => context.Retire());
    }

    private void CloseIfUnwanted()
    {
        if (_holders > 0 || Kept.ContainsValue(this))
            return;
        try
        {
            Accelerator.Dispose();
            _compiler.Dispose();
        }
        catch (AcceleratorException)
        {
            // A lost card cannot be closed, and nothing depends on it any more.
        }
    }
}
