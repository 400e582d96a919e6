using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>Reads a PLY file's rows one at a time, whichever way they are encoded.</summary>
internal ref struct PlyRows(ReadOnlySpan<byte> bytes, PlyHeader header, string file)
{
    private readonly ReadOnlySpan<byte> bytes = bytes;
    private readonly List<double> items = [];
    private TextCursor cursor = new(bytes, file, header.DataStart);
    private double[] values = [];
    private int[] listStarts = [];
    private int rowStart;

    public readonly int FirstComma => cursor.FirstComma;

    /// <summary>A value of the current row; 0 for column -1.</summary>
    public readonly double this[int column] => column < 0 ? 0 : values[column];

    /// <summary>A list of the current row; empty for column -1.</summary>
    public readonly ReadOnlySpan<double> List(int column) =>
        column < 0 ? [] : CollectionsMarshal.AsSpan(items).Slice(listStarts[column], (int)values[column]);

    public void Next(PlyElement element)
    {
        var properties = CollectionsMarshal.AsSpan(element.Properties);
        if (values.Length < properties.Length)
        {
            values = new double[properties.Length];
            listStarts = new int[properties.Length];
        }

        // What an earlier row had beyond its declared values is skipped.
        if (header.IsText && rowStart > 0)
        {
            cursor.NextLine();
        }

        items.Clear();
        rowStart = header.IsText && !cursor.FindWord() ? throw CutShort(element) : cursor.Position;
        for (int i = 0; i < properties.Length; i++)
        {
            // Some exporters declare a list on the vertices and never write it.
            bool absent = header.IsText && i > 0 && properties[i].LengthType is not null && element.Name == "vertex"
                && !cursor.HasWord();
            double value = values[i] = absent ? 0 : Read(properties[i].LengthType ?? properties[i].Type, element);
            if (properties[i].LengthType is not null)
            {
                listStarts[i] = value >= 0 && value <= bytes.Length - cursor.Position
                    ? items.Count
                    : throw Error(FormattableString.Invariant($"a list of {value} values is more than the file holds"));
                for (int k = 0; k < (int)value; k++)
                {
                    items.Add(Read(properties[i].Type, element));
                }
            }
        }
    }

    public readonly InputException Error(string cause) =>
        header.IsText ? new(file, cause, TextCursor.LineAt(bytes, rowStart)) : new(file, cause, location: $"byte {rowStart}");

    private readonly InputException CutShort(PlyElement element) =>
        Error($"the file is cut short: it promises {element.Count} '{element.Name}' elements");

    private double Read(PlyType type, PlyElement element)
    {
        if (header.IsText)
        {
            return cursor.FindWord() ? cursor.Number() : throw CutShort(element);
        }

        int size = PlyHeader.SizeOf(type);
        var data = size <= bytes.Length - cursor.Position ? bytes[cursor.Position..] : throw CutShort(element);
        cursor.Position += size;
        ulong bits = size switch
        {
            1 => data[0],
            2 => BinaryPrimitives.ReadUInt16LittleEndian(data),
            4 => BinaryPrimitives.ReadUInt32LittleEndian(data),
            _ => BinaryPrimitives.ReadUInt64LittleEndian(data),
        };
        bits = header.IsBigEndian ? BinaryPrimitives.ReverseEndianness(bits) >> (64 - 8 * size) : bits;
        return type switch
        {
            PlyType.Float32 => BitConverter.UInt32BitsToSingle((uint)bits),
            PlyType.Float64 => BitConverter.UInt64BitsToDouble(bits),
            PlyType.Int8 => (sbyte)bits,
            PlyType.Int16 => (short)bits,
            PlyType.Int32 => (int)bits,
            _ => (double)(long)bits,
        };
    }
}
