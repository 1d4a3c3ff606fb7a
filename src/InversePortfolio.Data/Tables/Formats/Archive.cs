using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace InversePortfolio.Data;

/// <summary>Unpacks a <c>.gz</c>, or a <c>.zip</c> of one table, up to the limit of a plain file.</summary>
internal static class Archive
{
    private const string Damaged = "the archive is damaged, cut short or locked with a password. Download it again, or unpack it yourself.";

    /// <summary>The file within, or the file itself if it is no archive. A workbook is a zip too, and stays as it is.</summary>
    public static (string Name, byte[] Bytes) Unpack(string name, byte[] bytes, ReadLog log)
    {
        try
        {
            return bytes switch
            {
                [0x1F, 0x8B, ..] => (WithoutEnding(name, ".gz"), Gunzip(bytes, log)),
                [(byte)'P', (byte)'K', 3, 4, ..] => Unzip(bytes, log) ?? (name, bytes),
                _ => (name, bytes),
            };
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw log.Fault(Damaged, failure);
        }
    }

    /// <summary>Whether a zip file has other than one table in it. One that cannot be opened is left to fail when it is read.</summary>
    public static bool IsBundle(string path)
    {
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(path);
            return Tables(zip).Length != 1;
        }
        catch (Exception failure) when (failure is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>The rest of a stream, which is refused as soon as it passes the limit.</summary>
    public static byte[] ReadWithinLimit(Stream stream, string source, long expected = 0)
    {
        Limits.Require(source, expected, Limits.FileBytes, "byte");
        using var bytes = new MemoryStream((int)expected);
        var chunk = new byte[1 << 16];
        for (int count; (count = stream.Read(chunk)) > 0;)
        {
            Limits.Require(source, bytes.Length + count, Limits.FileBytes, "byte");
            bytes.Write(chunk, 0, count);
        }

        return bytes.ToArray();
    }

    private static string WithoutEnding(string name, string ending) =>
        name.EndsWith(ending, StringComparison.OrdinalIgnoreCase) ? name[..^ending.Length] : name;

    private static byte[] Gunzip(byte[] packed, ReadLog log)
    {
        using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        byte[] bytes = ReadWithinLimit(stream, $"{log.Source}, unpacked,");

        // The stream ends quietly where a download broke off, but a whole one closes with its last member's checksum and size.
        uint checksum = BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^8));
        uint size = BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^4));
        return size <= bytes.Length && Crc32.HashToUInt32(bytes.AsSpan(^(int)size)) == checksum ? bytes : throw log.Fault(Damaged);
    }

    private static (string, byte[])? Unzip(byte[] packed, ReadLog log)
    {
        using var zip = new ZipArchive(new MemoryStream(packed));
        if (zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.Ordinal) || entry.FullName == "[Content_Types].xml"))
        {
            return null;
        }

        if (zip.GetEntry("mimetype") is not null)
        {
            throw log.Fault("this is an OpenDocument file, which is not read. Save it as .xlsx or CSV.");
        }

        ZipArchiveEntry[] tables = Tables(zip);
        if (tables is not [ZipArchiveEntry only])
        {
            string names = Phrase.Names(tables.Select(entry => entry.Name));
            throw log.Fault($"an archive must hold one table, but this one holds {names}. Unpack it, and give the folder or one file.");
        }

        using Stream stream = only.Open();
        byte[] bytes = ReadWithinLimit(stream, $"{log.Source}, unpacked,", only.Length);
        log.Note(NoteKind.Layout, $"read {Phrase.Quote(only.Name)} from the archive.");
        return Crc32.HashToUInt32(bytes) == only.Crc32 ? (only.Name, bytes) : throw log.Fault(Damaged);
    }

    private static ZipArchiveEntry[] Tables(ZipArchive zip)
    {
        ZipArchiveEntry[] files = [.. zip.Entries.Where(entry => entry.Name.Length > 0 && !FileKinds.IsClutter(entry.Name))];
        return files.Length == 1 ? files : [.. files.Where(entry => FileKinds.IsTable(entry.Name))];
    }
}
