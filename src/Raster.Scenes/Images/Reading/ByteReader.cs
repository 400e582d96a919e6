using System.Buffers.Binary;
using System.Text;

namespace Raster.Scenes;

/// <summary>Reads a binary file from the front. Running out of bytes is an error that gives the place.</summary>
internal ref struct ByteReader(ReadOnlySpan<byte> bytes, string file)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;

    public int Position { get; private set; }

    public readonly ReadOnlySpan<byte> Rest => bytes[Position..];

    public readonly InputException Error(string cause) => new(file, cause, location: $"byte {Position}");

    public ReadOnlySpan<byte> Take(long count)
    {
        var taken = count >= 0 && count <= Rest.Length
            ? Rest[..(int)count]
            : throw Error($"the file is cut short or corrupt: {count} more bytes are needed, but {Rest.Length} are left");
        Position += taken.Length;
        return taken;
    }

    /// <summary>Takes some bytes as a reader of their own, whose errors still give the place in the whole file.</summary>
    public ByteReader Part(long count)
    {
        int start = Position;
        Take(count);
        return new ByteReader(bytes[..Position], file) { Position = start };
    }

    /// <summary>A reader at a place that the file itself names.</summary>
    public readonly ByteReader At(long offset) => offset >= 0 && offset <= bytes.Length
        ? new ByteReader(bytes, file) { Position = (int)offset }
        : throw Error($"the file is cut short or corrupt: it points to byte {offset}, but ends at {bytes.Length}");

    public byte Byte() => Take(1)[0];

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public long Int64() => BinaryPrimitives.ReadInt64LittleEndian(Take(8));

    public float Single() => BinaryPrimitives.ReadSingleLittleEndian(Take(4));

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public uint BigEndian32() => BinaryPrimitives.ReadUInt32BigEndian(Take(4));

    public int BigEndian16() => BinaryPrimitives.ReadUInt16BigEndian(Take(2));

    /// <summary>The text up to an end mark, which is stepped over.</summary>
    public string Text(char end) => Rest[..Math.Min(Rest.Length, 4096)].IndexOf((byte)end) is >= 0 and var length
        ? Encoding.Latin1.GetString(Take(length + 1)[..length])
        : throw Error("the header is cut short or corrupt");
}
