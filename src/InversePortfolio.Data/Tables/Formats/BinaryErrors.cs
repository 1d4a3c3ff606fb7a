using System.Buffers.Binary;

namespace InversePortfolio.Data;

/// <summary>Finds the cells of an <c>.xls</c> sheet that hold #REF! and its kin, which ExcelDataReader reports as empty.</summary>
internal sealed class BinaryErrors(byte[] file)
{
    // Record types of the binary format, from Microsoft's [MS-XLS].
    private const int Formula = 0x0006;
    private const int EndOfPart = 0x000A;
    private const int SheetEntry = 0x0085;
    private const int BooleanOrError = 0x0205;
    private const int Password = 0x002F;

    private const int SeveralNumbers = 0x00BD;

    private const int WorksheetPart = 0x0010;

    /// <summary>With those above: a number, a short number, and three kinds of text.</summary>
    private static readonly int[] OneValue = [Formula, BooleanOrError, 0x0203, 0x027E, 0x00FD, 0x0204, 0x00D6];

    private readonly byte[] book = new CompoundFile(file).Stream("Workbook", "Book");

    /// <summary>
    /// Excel encrypts a protected workbook even if it needs no password. Only the records' types and lengths stay legible.
    /// </summary>
    public bool IsEncrypted => Records(book, 0).Any(record => record.Type == Password);

    /// <summary>How many cells of the worksheet at this position hold a value or an error.</summary>
    public long ValuesIn(int worksheet) => Records(book, StartOf(worksheet)).Sum(record =>
        record.Type == SeveralNumbers ? (record.Body.Length - 6L) / 6 : OneValue.Contains(record.Type) ? 1 : 0);

    /// <summary>The errors of the worksheet at this position, by row and column from 0.</summary>
    public Dictionary<(int Row, int Column), string> Of(int worksheet)
    {
        Dictionary<(int, int), string> errors = [];
        foreach ((int type, ReadOnlyMemory<byte> body) in Records(book, StartOf(worksheet)))
        {
            ReadOnlySpan<byte> result = body.Length > 6 ? body.Span[6..] : [];
            byte? code = result switch
            {
                [byte value, 1, ..] when type == BooleanOrError => value,
                [2, _, byte value, _, _, _, 0xFF, 0xFF, ..] when type == Formula => value,
                _ => null,
            };
            if (code is { } found)
            {
                errors[(Word(body.Span), Word(body.Span[2..]))] = Spelled(found);
            }
        }

        return errors;
    }

    /// <summary>The part that a sheet's entry points to says whether it is a worksheet or a chart.</summary>
    private int StartOf(int worksheet) => Records(book, 0)
        .Where(record => record.Type == SheetEntry)
        .Select(record => (Start: BinaryPrimitives.ReadInt32LittleEndian(record.Body.Span), Kind: record.Body.Span[5]))
        .Where(sheet => IsEncrypted ? Word(book.AsSpan(sheet.Start + 6)) == WorksheetPart : sheet.Kind == 0)
        .ElementAt(worksheet).Start;

    /// <summary>The records from an offset to the end of that part of the workbook.</summary>
    private static IEnumerable<(int Type, ReadOnlyMemory<byte> Body)> Records(byte[] book, int offset)
    {
        while (offset + 4 <= book.Length && Word(book.AsSpan(offset)) is int type and not EndOfPart)
        {
            int length = Word(book.AsSpan(offset + 2));
            yield return (type, book.AsMemory(offset + 4, length));
            offset += 4 + length;
        }
    }

    private static int Word(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadUInt16LittleEndian(bytes);

    private static string Spelled(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        _ => "#VALUE!",
    };
}
