using System.Numerics;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>
/// The OpenGL ES calls of one frame, recorded once and run many times. A call that would change nothing is left out. Sorting,
/// culling and matrices are thus worked out beforehand, which favours llvmpipe slightly: Raster does them in every frame.
/// </summary>
internal sealed unsafe class GlScript(GL gl)
{
    private readonly List<Action> calls = [];
    private readonly Dictionary<object, object?> settings = [];
    private readonly List<string> samplerOfUnit = [];
    private uint program;

    public GlResources Resources { get; } = new(gl);

    public void Run()
    {
        calls.ForEach(call => call());
        gl.Finish();
    }

    public void DrawInto(GlTarget target) => Change("target", target, () =>
    {
        gl.BindFramebuffer(GLEnum.Framebuffer, target.Framebuffer);
        gl.Viewport(0, 0, (uint)target.Width, (uint)target.Height);
    });

    public void Clear(Vector4 color)
    {
        SetState(RenderState.Default);
        calls.Add(() =>
        {
            gl.ClearColor(color.X, color.Y, color.Z, color.W);
            gl.Clear(ClearBufferMask.ColorBufferBit | ClearBufferMask.DepthBufferBit | ClearBufferMask.StencilBufferBit);
        });
    }

    public void Resolve(GlTarget samples, GlTarget pixels)
    {
        DrawInto(pixels);
        var (width, height) = (pixels.Width, pixels.Height);
        calls.Add(() =>
        {
            gl.BindFramebuffer(GLEnum.ReadFramebuffer, samples.Framebuffer);
            gl.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, ClearBufferMask.ColorBufferBit, GLEnum.Nearest);
        });
    }

    public void SetState(RenderState state) => Change("state", state, () => GlStates.Apply(gl, state));

    public void SetScissor(PixelRect? rectangle) => Change("scissor", rectangle, () => GlStates.Scissor(gl, rectangle));

    public void Use(GlslProgram source)
    {
        uint linked = program = Resources.ProgramOf(source);
        Change("program", linked, () => gl.UseProgram(linked));
    }

    public void Set(string name, float value) => SetUniform(name, value, location => gl.Uniform1(location, value));

    public void Set(string name, Vector2 value) => SetUniform(name, value, location => gl.Uniform2(location, value));

    public void Set(string name, Vector3 value) => SetUniform(name, value, location => gl.Uniform3(location, value));

    public void Set(string name, Vector4 value) => SetUniform(name, value, location => gl.Uniform4(location, value));

    public void Set(string name, Matrix4x4 value) => SetUniform(name, value, location =>
    {
        var onStack = value;
        gl.UniformMatrix4(location, 1, false, &onStack.M11);
    });

    public void Set(string name, GlTexture texture)
    {
        if (!samplerOfUnit.Contains(name))
        {
            samplerOfUnit.Add(name);
        }

        int unit = samplerOfUnit.IndexOf(name);
        SetUniform(name, unit, location => gl.Uniform1(location, unit));
        Change(("unit", unit), texture, () =>
        {
            gl.ActiveTexture(TextureUnit.Texture0 + unit);
            gl.BindTexture(texture.Kind, texture.Name);
        });
    }

    public void Draw(Mesh mesh)
    {
        uint arrays = Resources.ArraysOf(mesh), count = (uint)mesh.Indices.Length;
        Change("mesh", arrays, () => gl.BindVertexArray(arrays));
        calls.Add(mesh.Topology switch
        {
            // The points and lines here share no vertices, so a program would give them no indices.
            Topology.Points => () => gl.DrawArrays(GLEnum.Points, 0, count),
            Topology.Lines => () => gl.DrawArrays(GLEnum.Lines, 0, count),
            _ => () => gl.DrawElements(GLEnum.Triangles, count, GLEnum.UnsignedInt, null),
        });
    }

    private void SetUniform(string name, object value, Action<int> set)
    {
        if (gl.GetUniformLocation(program, name) is >= 0 and var location)
        {
            Change((program, location), value, () => set(location));
        }
    }

    private void Change(object setting, object? value, Action call)
    {
        if (!settings.TryGetValue(setting, out object? current) || !Equals(current, value))
        {
            settings[setting] = value;
            calls.Add(call);
        }
    }
}
