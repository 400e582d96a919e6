using System.Text;

namespace Raster.Scenes.Tests;

/// <summary>A temporary folder for a test's files.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("raster-").FullName;

    public string this[string name] => Path.Join(Root, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}

/// <summary>A stream that, like a pipe, cannot seek.</summary>
internal sealed class PipeLikeStream : MemoryStream
{
    public PipeLikeStream()
    {
    }

    public PipeLikeStream(byte[] content)
        : base(content)
    {
    }

    public override bool CanSeek => false;

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }
}
