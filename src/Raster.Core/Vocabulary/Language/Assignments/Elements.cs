using System.Collections;

namespace Raster.Assignments;

/// <summary>Reads the elements of arrays, lists and dictionaries. Other collections would run the user's code.</summary>
internal static class Elements
{
    /// <summary>A reader for each element that is there now. One that is added later, as to a cache or a log, has none.</summary>
    /// <param name="collection">Any object.</param>
    /// <param name="isWanted">Whether elements of a type are worth reading.</param>
    public static IEnumerable<Func<object?>> Of(object collection, Predicate<Type> isWanted) => collection switch
    {
        Array array when isWanted(array.GetType().GetElementType()!) => OfArray(array),
        IList list when Is(list, typeof(List<>), isWanted) => OfList(list),
        IDictionary dictionary when Is(dictionary, typeof(Dictionary<,>), isWanted) => OfDictionary(dictionary),
        _ => [],
    };

    private static bool Is(object collection, Type definition, Predicate<Type> isWanted) =>
        collection.GetType() is { IsGenericType: true } type
        && type.GetGenericTypeDefinition() == definition
        && isWanted(type.GenericTypeArguments[^1]);

    private static IEnumerable<Func<object?>> OfArray(Array array)
    {
        var elementType = array.GetType().GetElementType()!;
        for (int i = 0; i < array.LongLength && !elementType.IsPointer && !elementType.IsFunctionPointer; i++)
        {
            var indices = new int[array.Rank];
            for (int axis = array.Rank - 1, rest = i; axis >= 0; rest /= array.GetLength(axis--))
            {
                indices[axis] = array.GetLowerBound(axis) + rest % array.GetLength(axis);
            }

            yield return () => array.GetValue(indices);
        }
    }

    private static IEnumerable<Func<object?>> OfList(IList list) =>
        Enumerable.Range(0, list.Count).Select(i => Reader(() => list[i]));

    private static IEnumerable<Func<object?>> OfDictionary(IDictionary dictionary)
    {
        var entries = dictionary.GetEnumerator();
        var nextEntry = Reader(() => entries.MoveNext() ? entries.Entry : null);
        while (nextEntry() is DictionaryEntry { Key: not null } entry)
        {
            // A key can go missing for a moment while another thread grows a shared cache. That is not a change.
            var read = Reader(() => dictionary[entry.Key]);
            yield return () => read() ?? entry.Value;
        }
    }

    /// <summary>Gives null where the body, or another thread, has removed the element or is adding one.</summary>
    private static Func<object?> Reader(Func<object?> read) => () =>
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or IndexOutOfRangeException
            or InvalidOperationException)
        {
            return null;
        }
    };
}
