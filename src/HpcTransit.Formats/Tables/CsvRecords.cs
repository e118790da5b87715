using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using HpcTransit.Formats.Files;

namespace HpcTransit.Formats.Tables;

/// <summary>Streams the records of delimited text.</summary>
internal static class CsvRecords
{
    public static Grid Read(InputFile file, ReadContext context, char? known)
    {
        Func<TextReader> open = TextFile.Opener(file, context);
        char separator = known ?? SeparatorDetector.Detect(open, context);
        return new Grid(file, separator, Parse(file, open, separator));
    }

    private static IEnumerable<Record> Parse(InputFile file, Func<TextReader> open, char separator)
    {
        using var cells = new CellReader(file, open(), separator);
        while (cells.Next() is { } record)
        {
            if (record.Width > 0)
                yield return record;
        }
    }

    private sealed class CellReader : IDisposable
    {
        private const string OpenQuote = "a quote opens here and is not closed.";
        private readonly InputFile _file;
        private readonly CsvParser _parser;
        private readonly bool _joinsSeparators;
        private readonly List<string> _cells = [];
        private string? _asWritten;

        public CellReader(InputFile file, TextReader text, char separator)
        {
            (_file, _joinsSeparators) = (file, separator == ' ');
            _parser = new CsvParser(text, new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = separator.ToString(),
                IgnoreBlankLines = false,
                TrimOptions = _joinsSeparators ? TrimOptions.None : TrimOptions.Trim,
                WhiteSpaceChars = _joinsSeparators ? [] : [' '],
                MaxFieldSize = InputLimits.LineBytes,
                BadDataFound = bad => _asWritten = bad.Field,
            });
        }

        public Record? Next()
        {
            int line = _parser.RawRow + 1;
            try
            {
                if (!_parser.Read())
                    return null;
            }
            catch (MaxFieldSizeException)
            {
                throw _file.Error(line, OpenQuote);
            }

            _cells.Clear();
            for (int column = 0; column < _parser.Count && _cells.Count <= InputLimits.Columns; column++)
                Add(column, line);
            return _cells.Count <= InputLimits.Columns
                ? new Record(line, [.. _cells])
                : throw _file.Error(line, $"there are more than {InputLimits.Columns:N0} columns, which is the limit.");
        }

        public void Dispose() => _parser.Dispose();

        // A stray quote stays part of its cell, as in 5" or "A-1"-B, unless it has swallowed the lines below.
        private void Add(int column, int line)
        {
            _asWritten = null;
            string cell = _parser[column];
            if (_asWritten is not null && _asWritten.AsSpan().ContainsAny('\n', '\r'))
                throw _file.Error(line, OpenQuote);
            cell = Digits.Trim(_asWritten ?? cell);
            if (!_joinsSeparators)
                _cells.Add(cell);
            else if (cell.Contains('\t'))
                _cells.AddRange(cell.Split('\t', StringSplitOptions.RemoveEmptyEntries));
            else if (cell.Length > 0)
                _cells.Add(cell);
        }
    }
}
