using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>The one way to the pipeline: it opens passes, sets whichever uniforms changed, draws, and tells the observer.</summary>
internal sealed class Painter(Renderer core, SceneContents contents)
{
    private static readonly SamplerState Clamped = new(TextureFilter.Bilinear, TextureWrap.Clamp);

    // Unity's box for a blit: 0 to 1 across and up, with near -1 and far 100.
    private static readonly Matrix4x4 BlitProjection = new(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -2f / 101, 0, -1, -1, -99f / 101, 1);

    private readonly ObjectDraws objects = new(core, contents);
    private PassInfo pass;
    private Matrix4x4 view, projection;
    private bool viewIsMirrored;
    private PassProgram? boundProgram;
    private FrameLight? boundLight;

    public Renderer Core { get; } = core;

    public IFrameObserver? Observer { get; set; }

    /// <summary>Pictures by the name that shaders know them by: grabs, depth textures and an effect's inputs.</summary>
    public Dictionary<string, FrameImage> Images { get; } = [];

    /// <summary>What the texture cameras have drawn in this frame.</summary>
    public Dictionary<string, FrameImage> CameraImages { get; } = [];

    /// <summary>The uniforms that an effect's script has set.</summary>
    public Dictionary<string, float[]> Numbers { get; } = [];

    public Texture? Environment { get; set; }

    public void Begin(in PassInfo info)
    {
        pass = info;
        objects.Clear();
        boundProgram = null;
        boundLight = null;
        Observer?.BeginPass(info);
        Core.Begin(info.Target);
        float width = info.Target.Width, height = info.Target.Height;
        Core.Set(Engine.ScreenParams, new Vector4(width, height, 1 + 1 / width, 1 + 1 / height));

        // These are right for the renderer's own meshes. Each object's draw is given its own.
        Core.Set(Engine.ObjectToWorld, Matrix4x4.Identity);
        Core.Set(Engine.WorldToObject, Matrix4x4.Identity);
        Core.Set(Engine.WorldTransformParams, Vector4.UnitW);
        Core.Set(Engine.ObjectParams, Vector4.Zero);
    }

    public void End(bool keepSamples = false)
    {
        objects.Record();
        Core.End(keepSamples);
        Observer?.EndPass(pass);
    }

    /// <summary>Sets the transforms of the draws that follow. A mirrored view swaps front and back.</summary>
    public void Look(in Matrix4x4 worldToView, in Matrix4x4 viewToClip, bool mirrored = false)
    {
        view = worldToView;
        projection = viewToClip;
        viewIsMirrored = mirrored;
        Core.SetTransforms(view, projection);
        objects.ForgetTemplates();
    }

    public void SetMinorLights(in MinorLights lights)
    {
        Core.SetMinorLights(lights);
        objects.ForgetTemplates();
    }

    /// <summary>Draws one of the frame's objects. After changing the viewport or scissor, call <see cref="Look"/>.</summary>
    public void Draw(int index, PassProgram program, FrameLight light, RenderState? state = null)
    {
        var kind = new ObjectDraws.Kind(program, light, state, viewIsMirrored);
        if (!objects.TryAdd(index, kind))
        {
            Core.Cancellation.ThrowIfCancellationRequested();
            Bind(program, light);
            objects.AddFirst(index, kind);
        }

        // An observer hears of each draw just before the renderer does.
        if (Observer is not null)
        {
            ref var placed = ref contents.Objects[index];
            float distance = pass.Purpose == PassPurpose.ShadowMap ? 0 : placed.Distance;
            Report(DrawPurpose.Object, placed.Object, program, placed.Material.Queue, distance, light, placed.World);
            objects.Record();
        }
    }

    /// <summary>Draws one of the renderer's own meshes, in place.</summary>
    public void Draw(DrawPurpose purpose, Mesh mesh, PassProgram program, FrameLight light)
    {
        objects.Record();
        boundProgram = null;
        Bind(program, light);
        foreach (var (uniform, _) in program.Numbers)
        {
            if (Numbers.TryGetValue(uniform.Name, out float[]? numbers))
            {
                Core.Set(uniform, numbers.AsSpan(0, Math.Min(numbers.Length, PassProgram.Capacity(uniform))));
            }
        }

        foreach (var (uniform, _, _) in program.Textures)
        {
            if (program.Source.Values is Effect && Images.TryGetValue(uniform.Name, out var image))
            {
                Core.Set(uniform, image.Texture, Clamped);
            }
        }

        Report(purpose, null, program, 0, 0, light, Matrix4x4.Identity);
        Core.Draw(CompletedMesh.For(mesh, program.Needs, Core.Cancellation), program.Shader, program.State);
    }

    /// <summary>Draws over the whole target. It leaves the transforms changed.</summary>
    public void Cover(DrawPurpose purpose, PassProgram program, FrameLight light)
    {
        Look(Matrix4x4.Identity, BlitProjection);
        Draw(purpose, BlitQuad.Instance, program, light);
    }

    private void Report(DrawPurpose purpose, SceneObject? drawn, PassProgram program, int queue, float distance, FrameLight light,
        in Matrix4x4 model)
    {
        var source = light == FrameLight.None || program.Source.Pass.LightMode == LightMode.Always ? null : light.Source;
        Observer?.Draw(new DrawInfo(purpose, drawn, program.Source.Values, program.Source.Pass, queue, distance, source, model,
            view, projection));
    }

    private void Bind(PassProgram program, FrameLight light)
    {
        if (light != boundLight)
        {
            Core.SetLight(light);
        }

        if (program != boundProgram)
        {
            foreach (var (uniform, numbers) in program.Numbers)
            {
                Core.Set(uniform, numbers);
            }

            foreach (var (uniform, texture, sampler) in program.Textures)
            {
                Core.Set(uniform, texture, sampler);
            }

            program.Twins.ForEach(static twin => twin.Follow());
        }

        boundProgram = program;
        boundLight = light;
        foreach (var binding in program.Images)
        {
            Bind(binding, light);
        }
    }

    private void Bind(in ImageBinding binding, FrameLight light)
    {
        var uniform = binding.Uniform;
        var images = binding.FromCamera is null ? Images : CameraImages;
        if (TextureFor(binding.Lighting, light) is { } supplied)
        {
            bool repeats = light.IsDirectional && supplied == light.Source.Cookie;
            Core.Set(uniform, supplied, repeats || supplied == Environment ? default : Clamped);
        }
        else if (images.TryGetValue(binding.FromCamera?.Camera ?? binding.Name, out var image))
        {
            if (binding.Part == ImagePart.Texture)
            {
                Core.Set(uniform, image.Texture, binding.FromCamera?.Sampler ?? Clamped);
                return;
            }

            var value = binding.Part == ImagePart.Window ? image.Window : image.TexelSize;
            ReadOnlySpan<float> numbers = [value.X, value.Y, value.Z, value.W];
            Core.Set(uniform, numbers[..Math.Min(4, PassProgram.Capacity(uniform))]);
        }
    }

    private Texture? TextureFor(LightingTexture wanted, FrameLight light) => wanted switch
    {
        LightingTexture.ShadowMap => light.Shadow?.Map.Texture,
        LightingTexture.Cookie => light.Source.Cookie
            ?? (light.Source.Type == LightType.Spot ? EngineTextures.SpotCookie : EngineTextures.Falloff),
        LightingTexture.Falloff => EngineTextures.Falloff,
        LightingTexture.Environment => Environment,
        _ => null,
    };
}
