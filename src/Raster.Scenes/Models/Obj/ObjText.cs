namespace Raster.Scenes;

/// <summary>What OBJ and MTL files share.</summary>
internal static class ObjText
{
    /// <summary>The text as UTF-8, with each line that ends in a backslash joined to the next.</summary>
    public static Memory<byte> Prepare(byte[] bytes)
    {
        var memory = TextDecoding.ToUtf8(bytes);
        for (var rest = memory.Span; rest.IndexOf((byte)'\\') is >= 0 and var found;)
        {
            int start = rest[..found].LastIndexOfAny((byte)'\n', (byte)'\r') + 1,
                length = rest[found..].IndexOfAny((byte)'\n', (byte)'\r');
            if (length < 0)
            {
                break;
            }

            int end = found + length, breakLength = rest[end..].StartsWith("\r\n"u8) ? 2 : 1;
            var line = rest[start..end].TrimEnd(" \t"u8);

            // A comment may well end in a Windows folder.
            if (line[^1] == '\\' && !line.Contains((byte)'#'))
            {
                line[^1] = rest[end] = (byte)' ';
                rest[end + breakLength - 1] = TextCursor.JoinedLine;
            }

            rest = rest[(end + breakLength)..];
        }

        return memory;
    }
}
