using System.Buffers.Binary;
using System.Text;

namespace InversePortfolio.Data;

/// <summary>
/// The container of an <c>.xls</c> file, after Microsoft's [MS-CFB]: streams stored as chains of sectors. OpenMcdf refuses those that
/// some vendors write, MSCI among them.
/// </summary>
internal sealed class CompoundFile
{
    // Offsets in the file's header.
    private const int SectorShift = 30;
    private const int FirstDirectorySector = 48;
    private const int SmallStreamLimit = 56;
    private const int FirstSmallTableSector = 60;
    private const int FirstIndexSector = 68;
    private const int TableSectors = 76;
    private const int HeaderSize = 512;

    // Offsets in an entry of the directory.
    private const int NameSize = 64;
    private const int FirstSector = 116;
    private const int StreamSize = 120;
    private const int EntrySize = 128;

    private const int SmallSectorSize = 64;

    private readonly byte[] file;
    private readonly int sectorSize;

    /// <summary>For each sector, the one that follows it.</summary>
    private readonly int[] next;

    public CompoundFile(byte[] file)
    {
        this.file = file;
        sectorSize = 1 << file[SectorShift];
        int most = file.Length / sectorSize;
        List<int> table = [.. Numbers(file[TableSectors..HeaderSize])];
        for (int sector = NumberAt(file, FirstIndexSector); sector >= 0 && table.Count < most;)
        {
            int[] more = Numbers(Sector(sector));
            table.AddRange(more[..^1]);
            sector = more[^1];
        }

        next = [.. table.Where(sector => sector >= 0).Take(most).SelectMany(sector => Numbers(Sector(sector)))];
    }

    /// <summary>The first stream with one of these names.</summary>
    public byte[] Stream(params string[] names)
    {
        byte[][] entries = [.. Chain(NumberAt(file, FirstDirectorySector)).Chunk(EntrySize)];
        byte[] entry = entries.First(candidate => names.Contains(NameOf(candidate), StringComparer.OrdinalIgnoreCase));
        int first = NumberAt(entry, FirstSector), size = NumberAt(entry, StreamSize);
        if (size >= NumberAt(file, SmallStreamLimit))
        {
            return Chain(first)[..size];
        }

        // Small streams share the root's, in sectors and with a table of their own.
        byte[][] sectors = [.. Chain(NumberAt(entries[0], FirstSector)).Chunk(SmallSectorSize)];
        int[] following = Numbers(Chain(NumberAt(file, FirstSmallTableSector)));
        return [.. Follow(first, following).Take(sectors.Length).SelectMany(sector => sectors[sector]).Take(size)];
    }

    private static string NameOf(byte[] entry) => Encoding.Unicode.GetString(entry, 0, Math.Clamp(entry[NameSize] - 2, 0, NameSize));

    private static int NumberAt(byte[] bytes, int offset) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(offset));

    private static int[] Numbers(byte[] bytes) => [.. Enumerable.Range(0, bytes.Length / 4).Select(index => NumberAt(bytes, 4 * index))];

    private static IEnumerable<int> Follow(int first, int[] following)
    {
        for (int sector = first; sector >= 0; sector = following[sector])
        {
            yield return sector;
        }
    }

    // A damaged chain may run in a circle.
    private byte[] Chain(int first) => [.. Follow(first, next).Take(file.Length / sectorSize).SelectMany(Sector)];

    private byte[] Sector(int sector) => file[((sector + 1) * sectorSize)..Math.Min(file.Length, (sector + 2) * sectorSize)];
}
