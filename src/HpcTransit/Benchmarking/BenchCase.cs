using System.Diagnostics;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>One kernel on one city, ready to be timed on any back end.</summary>
internal abstract class BenchCase
{
    /// <summary>Of more items, an even spread is taken: each costs a launch when a device is checked with batches of one.</summary>
    private const int MostItems = 256;

    /// <param name="family">The kernel.</param>
    /// <param name="itemCount">How many items there are; batches go round them.</param>
    /// <param name="pack">Makes a batch of the items with these indices, which may repeat, with equally many scores for each.</param>
    /// <param name="contentOf">Where two items may be the same, tells them apart.</param>
    public static BenchCase Of<TBatch, TScore>(
        KernelFamily<TBatch, TScore> family, int itemCount, Func<IEnumerable<int>, TBatch> pack, Func<int, string>? contentOf = null)
        where TBatch : IBatch
        where TScore : unmanaged
    {
        int count = Math.Min(itemCount, MostItems);
        return new Typed<TBatch, TScore>(
            family, count, items => pack(items.Select(Spread)), item => contentOf?.Invoke(Spread(item)) ?? $"{item}");

        int Spread(int item) => (int)((long)item * itemCount / count);
    }

    /// <summary>The items are the city's plans.</summary>
    public static BenchCase OfPlans<TBatch, TScore>(
        KernelFamily<TBatch, TScore> family, BenchCity city, Func<IEnumerable<Plan>, TBatch> pack)
        where TBatch : IBatch
        where TScore : unmanaged =>
        Of(family, city.PlanCount, plans => pack(plans.Select(city.PlanAt)), plan => Fingerprint.OfWhole(city.PlanAt(plan)));

    /// <summary>How many different items these are.</summary>
    public abstract int CountDistinct(IEnumerable<int> items);

    /// <summary>The batch that would fill a device.</summary>
    public abstract int PreferredBatchSize(GpuDevice device);

    /// <summary>One thread's kernel, which has scored each of its batches once and so is warm.</summary>
    /// <exception cref="DeviceFaultException">Its scores are not those of the scalar kernel.</exception>
    public abstract IBenchWorker Start(Backend backend, GpuDevice? device, int batchSize);

    private sealed class Typed<TBatch, TScore>(
        KernelFamily<TBatch, TScore> family, int itemCount, Func<IEnumerable<int>, TBatch> pack, Func<int, string> contentOf) : BenchCase
        where TBatch : IBatch
        where TScore : unmanaged
    {
        /// <summary>Items that the scalar kernel has not scored by then are left out, for every back end alike.</summary>
        private const double ReferenceSeconds = 0.25;

        private TScore[][]? _expected;

        public override int CountDistinct(IEnumerable<int> items) => items.Distinct().DistinctBy(contentOf).Count();

        public override int PreferredBatchSize(GpuDevice device)
        {
            using IKernel<TBatch, TScore> kernel = family.Gpu(device);
            return Math.Max(kernel.PreferredBatchSize / pack([0]).Count, 1);
        }

        public override IBenchWorker Start(Backend backend, GpuDevice? device, int batchSize)
        {
            TScore[][] scoresByItem = _expected ??= ScoreByScalar();
            int[][] items = [.. Enumerable.Range(0, ((scoresByItem.Length - 1) / batchSize) + 1)
                .Select(batch => Enumerable.Range(batch * batchSize, batchSize).Select(item => item % scoresByItem.Length).ToArray())];
            TBatch[] batches = [.. items.Select(pack)];
            var worker = new Worker(
                device is not null ? family.Gpu(device) : backend == Backend.Scalar ? family.Scalar() : family.Simd(), batches, items);
            try
            {
                foreach (int[] batch in items)
                {
                    worker.ScoreNext();
                    TScore[] expected = [.. batch.SelectMany(item => scoresByItem[item])];
                    if (family.FirstDifference(expected, worker.Scores) is >= 0 and var at)
                        throw new DeviceFaultException($"It gave {worker.Scores[at]} where the scalar kernel gave {expected[at]}.");
                }

                return worker;
            }
            catch
            {
                worker.Dispose();
                throw;
            }
        }

        private TScore[][] ScoreByScalar()
        {
            using IKernel<TBatch, TScore> kernel = family.Scalar();
            var scores = new List<TScore[]>();
            var clock = new Stopwatch();
            while (scores.Count < itemCount && clock.Elapsed.TotalSeconds < ReferenceSeconds)
            {
                TBatch batch = pack([scores.Count]);
                scores.Add(new TScore[batch.Count]);
                clock.Start();
                kernel.Score(batch, scores[^1]);
                clock.Stop();
            }

            return [.. scores];
        }

        private sealed class Worker(IKernel<TBatch, TScore> kernel, TBatch[] batches, int[][] items) : IBenchWorker
        {
            private int _next;

            public TScore[] Scores { get; } = new TScore[batches[0].Count];

            public void ScoreNext()
            {
                kernel.Score(batches[_next], Scores);
                _next = (_next + 1) % batches.Length;
            }

            public IEnumerable<int> ItemsOfLast(long calls) => Enumerable.Range(1, (int)Math.Min(calls, items.Length))
                .SelectMany(back => items[(_next + items.Length - back) % items.Length]);

            public void Dispose() => DeviceSession.Release(kernel);
        }
    }
}

internal interface IBenchWorker : IDisposable
{
    /// <summary>Scores one batch.</summary>
    void ScoreNext();

    /// <summary>The items that so many of its latest batches held.</summary>
    IEnumerable<int> ItemsOfLast(long calls);
}
