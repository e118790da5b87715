using HpcTransit.Model;

namespace HpcTransit.Tests.Model;

public sealed class NodeQueueTests
{
    // Stored results were made with the runtime's queue, whose order decided between equal ways.
    [Fact]
    public void EqualCostsComeInTheOrderOfTheRuntimesQueue()
    {
        var random = new Random(1);
        (var queue, var runtimes) = (new NodeQueue<long>(long.MaxValue), new PriorityQueue<int, long>());
        for (int step = 0; step < 20_000; step++)
        {
            if (step % 5000 == 4999)
            {
                queue.Clear();
                runtimes.Clear();
            }
            else if (random.Next(100) < (step % 2000 < 1200 ? 70 : 20))
            {
                long cost = random.Next(20);
                queue.Enqueue(step, cost);
                runtimes.Enqueue(step, cost);
            }
            else
            {
                Assert.Equal(
                    runtimes.TryDequeue(out int expected, out long least) ? (expected, least) : (-1, 0),
                    queue.TryDequeue(out int node, out long cost) ? (node, cost) : (-1, 0));
            }
        }
    }
}
