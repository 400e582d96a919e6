using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>How one value of an accessor is stored, and its decoding.</summary>
internal sealed class GltfFormat
{
    private readonly ComponentType component;
    private readonly bool normalized;
    private readonly int componentBytes;

    private GltfFormat(int components, ComponentType component, bool normalized, GltfPath owner)
    {
        Components = components;
        this.component = component;
        this.normalized = normalized;
        componentBytes = component switch
        {
            ComponentType.Byte or ComponentType.UnsignedByte => 1,
            ComponentType.Short or ComponentType.UnsignedShort => 2,
            ComponentType.UnsignedInt or ComponentType.Float => 4,
            0 => throw owner.Error("it has no componentType"),
            _ => throw owner.Error($"{(int)component} is not a componentType"),
        };
    }

    public int Components { get; }

    /// <summary>The size of one value. Only small matrices of integers would be padded, and nothing reads those.</summary>
    public int Bytes => Components * componentBytes;

    public bool IsIndex =>
        !normalized && component is ComponentType.UnsignedByte or ComponentType.UnsignedShort or ComponentType.UnsignedInt;

    public static GltfFormat Of(AccessorEntry accessor)
    {
        int components = GltfConstants.Named<AccessorType>(accessor.Type) switch
        {
            AccessorType.Scalar => 1,
            AccessorType.Vec2 => 2,
            AccessorType.Vec3 => 3,
            AccessorType.Vec4 or AccessorType.Mat2 => 4,
            AccessorType.Mat3 => 9,
            AccessorType.Mat4 => 16,
            _ => throw accessor.Path.Error(accessor.Type is null ? "it has no type" : $"'{accessor.Type}' is not a type"),
        };
        return new GltfFormat(components, accessor.ComponentType, accessor.Normalized, accessor.Path);
    }

    public static GltfFormat OfIndices(SparseArrayEntry indices) => new(1, indices.ComponentType, false, indices.Path);

    /// <summary>How many whole values lie in so many bytes.</summary>
    public int CountIn(int bytes, int stride) => bytes < Bytes ? 0 : (bytes - Bytes) / stride + 1;

    /// <summary>Fills <paramref name="numbers"/> with the components of values that start a stride apart.</summary>
    public void Decode(ReadOnlySpan<byte> bytes, int stride, Span<float> numbers)
    {
        if (component == ComponentType.Float && stride == Bytes)
        {
            MemoryMarshal.Cast<byte, float>(bytes)[..numbers.Length].CopyTo(numbers);
            return;
        }

        for (int value = 0, filled = 0; filled < numbers.Length; value++)
        {
            var stored = bytes.Slice(value * stride, Bytes);
            for (int offset = 0; offset < stored.Length; offset += componentBytes)
            {
                numbers[filled++] = NumberAt(stored[offset..]);
            }
        }
    }

    /// <summary>Fills <paramref name="indices"/> from packed values. Those of 2^31 and more become negative.</summary>
    public void DecodeIndices(ReadOnlySpan<byte> bytes, Span<int> indices)
    {
        for (int i = 0; i < indices.Length; i++)
        {
            indices[i] = componentBytes switch
            {
                1 => bytes[i],
                2 => BinaryPrimitives.ReadUInt16LittleEndian(bytes[(2 * i)..]),
                _ => BinaryPrimitives.ReadInt32LittleEndian(bytes[(4 * i)..]),
            };
        }
    }

    private float NumberAt(ReadOnlySpan<byte> bytes) => component switch
    {
        ComponentType.Byte => Scaled((sbyte)bytes[0], sbyte.MaxValue),
        ComponentType.UnsignedByte => Scaled(bytes[0], byte.MaxValue),
        ComponentType.Short => Scaled(BinaryPrimitives.ReadInt16LittleEndian(bytes), short.MaxValue),
        ComponentType.UnsignedShort => Scaled(BinaryPrimitives.ReadUInt16LittleEndian(bytes), ushort.MaxValue),
        ComponentType.UnsignedInt => Scaled(BinaryPrimitives.ReadUInt32LittleEndian(bytes), uint.MaxValue),
        _ => BinaryPrimitives.ReadSingleLittleEndian(bytes),
    };

    /// <summary>The specification's formula. A signed type's two lowest numbers both mean -1.</summary>
    private float Scaled(float number, float largest) => normalized ? Math.Max(number / largest, -1) : number;
}
