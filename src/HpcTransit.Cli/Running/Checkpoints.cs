using System.Diagnostics;
using HpcTransit.Cli.Options;
using HpcTransit.Design.Resuming;
using HpcTransit.Formats.Results;
using HpcTransit.Model;

namespace HpcTransit.Cli.Running;

/// <summary>Saves a design in its <c>--out</c> folder at intervals, and takes it up again for <c>--resume</c>.</summary>
internal sealed class Checkpoints
{
    private const double UsualSeconds = 5, MostShareOfTime = 0.01;
    private const string EarlierName = $"earlier-{CheckpointFile.Name}";

    private readonly DesignGroup _design;
    private readonly bool _resumes;
    private readonly double? _askedSeconds;
    private readonly CommandContext _context;
    private readonly Network _network;
    private readonly string _path;
    private readonly Stopwatch _sinceSave = Stopwatch.StartNew();
    private WorkManifest _manifest;
    private double _seconds;
    private bool _ownsFile, _holdsEarlier;

    /// <summary>Call before the command's defaults are filled in. For <c>--resume</c> it sets those of the first run.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or another design's.</exception>
    public Checkpoints(DesignGroup design, bool resumes, double? askedSeconds, string input, Network network, CommandContext context)
    {
        (_design, _resumes, _askedSeconds, _context, _network) = (design, resumes, askedSeconds, context, network);
        _path = Path.Combine(context.Out!, CheckpointFile.Name);
        (_manifest, _seconds) = (new WorkManifest(input, SavedOptions.Of(design)), askedSeconds ?? UsualSeconds);
        CheckpointFile? earlier = resumes && File.Exists(_path) ? CheckpointFile.Read(_path) : null;
        if (earlier?.Manifest.DifferenceFrom(_manifest) is { } difference)
            throw new InputException(
                _path, null, $"this checkpoint is of a different design: {difference}. Repeat that command, or use another --out.");
        if (resumes)
            context.Note(
                earlier is null ? $"{context.Out} holds no checkpoint, so the search starts afresh." : $"Resuming from {_path}");
        else if (File.Exists(_path))
            context.Warn($"{_path} holds an earlier search, which waits as {EarlierName} and is replaced once this one ends with "
                + "a feasible plan. Add --resume to go on with it.");
        SavedOptions.Fill(design, earlier?.Manifest.Defaults ?? _manifest.Defaults);
        Journal = new SearchJournal(earlier?.State ?? SearchState.Empty, SaveIfDue);
    }

    public SearchJournal Journal { get; }

    private string EarlierPath => Path.Combine(_context.Out!, EarlierName);

    /// <summary>Call once the defaults are settled.</summary>
    public void FixDefaults() => _manifest = _manifest with
    {
        Defaults = SavedOptions.Of(_design).ExceptBy(_manifest.Given.Keys, option => option.Key).ToDictionary(),
    };

    /// <summary>Saves the last state. A full disk is no reason to give up a search, so it only warns.</summary>
    public void Save()
    {
        if (Journal.Best is not { } best || !_context.Terminal.IsFirstRank)
            return;
        _sinceSave.Restart();
        try
        {
            if (!_ownsFile && !_resumes && File.Exists(_path))
            {
                File.Copy(_path, EarlierPath, overwrite: true);
                _holdsEarlier = true;
            }

            new CheckpointFile(_manifest, Journal.State).Write(_path, best(), _network);
            _ownsFile = true;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            _context.Warn($"No checkpoint could be saved in {_context.Out}; the search goes on.");
        }

        _seconds = _askedSeconds ?? Math.Max(UsualSeconds, _sinceSave.Elapsed.TotalSeconds / MostShareOfTime);
    }

    /// <summary>
    /// Call once the result is safe. With <c>--resume</c> the file stays, so that a job that is run once more ends at once.
    /// A run that found no answer puts an earlier search back.
    /// </summary>
    public void Discard(bool hasAnswer)
    {
        if (_ownsFile && !_resumes)
            File.Delete(_path);
        if (_holdsEarlier && hasAnswer)
            File.Delete(EarlierPath);
        else if (_holdsEarlier)
            File.Move(EarlierPath, _path, overwrite: true);
    }

    private void SaveIfDue()
    {
        if (_sinceSave.Elapsed.TotalSeconds >= _seconds)
            Save();
    }
}
