namespace Raster.Scenes;

/// <summary>Turns an accessor's bytes into numbers, after checking that they lie within their buffers.</summary>
internal sealed class GltfDecoder(BufferViewEntry[] views, GltfStorage storage, string file)
{
    /// <summary>An accessor with no buffer is all zeros, so nothing in the file bounds its length.</summary>
    private const int MaxUnbacked = 1 << 24;

    /// <summary>Must pass before an accessor is decoded, or memory is taken for it.</summary>
    public void CheckExtent(AccessorEntry accessor)
    {
        if (accessor.Count < 0 || accessor.ByteOffset < 0)
        {
            throw accessor.Path.Error("its count and byteOffset cannot be negative");
        }

        if (accessor.BufferView?.In(views) is not { } view)
        {
            Limits.Check(file, $"the count of {accessor.Path}, which has no bufferView,", accessor.Count, MaxUnbacked);
            return;
        }

        var format = GltfFormat.Of(accessor);
        long lastStart = accessor.ByteOffset + (accessor.Count - 1L) * StrideOf(view, format);
        long needed = accessor.Count == 0 ? 0 : lastStart + format.Bytes;
        Limits.CheckPromise(file, $"{accessor.Count} values in {accessor.Path}", needed, storage.ContentOf(view).Length);
    }

    /// <summary>Writes every component of every value into <paramref name="numbers"/>, which starts as zeros.</summary>
    public void ReadNumbers(AccessorEntry accessor, GltfFormat format, Span<float> numbers)
    {
        if (accessor.Count > 0 && accessor.BufferView?.In(views) is { } view)
        {
            format.Decode(storage.ContentOf(view).Span[accessor.ByteOffset..], StrideOf(view, format), numbers);
        }

        if (accessor.Sparse is { } sparse)
        {
            var values = sparse.Values ?? throw sparse.Path.Error("it has no values");
            int stride = StrideOf(values.BufferView.In(views), format);
            var bytes = BytesOf(values);
            int[] places = PlacesOf(sparse, format.CountIn(bytes.Length, stride), accessor.Count);
            for (int i = 0; i < places.Length; i++)
            {
                format.Decode(bytes[(i * stride)..], stride, numbers.Slice(places[i] * format.Components, format.Components));
            }
        }
    }

    public int[] ReadIndices(AccessorEntry accessor)
    {
        int[] indices = new int[accessor.Count];
        if (accessor.Count > 0 && accessor.BufferView?.In(views) is { } view)
        {
            // Indices are always packed. Some writers give their view a small stride all the same, which means nothing.
            if (view.ByteStride > sizeof(int))
            {
                throw view.Path.Error($"it holds the indices of {accessor.Path}, so it cannot have a byteStride");
            }

            IndexFormatOf(accessor).DecodeIndices(storage.ContentOf(view).Span[accessor.ByteOffset..], indices);
        }

        if (accessor.Sparse is { } sparse)
        {
            var format = IndexFormatOf(accessor);
            var bytes = BytesOf(sparse.Values ?? throw sparse.Path.Error("it has no values"));
            int[] places = PlacesOf(sparse, bytes.Length / format.Bytes, accessor.Count);
            for (int i = 0; i < places.Length; i++)
            {
                format.DecodeIndices(bytes[(i * format.Bytes)..], indices.AsSpan(places[i], 1));
            }
        }

        return indices;
    }

    private static int StrideOf(BufferViewEntry view, GltfFormat format) => Math.Max(view.ByteStride, format.Bytes);

    private static GltfFormat IndexFormatOf(AccessorEntry accessor) =>
        GltfFormat.Of(accessor) is { IsIndex: true, Components: 1 } format
            ? format
            : throw accessor.Path.Error("indices must be of type SCALAR, and unsigned integers that are not normalized");

    /// <summary>Which of an accessor's values are replaced.</summary>
    private int[] PlacesOf(SparseEntry sparse, int valuesHeld, int accessorCount)
    {
        var indices = sparse.Indices ?? throw sparse.Path.Error("it has no indices");
        var format = GltfFormat.OfIndices(indices);
        if (!format.IsIndex)
        {
            throw indices.Path.Error("its componentType must be an unsigned integer");
        }

        // A count that is too high does no harm if the indices and the values end together.
        var bytes = BytesOf(indices);
        int indicesHeld = bytes.Length / format.Bytes;
        int count = Math.Min(sparse.Count, indicesHeld);
        if (count < 0 || count > accessorCount || count != Math.Min(sparse.Count, valuesHeld))
        {
            throw sparse.Path.Error($"its count is {sparse.Count}, but there are {indicesHeld} indices and {valuesHeld} values "
                + $"for an accessor of {accessorCount}");
        }

        int[] places = new int[count];
        format.DecodeIndices(bytes, places);
        foreach (int place in places)
        {
            if ((uint)place >= accessorCount)
            {
                throw indices.Path.Error($"there is no value {(uint)place}: the accessor has {accessorCount}, numbered from 0");
            }
        }

        return places;
    }

    private ReadOnlySpan<byte> BytesOf(SparseArrayEntry array)
    {
        var content = storage.ContentOf(array.BufferView.In(views)).Span;
        return (uint)array.ByteOffset <= content.Length
            ? content[array.ByteOffset..]
            : throw array.Path.Error($"its byteOffset is {array.ByteOffset}, but its bufferView has {content.Length} bytes");
    }
}
