using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>Runs the scene's effects, and is the context that each one's script sees.</summary>
internal sealed class EffectChain(Frame frame, DepthTextures depth) : EffectContext
{
    // Covers the bilinear tap and the quad's neighbour at the edge of an effect's reach.
    private const int ReachMargin = 2;
    private const int MaxHistory = 1000;

    private readonly List<FrameImage> lent = [];
    private readonly List<string> named = [];
    private Effect effect = null!;
    private FrameImage source = null!;
    private int index;

    /// <summary>What each effect that has a history returned last, by its place in the scene's list.</summary>
    public Dictionary<int, FrameImage> Histories { get; } = [];

    public override PropertyValues Values => effect;

    public override EffectImage Source => source;

    public override EffectImage? History => Histories.GetValueOrDefault(index);

    public override Matrix4x4 View => frame.MainView.Matrix;

    public override Matrix4x4 Projection => frame.MainView.Projection;

    public override Matrix4x4 PreviousViewProjection => frame.PreviousViewProjection();

    /// <summary>How many frames must be drawn before the one that is wanted.</summary>
    public int EarlierFrames(Scene scene)
    {
        int frames = 0;
        for (int i = 0; frame.BufferOf(scene) == ImageBuffer.Color && i < scene.Effects.Count; i++)
        {
            frames += Math.Clamp(scene.Effects[i].Shader.HistoryFrames?.Invoke(scene.Effects[i]) ?? 0, 0, MaxHistory);
        }

        return frames;
    }

    /// <summary>How far around a region the picture must be drawn; the largest size of a picture if there is no limit.</summary>
    public int Reach(Scene scene)
    {
        long total = 0;
        for (int i = 0; frame.BufferOf(scene) == ImageBuffer.Color && i < scene.Effects.Count; i++)
        {
            var effect = scene.Effects[i];
            long reach = Math.Max(effect.Shader.Reach?.Invoke(effect) ?? Texture.MaxSize, 0);
            total += ReachMargin + reach * (effect.Shader.HistoryFrames is null ? 1 : 1 + EarlierFrames(scene));
        }

        return (int)Math.Min(total, Texture.MaxSize);
    }

    public bool Any(bool beforeTransparents)
    {
        bool any = false;
        for (int i = 0; i < frame.Scene.Effects.Count; i++)
        {
            any |= frame.Scene.Effects[i].BeforeTransparents == beforeTransparents;
        }

        return any;
    }

    /// <summary>Runs one stage's effects. The picture given stays lent.</summary>
    public FrameImage Run(FrameImage picture, bool beforeTransparents)
    {
        source = picture;
        for (index = 0; index < frame.Scene.Effects.Count; index++)
        {
            effect = frame.Scene.Effects[index];
            if (effect.BeforeTransparents != beforeTransparents)
            {
                continue;
            }

            lent.Clear();
            var result = Own(effect.Shader.Render(this));
            if (effect.Shader.HistoryFrames is not null)
            {
                // A copy, because the next effect may draw over the result.
                var copy = frame.Rent(result.Width, result.Height, frame.ColorFormat);
                Draw(result, copy, ResolvePasses.Copy, PassPurpose.Effect, clear: true);
                Histories[index] = copy;
            }

            lent.Add(source);
            foreach (var image in lent)
            {
                frame.Pool.Return(image == result || image == picture ? null : image);
            }

            ForgetNames();
            source = result;
        }

        return source;
    }

    /// <summary>Runs one of the renderer's own passes into a new picture of the final size, and gives the old one back.</summary>
    public FrameImage Resolve(FrameImage picture, ShaderPass pass)
    {
        var result = frame.Rent(frame.Scene.Image.Width, frame.Scene.Image.Height, frame.ColorFormat);
        effect = frame.Cache.Own;
        Draw(picture, result, pass, PassPurpose.Resolve, clear: true);
        frame.Pool.Return(picture);
        return result;
    }

    public override EffectImage Blit(EffectImage source, ShaderPass? pass, int downsample = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(downsample);
        var result = frame.Rent(Math.Max(Source.Width / downsample, 1), Math.Max(Source.Height / downsample, 1), frame.ColorFormat);
        lent.Add(result);
        Draw(Own(source), result, pass ?? ResolvePasses.Copy, PassPurpose.Effect, clear: true);
        return result;
    }

    public override void Blit(EffectImage source, EffectImage destination, ShaderPass? pass) =>
        Draw(Own(source), Own(destination), pass ?? ResolvePasses.Copy, PassPurpose.Effect, clear: false);

    public override void Release(EffectImage image)
    {
        if (lent.Remove(Own(image)))
        {
            frame.Pool.Return(Own(image));
        }
    }

    public override void Set(string name, EffectImage image)
    {
        frame.Painter.Images[name] = Own(image);
        named.Add(name);
    }

    public override void Set(string name, params ReadOnlySpan<float> numbers) => frame.Painter.Numbers[name] = numbers.ToArray();

    private FrameImage Own(EffectImage? image) =>
        image as FrameImage ?? throw new ShaderException($"The effect '{effect}' gave null for a picture.");

    private void ForgetNames()
    {
        foreach (string name in named)
        {
            frame.Painter.Images.Remove(name);
        }

        named.Clear();
        frame.Painter.Numbers.Clear();
    }

    private void Draw(FrameImage from, FrameImage to, ShaderPass pass, PassPurpose purpose, bool clear)
    {
        var painter = frame.Painter;
        var program = frame.Cache.Of(effect, pass).For(frame.Key);
        depth.Supply(program.Needs);
        frame.SupplyEnvironment(program.Needs);
        if ((program.Needs & Needs.PreviousFrame) != 0)
        {
            painter.Core.Set(Engine.PreviousWorldToClip, PreviousViewProjection);
        }

        painter.Images[Engine.Source.Name] = from;
        painter.Begin(new PassInfo(purpose, to.Target, Effect: purpose == PassPurpose.Effect ? effect : null, Resumed: !clear));
        if (clear)
        {
            painter.Core.Clear(Vector4.Zero);
        }

        painter.Cover(DrawPurpose.Blit, program, FrameLight.None);

        // Before the transparent queue, the camera's own target still needs its depth.
        painter.End(keepSamples: to == source && effect.BeforeTransparents);
        painter.Images.Remove(Engine.Source.Name);
    }
}
