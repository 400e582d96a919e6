using System.Numerics;
using Raster.Shaders;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Records image effects, with the same passes at the same sizes as Raster's.</summary>
internal sealed class EffectTwin(SceneView view, GLEnum format)
{
    private readonly Mesh quad = Shapes.Sheet(1, 1);
    private readonly List<GlTarget> targets = [];

    public GlTarget Record(GlTarget source, Effect effect) => effect.Shader.Name switch
    {
        "tone-map" => Blit(source, EffectGlsl.ToneMap, effect),
        "color-adjust" => Blit(source, EffectGlsl.ColorAdjust, effect),
        "vignette" => Blit(source, EffectGlsl.Vignette, effect),
        "gaussian-blur" => Blit(Blur(source, EffectGlsl.Copy, effect), EffectGlsl.Copy, effect),
        "bloom" => Bloom(source, effect),
        var name => throw new ArgumentException($"There is no GLSL for '{name}', so this scene cannot be raced."),
    };

    private GlTarget Bloom(GlTarget source, Effect effect)
    {
        var glow = Blur(source, EffectGlsl.ExtractBright, effect);
        view.Script.Use(EffectGlsl.AddGlow);
        view.Script.Set("glow", glow.Color!);
        return Blit(source, EffectGlsl.AddGlow, effect);
    }

    private GlTarget Blur(GlTarget source, GlslProgram shrink, Effect effect)
    {
        int smaller = (int)effect.GetFloat("_DownSample");
        var image = Blit(source, shrink, effect, smaller);
        view.Script.Use(EffectGlsl.Blur);
        for (int i = 0; i < effect.GetFloat("_Iterations"); i++)
        {
            float spread = 1 + i * effect.GetFloat("_BlurSpread");
            view.Script.Set("tap", new Vector2(0, spread / image.Height));
            image = Blit(image, EffectGlsl.Blur, effect, smaller);
            view.Script.Set("tap", new Vector2(spread / image.Width, 0));
            image = Blit(image, EffectGlsl.Blur, effect, smaller);
        }

        return image;
    }

    private GlTarget Blit(GlTarget source, GlslProgram pass, Effect effect, int smaller = 1)
    {
        var (script, target) = (view.Script, TargetBeside(source, view.Width / smaller, view.Height / smaller));
        script.DrawInto(target);
        script.SetState(GlslProgram.FullScreenState);
        script.Use(pass);
        script.Set("source", source.Color!);
        view.SetProperties(effect);
        script.Draw(quad);
        return target;
    }

    // Passes go back and forth between two targets of each size, which keeps them in the cache.
    private GlTarget TargetBeside(GlTarget source, int width, int height)
    {
        var target = targets.Find(other => other != source && (other.Width, other.Height) == (width, height));
        if (target is null)
        {
            targets.Add(target = view.Script.Resources.Targets.Flat(width, height, format));
        }

        return target;
    }
}
