namespace Raster.Scenes;

/// <summary>Reads pieces of memory one after another, without first copying them together.</summary>
internal sealed class JoinedStream(byte[] bytes) : Stream
{
    private readonly Queue<Piece> pieces = [];
    private long length;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    /// <summary>The bytes of all the pieces that were added.</summary>
    public override long Length => length;

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public void Add(int start, int count)
    {
        if (count > 0)
        {
            pieces.Enqueue(new Piece { Start = start, Count = count });
            length += count;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (!pieces.TryPeek(out var piece))
        {
            return 0;
        }

        int count = Math.Min(buffer.Length, piece.Count);
        bytes.AsSpan(piece.Start, count).CopyTo(buffer);
        piece.Start += count;
        piece.Count -= count;
        if (piece.Count == 0)
        {
            pieces.Dequeue();
        }

        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private sealed class Piece
    {
        public int Start, Count;
    }
}
