using System.Diagnostics;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>One kernel on one city, ready to be timed on any back end.</summary>
internal abstract class BenchCase
{
    /// <summary>Of more items, an even spread is taken: each costs a launch when a device is checked with batches of one.</summary>
    private const int MostItems = 256;

    /// <param name="family">The kernel.</param>
    /// <param name="itemCount">How many different items there are; batches go round them.</param>
    /// <param name="pack">Makes a batch of the items with these indices, which may repeat, with one score for each.</param>
    public static BenchCase Of<TBatch, TScore>(KernelFamily<TBatch, TScore> family, int itemCount, Func<IEnumerable<int>, TBatch> pack)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        int count = Math.Min(itemCount, MostItems);
        return new Typed<TBatch, TScore>(family, count, items => pack(items.Select(item => (int)((long)item * itemCount / count))));
    }

    /// <summary>The batch that would fill a device.</summary>
    public abstract int PreferredBatchSize(GpuDevice device);

    /// <summary>One thread's kernel, which has scored each of its batches once and so is warm.</summary>
    /// <exception cref="DeviceFaultException">Its scores are not those of the scalar kernel.</exception>
    public abstract IBenchWorker Start(Backend backend, GpuDevice? device, int batchSize);

    private sealed class Typed<TBatch, TScore>(KernelFamily<TBatch, TScore> family, int itemCount, Func<IEnumerable<int>, TBatch> pack)
        : BenchCase
        where TBatch : IBatch
        where TScore : unmanaged
    {
        /// <summary>Items that the scalar kernel has not scored by then are left out, for every back end alike.</summary>
        private const double ReferenceSeconds = 0.25;

        private TScore[]? _expected;

        public override int PreferredBatchSize(GpuDevice device)
        {
            using IKernel<TBatch, TScore> kernel = family.Gpu(device);
            return kernel.PreferredBatchSize;
        }

        public override IBenchWorker Start(Backend backend, GpuDevice? device, int batchSize)
        {
            TScore[] expected = _expected ??= ScoreByScalar();
            int[][] items = [.. Enumerable.Range(0, ((expected.Length - 1) / batchSize) + 1)
                .Select(batch => Enumerable.Range(batch * batchSize, batchSize).Select(item => item % expected.Length).ToArray())];
            TBatch[] batches = [.. items.Select(pack)];
            var worker = new Worker(
                device is not null ? family.Gpu(device) : backend == Backend.Scalar ? family.Scalar() : family.Simd(), batches);
            foreach (int[] batch in items)
            {
                worker.ScoreNext();
                if (family.FirstDifference(Array.ConvertAll(batch, item => expected[item]), worker.Scores) is >= 0 and var at)
                {
                    worker.Dispose();
                    throw new DeviceFaultException($"It gave {worker.Scores[at]} where the scalar kernel gave {expected[batch[at]]}.");
                }
            }

            return worker;
        }

        private TScore[] ScoreByScalar()
        {
            using IKernel<TBatch, TScore> kernel = family.Scalar();
            var scores = new TScore[itemCount];
            var clock = new Stopwatch();
            int done = 0;
            while (done < itemCount && clock.Elapsed.TotalSeconds < ReferenceSeconds)
            {
                TBatch batch = pack([done]);
                clock.Start();
                kernel.Score(batch, scores.AsSpan(done++, 1));
                clock.Stop();
            }

            return scores[..done];
        }

        private sealed class Worker(IKernel<TBatch, TScore> kernel, TBatch[] batches) : IBenchWorker
        {
            private int _next;

            public TScore[] Scores { get; } = new TScore[batches[0].Count];

            public void ScoreNext()
            {
                kernel.Score(batches[_next], Scores);
                _next = (_next + 1) % batches.Length;
            }

            public void Dispose() => kernel.Dispose();
        }
    }
}

internal interface IBenchWorker : IDisposable
{
    /// <summary>Scores one batch.</summary>
    void ScoreNext();
}
