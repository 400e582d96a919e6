using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SharpGLTF.Schema2;

namespace Raster.Scenes;

/// <summary>
/// Reads a glTF file's arrays, after checking that each lies within its buffer. Meshes that share one share its values.
/// </summary>
internal sealed class GltfAccessors
{
    /// <summary>An accessor with no buffer is all zeros, so nothing in the file bounds its length.</summary>
    private const int MaxUnbacked = 1 << 24;

    private readonly Dictionary<(Accessor, string), Array> known = [];
    private readonly string file;
    private long bytesTaken;

    public GltfAccessors(ModelRoot root, string file)
    {
        this.file = file;
        foreach (var accessor in root.LogicalAccessors)
        {
            string place = $"accessors[{accessor.LogicalIndex}]";
            if (accessor.Count < 0 || accessor.ByteOffset < 0)
            {
                throw Error(accessor, "its count and byteOffset cannot be negative");
            }

            if (accessor.SourceBufferView is not { } view)
            {
                Limits.Check(file, $"the count of {place}, which has no bufferView,", accessor.Count, MaxUnbacked);
                continue;
            }

            long size = accessor.Format.ByteSize,
                needed = accessor.ByteOffset + (accessor.Count - 1L) * Math.Max(view.ByteStride, size) + size;
            Limits.CheckPromise(file, $"{accessor.Count} values in {place}", accessor.Count == 0 ? 0 : needed, ContentOf(view).Count);
        }
    }

    /// <summary>Counts memory that is about to be taken, which a small file can ask for many times over.</summary>
    public void Reserve(long bytes) => Limits.CheckMemory(file, "the model", bytesTaken += bytes);

    /// <summary>Positions, normals or their morphs, made left-handed.</summary>
    public Vector3[] Vectors(Accessor accessor) => Once(accessor, () => Array.ConvertAll(Read<Vector3>(accessor), Handedness.Flip));

    public Vector4[] Tangents(Accessor accessor) =>
        Once(accessor, () => Array.ConvertAll(Read<Vector4>(accessor), t => t with { X = -t.X, W = -t.W }));

    /// <summary>glTF counts v from the top.</summary>
    public Vector2[] Uvs(Accessor accessor) =>
        Once(accessor, () => Array.ConvertAll(Read<Vector2>(accessor), uv => uv with { Y = 1 - uv.Y }));

    public Vector4[] Colors(Accessor accessor) => Once(accessor, () => accessor.Dimensions == DimensionType.VEC3
        ? Array.ConvertAll(Read<Vector3>(accessor), color => new Vector4(color, 1))
        : Read<Vector4>(accessor));

    public int[] Indices(Accessor accessor) => Once(accessor, () =>
    {
        Reserve(4L * accessor.Count);
        return accessor.AsIndexArray().Select(index => (int)index).ToArray();
    });

    public T[] Read<T>(Accessor accessor)
        where T : unmanaged
    {
        int size = Unsafe.SizeOf<T>();
        int componentBytes = accessor.Encoding switch
        {
            EncodingType.FLOAT or EncodingType.UNSIGNED_INT => 4,
            EncodingType.SHORT or EncodingType.UNSIGNED_SHORT => 2,
            _ => 1,
        };
        if (accessor.Format.ByteSize != size / 4 * componentBytes)
        {
            throw Error(accessor, $"it is {accessor.Dimensions}, but {size / 4} components are needed");
        }

        Reserve((long)size * accessor.Count);
        var values = new T[accessor.Count];
        if (accessor is { Encoding: EncodingType.FLOAT, IsSparse: false, SourceBufferView: { } view })
        {
            var bytes = view.Content.AsSpan(accessor.ByteOffset);
            for (int i = 0, stride = Math.Max(view.ByteStride, size); i < values.Length; i++)
            {
                values[i] = MemoryMarshal.Read<T>(bytes[(i * stride)..]);
            }
        }
        else
        {
            var decoded = (IReadOnlyList<T>)accessor.AsArrayOf<T>();
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = decoded[i];
            }
        }

        return values;
    }

    private ArraySegment<byte> ContentOf(BufferView view)
    {
        try
        {
            return view.Content;
        }
        catch (ArgumentException e)
        {
            throw new InputException(file, "it reaches past the end of its buffer, which may be cut short",
                location: $"bufferViews[{view.LogicalIndex}]", inner: e);
        }
    }

    private InputException Error(Accessor accessor, string cause) =>
        new(file, cause, location: $"accessors[{accessor.LogicalIndex}]");

    private T[] Once<T>(Accessor accessor, Func<T[]> read, [CallerMemberName] string use = "") =>
        (T[])(known.TryGetValue((accessor, use), out var values) ? values : known[(accessor, use)] = read());
}
