using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcTransit.Kernels.Simd.Sketch;

/// <summary>Keeps the legs of a plan without its focus, and from them finds the legs that new lines would change.</summary>
internal sealed unsafe class JourneySketch<TVector, TOps> : IJourneySketch
    where TVector : unmanaged
    where TOps : IVectors<TVector, ushort>
{
    private readonly SketchTables<TVector, TOps> _city;
    private readonly TripCosts<TVector, TOps> _costs;
    private readonly AlignedBuffer<TVector> _rest, _row;
    private readonly Timetable<TVector, TOps>[] _lines, _tried;
    private readonly Timetable<TVector, TOps> _affected;
    private readonly List<LineStop>[] _stops, _triedStops = [[], []];

    // For each row, a bit for each line outside the focus that calls there.
    private readonly ulong[] _calling;
    private readonly int _words;
    private readonly int[] _focus = new int[2];
    private int _focusCount;

    public JourneySketch(SketchTables<TVector, TOps> city, int lineCount)
    {
        (_city, _costs, _rest, _row) = (city, new TripCosts<TVector, TOps>(city), city.CopyFallbacks(), new(city.Stride));
        _lines = [.. Enumerable.Range(0, lineCount).Select(_ => new Timetable<TVector, TOps>(city))];
        _stops = [.. _lines.Select(_ => new List<LineStop>())];
        (_tried, _affected, _words) = ([new(city), new(city)], new(city), (lineCount + 63) / 64);
        _calling = new ulong[city.Rows * _words];
        Guide = new LineGuide<TVector, TOps>(city, _rest);
    }

    public ILineGuide Guide { get; }

    private ReadOnlySpan<int> InFocus => _focus.AsSpan(0, _focusCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Load(PackedPlan plan)
    {
        for (int line = 0; line < _lines.Length; line++)
        {
            if (MemoryMarshal.AsBytes(plan[line]).SequenceEqual(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_stops[line]))))
                continue;
            Focus(line, -1);
            Prepare(0, plan[line]);
            Settle();
            Keep();
        }

        Focus(-1, -1);
        return _costs.Total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Focus(int first, int second)
    {
        _costs.Undo();
        foreach (int line in InFocus)
        {
            Toggle(line);
            CopyRows(_costs.Legs, _lines[line]);
        }

        (_focus[0], _focus[1], _focusCount) = (first, second, first < 0 ? 0 : second < 0 ? 1 : 2);
        foreach (int line in InFocus)
            Toggle(line);
        foreach (int line in InFocus)
            Withdraw(_lines[line]);
    }

    public long Try(PackedPlan lines)
    {
        _costs.Undo();
        for (int index = 0; index < _focusCount; index++)
            Prepare(index, lines[index]);
        Settle();
        return _costs.Total;
    }

    public void Keep()
    {
        _costs.Keep();
        for (int index = 0; index < _focusCount; index++)
        {
            int line = _focus[index];
            (_lines[line], _tried[index]) = (_tried[index], _lines[line]);
            (_stops[line], _triedStops[index]) = (_triedStops[index], _stops[line]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int LineThrough(int stop, double pick)
    {
        ReadOnlySpan<ulong> words = _calling.AsSpan(_city.RowOf[stop] * _words, _words);
        int count = 0;
        foreach (ulong word in words)
            count += BitOperations.PopCount(word);
        for (int word = 0, left = (int)(pick * count); word < words.Length; word++)
        {
            for (ulong bits = words[word]; bits != 0; bits &= bits - 1)
            {
                if (left-- == 0)
                    return (64 * word) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return -1;
    }

    private void Prepare(int index, ReadOnlySpan<LineStop> line)
    {
        _tried[index].Load(line);
        _triedStops[index].Clear();
        _triedStops[index].AddRange(line);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Toggle(int line)
    {
        for (int* row = _lines[line].Rows, end = row + _lines[line].RowCount; row < end; row++)
            _calling[(*row * _words) + (line / 64)] ^= 1UL << line;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyRows(TVector* source, Timetable<TVector, TOps> line)
    {
        TVector* rest = _rest.Start;
        for (int at = 0, lastSide = _city.LastSide; at < line.RowCount; at++)
        {
            int start = line.Rows[at] * _city.Stride;
            for (int* block = line.Blocks, end = block + line.BlockCount; block < end; block++)
            {
                rest[start + *block] = source[start + *block];
                rest[start + *block + lastSide] = source[start + *block + lastSide];
            }
        }
    }

    // The legs among a line's stops start from their fallbacks again, and the other lines that call there lower them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Withdraw(Timetable<TVector, TOps> line)
    {
        CopyRows(_city.Fallbacks, line);
        for (int at = 0; at < line.RowCount; at++)
        {
            int row = line.Rows[at];
            TVector* legs = _rest.Start + (row * _city.Stride);
            for (int word = 0; word < _words; word++)
            {
                for (ulong bits = _calling[(row * _words) + word]; bits != 0; bits &= bits - 1)
                {
                    Timetable<TVector, TOps> other = _lines[(64 * word) + BitOperations.TrailingZeroCount(bits)];
                    other.Lower(legs, row, 0, line);
                    if (_city.LastSide > 0)
                        other.Lower(legs, row, 1, line);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle()
    {
        _affected.Clear();
        for (int index = 0; index < _focusCount; index++)
        {
            _affected.Include(_lines[_focus[index]]);
            _affected.Include(_tried[index]);
        }

        for (int at = 0; at < _affected.RowCount; at++)
            NoteChangesFrom(_affected.Rows[at]);
        _costs.Settle();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NoteChangesFrom(int row)
    {
        TVector* rest = _rest.Start + (row * _city.Stride), before = _costs.Legs + (row * _city.Stride), after = _row.Start;
        int* blocks = _affected.Blocks, end = blocks + _affected.BlockCount;
        for (int* block = blocks; block < end; block++)
            after[*block] = rest[*block];
        for (int index = 0; index < _focusCount; index++)
        {
            if (_tried[index].Holds(row))
                _tried[index].Lower(after, row, 0, _affected);
        }

        for (int* block = blocks; block < end; block++)
        {
            for (ulong bits = TOps.NonZeroLanes(TOps.Xor(after[*block], before[*block])); bits != 0; bits &= bits - 1)
            {
                int lane = BitOperations.TrailingZeroCount(bits), to = _city.FirstRowOf(*block) + lane;
                if (_city.LastSide > 0 || row < to)
                    _costs.Change(row, to, ((ushort*)(after + *block))[lane]);
            }
        }
    }
}
