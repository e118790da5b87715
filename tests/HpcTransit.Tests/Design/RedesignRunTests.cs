using System.Text.Json.Nodes;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Design.Resuming;
using HpcTransit.Model;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Design;

/// <summary>A design from door to door repeats, resumes and runs on several ranks as any other does.</summary>
public class RedesignRunTests
{
    private const int Evaluations = 800;

    public static TheoryData<string> Cases => [RedesignCases.Town, RedesignCases.Mandl];

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Cases))]
    public void CountedDesignIsTheSameOnAnyThreadsAndBackEnd(string name)
    {
        (Scenario city, DesignOptions options) = RedesignCases.Counted(name, Evaluations);
        RunOptions run = options.Run with { Backend = Backend.Simd };

        string expected = Solve(run);

        Assert.Equal(expected, Solve(run with { Threads = 2 }));
        Assert.Equal(expected, Solve(run with { Threads = 4 }));
        Assert.Equal(expected, Solve(run with { Backend = Backend.Scalar }));
        Assert.NotEqual(expected, Solve(run with { Seed = 2 }));

        string Solve(RunOptions limits) => Essence(Designer.Solve(city, options with { Run = limits }, cancellation: Token));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void CountedDesignGoesOnFromAnyEpochAsIfItHadNeverStopped(string name)
    {
        (Scenario city, DesignOptions options) = RedesignCases.Counted(name, Evaluations);
        (DesignResult whole, SearchState[] states) = Solve(SearchState.Empty);

        foreach (int at in (int[])[0, states.Length / 3, states.Length * 4 / 5, states.Length - 1])
        {
            (DesignResult resumed, SearchState[] later) =
                Solve(SearchStateCodec.Decode(SearchStateCodec.Encode(states[at]), SearchStateCodec.VersionOf(states[at])));

            Assert.Equal(Essence(whole), Essence(resumed));
            Assert.Equal(states.Skip(at).Select(Spent), later.Select(Spent));
        }

        static long Spent(SearchState state) => state.Snapshot.Budget.Evaluations;

        (DesignResult, SearchState[]) Solve(SearchState earlier)
        {
            List<SearchState> noted = [];
            SearchJournal journal = null;
            journal = new SearchJournal(earlier, () => noted.Add(journal.State));
            return (Designer.Solve(city, options with { Journal = journal }, cancellation: Token), [.. noted]);
        }
    }

    [Theory]
    [InlineData(RedesignCases.Town, "--max-changes", "4")]
    [InlineData(RedesignCases.Mandl, "--max-fleet", "40")]
    public async Task InterruptedCommandLeavesAPlanFileAndResumesToTheUnbrokenResult(string name, params string[] limits)
    {
        using var folder = new TempFolder();
        string[] rules = [.. RedesignCases.Arguments(name, folder), .. limits];
        string[] design = ["design", .. rules, "--evaluations", "4000", "--chains", "1", "--threads", "1"];
        string[] saving = [.. design, "--out", folder["out"], "--checkpoint-every", "0"];
        string checkpoint = folder["out/checkpoint.json"];
        using var interruption = new CancellationTokenSource();
        Task<ExitCode> first = Task.Factory.StartNew(
            () => CommandRunner.Run(saving, new Terminal(TextWriter.Null, TextWriter.Null, interruption.Token)),
            Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        Background.WaitUntil(() => File.Exists(checkpoint) || first.IsCompleted, "a checkpoint");
        await interruption.CancelAsync();
        Assert.Equal(ExitCode.Interrupted, await first);

        JsonNode resumed = Tool.Json([.. saving, "--resume"]), unbroken = Tool.Json(design);
        JsonNode saved = Tool.Json(["evaluate", .. rules, "--lines", checkpoint])["plans"][0];

        Assert.True((long)resumed["convergence"][0]["evaluations"] > 0);
        Assert.Equal((long)unbroken["evaluations"], (long)resumed["evaluations"]);
        Assert.Equal(unbroken["plans"].ToJsonString(), resumed["plans"].ToJsonString());
        Assert.True((bool)saved["feasible"]);
        Assert.Equal(unbroken["plans"][0]["metrics"].ToJsonString(), saved["metrics"].ToJsonString());
    }

    [Fact]
    public void CheckpointOfAnotherTimetableOrOtherFrequenciesIsRefused()
    {
        using var folder = new TempFolder();
        folder.Write("city/census.csv", SmallFeed.Zones);
        string[] resume = ["--evaluations", "20", "--resume", "--out"];
        string[] feed = ["design", folder["city"], "--period", "07:00-09:00", .. resume, folder["a"]];
        string[] graph = ["design", .. RedesignCases.Arguments(RedesignCases.Mandl, folder), "--start", folder["start.txt"], .. resume];

        SmallFeed.Hourly().Save(folder, "city/feed.zip");
        folder.Write("start.txt", "Today\n1\n1-2-3-6-8-10\n6\n");
        Tool.Json(feed);
        Tool.Json([.. graph, folder["b"]]);
        SmallFeed.Hourly().Trip("A 8:30 B 8:34 C 8:40 D 8:45").Save(folder, "city/feed.zip");
        folder.Write("start.txt", "Today\n1\n1-2-3-6-8-10\n7\n");

        Assert.Contains("were not these", Tool.Refusal(feed));
        Assert.Contains("were not these", Tool.Refusal([.. graph, folder["b"]]));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void RanksRepeatAndGiveTheBestPlanWithItsOwnComparison(string name)
    {
        (Scenario city, DesignOptions options) = RedesignCases.Counted(name, Evaluations / 4);
        bool hasAnotherWon = false;

        for (int seed = 1; !hasAnotherWon; seed++)
        {
            Assert.True(seed < 20, "Rank 0 always has the best plan.");
            DesignResult[] ranks = Solve(seed);
            (DesignResult merged, DesignResult other) = (ranks[0], ranks[1]);
            Assert.True(merged.Plans[0].IsFeasible);
            Assert.True(merged.Plans[0].DoorToDoor.Objective <= other.Plans[0].DoorToDoor.Objective);
            Assert.Equal(city.Today is not null, merged.AgainstStart is not null);

            // Convergence is rank 0's own, so a lower answer came in the last message.
            hasAnotherWon = merged.Plans[0].DoorToDoor.Objective < merged.Convergence[^1].Best - 1e-3;
            if (!hasAnotherWon)
                continue;
            Assert.Equal(Fingerprint.OfWhole(other.Plans[0].Plan), Fingerprint.OfWhole(merged.Plans[0].Plan));
            Assert.Equal(other.Plans[0].DoorToDoor.Gain, merged.Plans[0].DoorToDoor.Gain);
            Assert.Equal(other.GainAtEqualWeights, merged.GainAtEqualWeights);
            Assert.Equal(city.Today is not null, merged.GainAtEqualWeights is not null);
            Assert.Equal(Essence(merged), Essence(Solve(seed)[0]));
        }

        DesignResult[] Solve(int seed) => ThreadRanks.Run(2, ranks =>
            new SharedDesign(Designer.Prepare(city, options with { Run = options.Run with { Seed = seed } }), ranks).Solve(null, Token));
    }

    private static string Essence(DesignResult result) =>
        $"{Fingerprint.OfWhole(result.Plans[0].Plan)} {result.Plans[0].DoorToDoor.Objective} {result.Outcome.Evaluations}";
}
