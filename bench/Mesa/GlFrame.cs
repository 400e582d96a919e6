using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Scenes;
using Raster.Shaders;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>
/// A scene of one mesh and one material, drawn with OpenGL ES. Its sorting and matrices are worked out beforehand, which favours
/// llvmpipe slightly: Raster does them in every frame.
/// </summary>
internal sealed unsafe class GlFrame
{
    private readonly GL gl;
    private readonly Scene scene;
    private readonly (GlslPass Pass, uint Program, int Model)[] passes;
    private readonly Matrix4x4[][] models;
    private readonly uint drawn, resolved, indexCount;

    public GlFrame(GL gl, Scene scene)
    {
        (this.gl, this.scene) = (gl, scene);
        var (mesh, material) = (scene.Objects[0].Mesh!, scene.Objects[0].Material!);
        resolved = Framebuffer(1);
        drawn = scene.Image.Samples > 1 ? Framebuffer(scene.Image.Samples) : resolved;
        indexCount = Upload(mesh);
        passes = [.. Glsl.PassesOf(material.Shader.Name).Select(pass => Link(pass, material))];
        int direction = passes[0].Pass.Blends ? -1 : 1;
        models = [.. scene.Objects.OrderBy(item => direction * Vector3.Distance(item.Position, scene.Camera.Position))
            .Select(item => new[] { item.WorldMatrix, item.WorldMatrix.Inverse() })];
        gl.Viewport(0, 0, Width, Height);
        gl.Enable(EnableCap.DepthTest);
        gl.Enable(EnableCap.CullFace);
        gl.DepthFunc(DepthFunction.Lequal);
        gl.BlendFunc(BlendingFactor.SrcAlpha, BlendingFactor.OneMinusSrcAlpha);
    }

    private uint Width => (uint)scene.Image.Width;

    private uint Height => (uint)scene.Image.Height;

    public void Draw()
    {
        var background = scene.Camera.Background;
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, drawn);
        gl.DepthMask(true);
        gl.ClearColor(background.X, background.Y, background.Z, background.W);
        gl.Clear(ClearBufferMask.ColorBufferBit | ClearBufferMask.DepthBufferBit);
        GlslPass? current = null;
        foreach (var model in models)
        {
            foreach (var (pass, program, location) in passes)
            {
                if (!ReferenceEquals(pass, current))
                {
                    Use(current = pass, program);
                }

                gl.UniformMatrix4(location, false, MemoryMarshal.Cast<Matrix4x4, float>(model));
                gl.DrawElements(PrimitiveType.Triangles, indexCount, DrawElementsType.UnsignedInt, null);
            }
        }

        if (drawn != resolved)
        {
            gl.BindFramebuffer(FramebufferTarget.DrawFramebuffer, resolved);
            gl.BlitFramebuffer(0, 0, (int)Width, (int)Height, 0, 0, (int)Width, (int)Height, ClearBufferMask.ColorBufferBit,
                BlitFramebufferFilter.Nearest);
        }

