using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>A glTF file's arrays, in the forms that Raster uses. Meshes that share an accessor share its values.</summary>
internal sealed class GltfAccessors
{
    private readonly Dictionary<string, Array?[]> knownByUse = [];
    private readonly AccessorEntry[] entries;
    private readonly GltfDecoder decoder;
    private readonly string file;
    private long bytesTaken;

    public GltfAccessors(GltfDocument document, string file)
    {
        this.file = file;
        entries = document.Root.Accessors;
        decoder = new GltfDecoder(document.Root.BufferViews, document.Storage, file);
        Array.ForEach(entries, decoder.CheckExtent);
    }

    /// <summary>Counts memory that is about to be taken, which a small file can ask for many times over.</summary>
    public void Reserve(long bytes) => Limits.CheckMemory(file, "the model", bytesTaken += bytes);

    public int CountOf(GltfIndex accessor) => accessor.In(entries).Count;

    /// <summary>Positions, normals or their morphs, made left-handed.</summary>
    public Vector3[] Vectors(GltfIndex accessor) =>
        Once(accessor, () => Array.ConvertAll(Read<Vector3>(accessor), Handedness.Flip));

    public Vector4[] Tangents(GltfIndex accessor) =>
        Once(accessor, () => Array.ConvertAll(Read<Vector4>(accessor), t => t with { X = -t.X, W = -t.W }));

    /// <summary>glTF counts v from the top.</summary>
    public Vector2[] Uvs(GltfIndex accessor) =>
        Once(accessor, () => Array.ConvertAll(Read<Vector2>(accessor), uv => uv with { Y = 1 - uv.Y }));

    public Vector4[] Colors(GltfIndex accessor) => Once(accessor, () => GltfFormat.Of(accessor.In(entries)).Components == 3
        ? Array.ConvertAll(Read<Vector3>(accessor), color => new Vector4(color, 1))
        : Read<Vector4>(accessor));

    public int[] Indices(GltfIndex accessor) => Once(accessor, () =>
    {
        Reserve(4L * CountOf(accessor));
        return decoder.ReadIndices(accessor.In(entries));
    });

    /// <summary>The components of all the values, one after another.</summary>
    public float[] Numbers(GltfIndex accessor, int components) => Once(accessor, use: $"numbers by {components}", read: () =>
    {
        var entry = accessor.In(entries);
        Reserve(4L * components * entry.Count);

        // Zeros are the same in every format, so that of an accessor with no data does not matter.
        var format = entry is { BufferView: null, Sparse: null } ? null : FormatOf(entry, components);
        float[] numbers = new float[components * entry.Count];
        if (format is not null)
        {
            decoder.ReadNumbers(entry, format, numbers);
        }

        return numbers;
    });

    /// <summary>The values as vectors or matrices of floats.</summary>
    public T[] Read<T>(GltfIndex accessor)
        where T : unmanaged
    {
        var entry = accessor.In(entries);
        var format = FormatOf(entry, Unsafe.SizeOf<T>() / sizeof(float));
        Reserve((long)Unsafe.SizeOf<T>() * entry.Count);
        var values = new T[entry.Count];
        decoder.ReadNumbers(entry, format, MemoryMarshal.Cast<T, float>(values.AsSpan()));
        return values;
    }

    private static GltfFormat FormatOf(AccessorEntry entry, int components)
    {
        var format = GltfFormat.Of(entry);
        if (format.Components != components)
        {
            throw entry.Path.Error($"it is {entry.Type}, but {components} components are needed");
        }

        // A small matrix of integers has padded columns, so it cannot pass for a vector as one of floats can.
        bool padded = GltfConstants.Named<AccessorType>(entry.Type) == AccessorType.Mat2 && format.Bytes == components;
        return padded ? throw entry.Path.Error("it is MAT2, but VEC4 is needed") : format;
    }

    private T[] Once<T>(GltfIndex accessor, Func<T[]> read, [CallerMemberName] string use = "")
    {
        if (!knownByUse.TryGetValue(use, out var known))
        {
            knownByUse[use] = known = new Array?[entries.Length];
        }

        return (T[])(known[accessor.Below(known.Length)] ??= read());
    }
}
