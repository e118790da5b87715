using HpcTransit.Alignment.Catchments;
using HpcTransit.Checking;
using HpcTransit.Geometry;
using HpcTransit.Kernels.Catchments;
using HpcTransit.Model;
using HpcTransit.Tests.Support;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Tests.Kernels;

public sealed class CatchmentKernelTests
{
    [Theory]
    [MemberData(nameof(KernelForms.All), MemberType = typeof(KernelForms))]
    public void EachRingAgreesWithClippingWithinATenthOfAPercent(KernelForm form)
    {
        for (int seed = 0; seed < (form == KernelForm.Emulator ? 2 : 16); seed++)
        {
            var random = new Random(seed);
            int ring = seed / 2 % 4;
            var rings = new CatchmentRings
            {
                Metric = (WalkMetric)(seed % 2),
                Weights = [.. Enumerable.Range(0, 4).Select(at => at == ring ? 1.0 : 0)]
            };
            var zones = new PackedZones(ZoneCities.Jagged(random, 3, seed < 8 ? 12 : 150).Zones, new AlignmentRules { Rings = rings });

            // Anywhere, on a corner, and in the middle of an edge.
            Nts.Coordinate[] shell = zones.Shapes[0].Coordinates;
            PlanePoint[] stations =
                [.. ZoneCities.Places(random, 3, 2), new(shell[1].X, shell[1].Y),
                    new((shell[1].X + shell[2].X) / 2, (shell[1].Y + shell[2].Y) / 2)];
            foreach (PlanePoint station in stations)
            {
                (float x, float y) = zones.ToKernel(station);
                CatchmentPair[] pairs = [.. Enumerable.Range(0, 3).Select(zone => new CatchmentPair(x, y, zone))];
                int[] scores = CatchmentKernels.Areas(zones.Instance).Score(form, new PairBatch(pairs));
                Nts.Geometry annulus = ring == 0 ? Disc(ring) : Disc(ring).Difference(Disc(ring - 1));
                for (int zone = 0; zone < 3; zone++)
                    Assert.Equal(
                        zones.Shapes[zone].Intersection(annulus).Area, zones.ToSquareMetres(scores[zone]), 1e-3 * annulus.Area);

                Nts.Geometry Disc(int at) => ZoneShapes.Factory.CreatePoint(new Nts.Coordinate(station.X, station.Y))
                    .Buffer(rings.Metres[at], rings.Metric == WalkMetric.Manhattan ? 1 : 64);
            }
        }
    }

    [Theory]
    [MemberData(nameof(KernelForms.All), MemberType = typeof(KernelForms))]
    public void ACornerHoldsAQuarterAndAnEdgeAHalf(KernelForm form)
    {
        // Far from the origin, as a national grid is, and with edges far longer than a ring.
        Zone[] square = [ZoneCities.Box(5000, 7000, 5100, 7100, 1)];
        foreach ((WalkMetric metric, double whole) in new[] { (WalkMetric.Euclidean, Math.PI), (WalkMetric.Manhattan, 2) })
        {
            var zones = new PackedZones(
                ZoneCities.Of(square, (_, _) => 0).Zones, new AlignmentRules { Rings = new() { Metres = [500], Metric = metric } });
            PlanePoint[] stations = [new(5000e3, 7000e3), new(5050e3, 7000e3), new(5050e3, 7050e3), new(4999.5e3, 7050e3)];

            int[] scores = CatchmentKernels.Areas(zones.Instance)
                .Score(form, new PairBatch(stations.SelectMany(zones.PairsAt).ToArray()));

            Assert.Equal(
                [0.25, 0.5, 1, 0],
                scores.Select(score => zones.ToSquareMetres(score) / (whole * 500 * 500)),
                (a, b) => Math.Abs(a - b) < 1e-4);
        }
    }

    [Fact]
    public void ScalarAndSimdGiveTheSameBits()
    {
        InstructionSetTests.AssertSwitchTookEffect();
        var random = new Random(3);
        foreach (WalkMetric metric in Enum.GetValues<WalkMetric>())
        {
            var zones =
                new PackedZones(ZoneCities.Jagged(random, 4, 900).Zones, new AlignmentRules { Rings = new() { Metric = metric } });
            var batch = new PairBatch(ZoneCities.Places(random, 10, 2).SelectMany(zones.PairsAt).ToArray());

            int[] scalar = CatchmentKernels.Areas(zones.Instance).Score(KernelForm.Scalar, batch);

            Assert.Contains(scalar, score => score > 1e6);
            Assert.Equal(scalar, CatchmentKernels.Areas(zones.Instance).Score(KernelForm.Simd, batch));
        }

        ProductBatch product = RandomProduct(random, 9, 131);
        Assert.Equal(
            CatchmentKernels.Products.Score(KernelForm.Scalar, product), CatchmentKernels.Products.Score(KernelForm.Simd, product));
    }

    [Theory]
    [MemberData(nameof(KernelForms.All), MemberType = typeof(KernelForms))]
    public void ProductsAreSumsOfProducts(KernelForm form)
    {
        foreach (int width in (int[])[1, 7, 67])
        {
            ProductBatch batch = RandomProduct(new Random(width), 6, width);

            float[] product = CatchmentKernels.Products.Score(form, batch);

            for (int at = 0; at < product.Length; at++)
            {
                float[] column = [.. Enumerable.Range(0, 5).Select(row => batch.Right[row][at % width])];
                Assert.Equal(batch.Left.Dot(batch.FirstRow + (at / width), column), product[at], 1e-5);
            }
        }
    }

    /// <summary>All but the first row of a product whose left matrix has from no to four entries a row.</summary>
    internal static ProductBatch RandomProduct(Random random, int rows, int width)
    {
        int entries = 0;
        int[] starts = [0, .. Enumerable.Range(0, rows).Select(row => entries += row % 5)];
        var left = new SparseMatrix(starts, [.. Enumerable.Range(0, entries).Select(_ => random.Next(5))], Values(entries));
        return new ProductBatch(left, new DenseMatrix(Values(5 * width), width), 1, rows - 1);

        float[] Values(int count) => [.. Enumerable.Range(0, count).Select(_ => random.NextSingle())];
    }
}