        gl.Finish();
    }

    public byte[] ReadPixels()
    {
        byte[] pixels = new byte[4 * Width * Height];
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, resolved);
        gl.ReadPixels(0, 0, Width, Height, GLEnum.Rgba, GLEnum.UnsignedByte, pixels.AsSpan());
        return pixels;
    }

    private void Use(GlslPass pass, uint program)
    {
        gl.UseProgram(program);
        gl.CullFace(pass.CullsFront ? TriangleFace.Front : TriangleFace.Back);
        gl.DepthMask(!pass.Blends);
        Action<EnableCap> set = pass.Blends ? gl.Enable : gl.Disable;
        set(EnableCap.Blend);
    }

    private uint Framebuffer(int samples)
    {
        uint framebuffer = gl.GenFramebuffer();
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, framebuffer);
        foreach (var (format, attachment) in new[] { (GLEnum.Rgba8, GLEnum.ColorAttachment0), (GLEnum.DepthComponent32f, GLEnum.DepthAttachment) })
        {
            uint storage = gl.GenRenderbuffer();
            gl.BindRenderbuffer(GLEnum.Renderbuffer, storage);
            gl.RenderbufferStorageMultisample(GLEnum.Renderbuffer, samples > 1 ? (uint)samples : 0, format, Width, Height);
            gl.FramebufferRenderbuffer(GLEnum.Framebuffer, attachment, GLEnum.Renderbuffer, storage);
        }

        return framebuffer;
    }

    private uint Upload(Mesh mesh)
    {
        gl.BindVertexArray(gl.GenVertexArray());
        Attribute(0, mesh.Positions);
        Attribute(1, mesh.Normals!);
        Attribute(2, mesh.Uvs!);
        gl.BindBuffer(GLEnum.ElementArrayBuffer, gl.GenBuffer());
        gl.BufferData<int>(GLEnum.ElementArrayBuffer, mesh.Indices, GLEnum.StaticDraw);
        return (uint)mesh.Indices.Length;
    }

    private void Attribute<T>(uint location, T[] values)
        where T : unmanaged
    {
        gl.BindBuffer(GLEnum.ArrayBuffer, gl.GenBuffer());
        gl.BufferData<T>(GLEnum.ArrayBuffer, values, GLEnum.StaticDraw);
        gl.VertexAttribPointer(location, sizeof(T) / sizeof(float), GLEnum.Float, false, 0, null);
        gl.EnableVertexAttribArray(location);
    }

    private void Upload(int unit, MaterialTexture? given)
    {
        var texture = given?.Texture ?? Texture.FromBytes(1, 1, [255, 255, 255, 255]);
        int wrap = (int)(given?.Sampler.WrapU == TextureWrap.Clamp ? GLEnum.ClampToEdge : GLEnum.Repeat);
        gl.ActiveTexture(TextureUnit.Texture0 + unit);
        gl.BindTexture(GLEnum.Texture2D, gl.GenTexture());
        gl.TexParameter(GLEnum.Texture2D, GLEnum.TextureMinFilter, (int)GLEnum.LinearMipmapLinear);
        gl.TexParameter(GLEnum.Texture2D, GLEnum.TextureWrapS, wrap);
        gl.TexParameter(GLEnum.Texture2D, GLEnum.TextureWrapT, wrap);
        for (int level = 0; level < texture.Levels; level++)
        {
            var image = texture.Extract(level);
            byte[] bottomFirst = [.. image.Bytes.ToArray().Chunk(4 * image.Width).Reverse().SelectMany(row => row)];
            gl.TexImage2D<byte>(GLEnum.Texture2D, level, (int)GLEnum.Rgba8, (uint)image.Width, (uint)image.Height, 0, GLEnum.Rgba,
                GLEnum.UnsignedByte, bottomFirst);
        }
    }

    private (GlslPass, uint, int) Link(GlslPass pass, Material material)
    {
        uint program = gl.CreateProgram();
        foreach (var (stage, source) in new[] { (ShaderType.VertexShader, pass.VertexSource), (ShaderType.FragmentShader, pass.FragmentSource) })
        {
            uint shader = gl.CreateShader(stage);
            gl.ShaderSource(shader, source);
            gl.CompileShader(shader);
            gl.AttachShader(program, gl.GetShader(shader, GLEnum.CompileStatus) != 0
                ? shader
                : throw new InvalidOperationException(gl.GetShaderInfoLog(shader)));
        }

        gl.LinkProgram(program);
        gl.UseProgram(program);
        SetUniforms(program, material);
        return (pass, program, gl.GetUniformLocation(program, "model"));
    }

    private void SetUniforms(uint program, Material material)
    {
        var (camera, light) = (scene.Camera, scene.Lights[0]);
        Matrix4x4 view = Matrices.View(camera.WorldMatrix),
            lens = Matrices.Perspective(camera.FieldOfView, (float)Width / Height, camera.Near, camera.Far);
        foreach (var (name, matrix) in new[] { ("view", view), ("projection", lens), ("viewProjection", view.Then(lens)) })
        {
            gl.UniformMatrix4(At(name), 1, false, &matrix.M11);
        }

        gl.Uniform3(At("camera"), camera.Position);
        gl.Uniform3(At("ambient"), scene.Ambient);
        gl.Uniform3(At("lightColor"), light.Color * light.Intensity);
        gl.Uniform3(At("toLight"), light.WorldMatrix.ApplyToDirection(-Vector3.UnitZ));
        gl.Uniform2(At("tiling"), material.GetTexture("_MainTex")?.Tiling ?? Vector2.One);
        foreach (string name in material.Properties.Select(property => property.Name))
        {
            if (Array.IndexOf(["_MainTex", "_Ramp"], name) is >= 0 and var unit)
            {
                Upload(unit, material.GetTexture(name));
                gl.Uniform1(At(name), unit);
            }
            else
            {
                gl.Uniform4(At(name), material.GetVector(name));
            }
        }

        int At(string name) => gl.GetUniformLocation(program, name);
    }
}
