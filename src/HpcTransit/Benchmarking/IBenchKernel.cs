namespace HpcTransit.Benchmarking;

/// <summary>
/// A kernel's entry in <c>bench</c> and in the BenchmarkDotNet comparison. A class of this assembly that implements it
/// is found by itself.
/// </summary>
internal interface IBenchKernel
{
    /// <summary>As in the result's <c>kernel</c>.</summary>
    string Name { get; }

    /// <summary>What it scores, in the plural.</summary>
    string Unit { get; }

    /// <summary>The batches to time where none is asked for, rising. The last keeps a CPU busy.</summary>
    IReadOnlyList<int> CpuBatchSizes => [1, 32];

    /// <exception cref="InputException">The city lacks what this kernel needs; the message says what.</exception>
    BenchCase Prepare(BenchCity city);

    static IReadOnlyList<IBenchKernel> All { get; } = [.. typeof(IBenchKernel).Assembly.GetTypes()
        .Where(type => type.IsClass && type.IsAssignableTo(typeof(IBenchKernel)))
        .Select(type => (IBenchKernel)Activator.CreateInstance(type)!)
        .OrderBy(kernel => (kernel is not JourneyBench, kernel.Name))];
}
