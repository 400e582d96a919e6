using Raster.Shaders;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Gives meshes, textures and programs to OpenGL, each once.</summary>
internal sealed unsafe class GlResources(GL gl)
{
    private readonly Dictionary<Mesh, uint> meshes = [];
    private readonly Dictionary<(Texture, SamplerState), GlTexture> textures = [];
    private readonly Dictionary<GlslProgram, uint> programs = [];

    public GlTargets Targets { get; } = new(gl);

    public uint ArraysOf(Mesh mesh) => Once(meshes, mesh, () => Upload(mesh));

    public GlTexture TextureOf(MaterialTexture given) =>
        Once(textures, (given.Texture!, given.Sampler), () => Upload(given.Texture!, given.Sampler));

    public uint ProgramOf(GlslProgram source) => Once(programs, source, () => Link(source));

    private static TValue Once<TKey, TValue>(Dictionary<TKey, TValue> made, TKey key, Func<TValue> make)
        where TKey : notnull => made.TryGetValue(key, out var value) ? value : made[key] = make();

    private uint Upload(Mesh mesh)
    {
        uint arrays = gl.GenVertexArray();
        gl.BindVertexArray(arrays);
        Attribute(0, mesh.Positions);
        Attribute(1, mesh.Normals);
        Attribute(2, mesh.Uvs);
        gl.BindBuffer(GLEnum.ElementArrayBuffer, gl.GenBuffer());
        gl.BufferData<int>(GLEnum.ElementArrayBuffer, mesh.Indices, GLEnum.StaticDraw);
        return arrays;
    }

    private void Attribute<T>(uint location, T[]? values)
        where T : unmanaged
    {
        if (values is not null)
        {
            gl.BindBuffer(GLEnum.ArrayBuffer, gl.GenBuffer());
            gl.BufferData<T>(GLEnum.ArrayBuffer, values, GLEnum.StaticDraw);
            gl.VertexAttribPointer(location, sizeof(T) / sizeof(float), GLEnum.Float, false, 0, null);
            gl.EnableVertexAttribArray(location);
        }
    }

    private GlTexture Upload(Texture texture, SamplerState sampler)
    {
        var uploaded = new GlTexture(gl.GenTexture());
        int wrap = (int)(sampler.WrapU == TextureWrap.Clamp ? GLEnum.ClampToEdge : GLEnum.Repeat);
        int format = (int)(texture.Format == PixelFormat.Rgba8Srgb ? GLEnum.Srgb8Alpha8 : GLEnum.Rgba8);
        gl.BindTexture(GLEnum.Texture2D, uploaded.Name);
        gl.TexParameter(GLEnum.Texture2D, GLEnum.TextureMinFilter, (int)GLEnum.LinearMipmapLinear);
        gl.TexParameter(GLEnum.Texture2D, GLEnum.TextureMaxLevel, texture.Levels - 1);
        gl.TexParameter(GLEnum.Texture2D, GLEnum.TextureWrapS, wrap);
        gl.TexParameter(GLEnum.Texture2D, GLEnum.TextureWrapT, wrap);
        for (int level = 0; level < texture.Levels; level++)
        {
            var image = texture.Extract(level);
            var (width, height) = ((uint)image.Width, (uint)image.Height);
            gl.TexImage2D<byte>(
                GLEnum.Texture2D, level, format, width, height, 0, GLEnum.Rgba, GLEnum.UnsignedByte, BottomFirst(image));
        }

        return uploaded;
    }

    private static byte[] BottomFirst(Texture image)
    {
        var topFirst = image.Bytes;
        byte[] rows = new byte[topFirst.Length];
        int stride = 4 * image.Width;
        for (int start = 0; start < rows.Length; start += stride)
        {
            topFirst.Slice(start, stride).CopyTo(rows.AsSpan(rows.Length - stride - start));
        }

        return rows;
    }

    private uint Link(GlslProgram source)
    {
        uint program = gl.CreateProgram();
        gl.AttachShader(program, Compile(GLEnum.VertexShader, source.Vertex));
        gl.AttachShader(program, Compile(GLEnum.FragmentShader, source.Fragment));
        gl.LinkProgram(program);
        return gl.GetProgram(program, GLEnum.LinkStatus) != 0
            ? program
            : throw new InvalidOperationException(gl.GetProgramInfoLog(program));
    }

    private uint Compile(GLEnum stage, string source)
    {
        uint shader = gl.CreateShader(stage);
        gl.ShaderSource(shader, GlslProgram.Preamble + source);
        gl.CompileShader(shader);
        return gl.GetShader(shader, GLEnum.CompileStatus) != 0
            ? shader
            : throw new InvalidOperationException(gl.GetShaderInfoLog(shader));
    }
}
