using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Design;

public sealed class CourseLookTests
{
    private static readonly BusSketch Town = new BusSketch()
        .Stops(("a", 0, 0), ("b", 1200, 0), ("c", 2400, 0), ("d", 1200, 1200), ("e", 600, 20), ("f", 0, 600))
        .Bus("a 3 b 3 c 3 b 3 a", "c 3 d 3 a", "c 3 e", "c 3 f");

    [Theory]
    [InlineData("a b c", "c b a", 1, 0, 120, true)]
    [InlineData("a b c", "c d a", 1.41, 0, 1200, false)]
    [InlineData("a b c f", "f c b a", 8.12, 120, 120, false)]
    public void WindingAndPartingAreMeasuredAlongTheCourse(string there, string back, double winding, int retraced, int apart, bool isTidy)
    {
        CourseLook look = LookOf(there, back);

        Assert.Equal(winding, look.Winding, 0.01);
        Assert.Equal(apart, look.ApartMetres, 120.0);
        Assert.Equal(retraced, look.RetracedMetres, 120.0);
        Assert.Equal(isTidy, look.IsWithin(CourseLook.Tidy));
    }

    // The run from c back to e has no stop near b. Its first 400 m are too close to the turn to count.
    [Fact]
    public void ARunBackAlongTheSameStreetCountsThoughItHasNoStop() => Assert.Equal(1440, LookOf("a b c e").RetracedMetres, 120.0);

    private static CourseLook LookOf(params string[] patterns) =>
        new CourseLooks(Town.Ways()).Of([.. patterns.Select(stops => stops.Split(' ').Select(Town.IndexOf).ToArray())]);
}
