using System.Numerics;

namespace Raster.Shaders;

/// <summary>A picture that an effect reads or draws. It lasts until the effect returns.</summary>
public abstract class EffectImage
{
    private protected EffectImage()
    {
    }

    /// <summary>The width in pixels.</summary>
    public abstract int Width { get; }

    /// <summary>The height in pixels.</summary>
    public abstract int Height { get; }
}

/// <summary>What an effect's script can do during one frame.</summary>
public abstract class EffectContext
{
    private protected EffectContext()
    {
    }

    /// <summary>The effect's values.</summary>
    public abstract PropertyValues Values { get; }

    /// <summary>The picture so far.</summary>
    public abstract EffectImage Source { get; }

    /// <summary>
    /// What this effect returned one frame earlier; null in the first of <see cref="EffectShader.HistoryFrames"/>.
    /// </summary>
    public abstract EffectImage? History { get; }

    /// <summary>The camera's world-to-view transform.</summary>
    public abstract Matrix4x4 View { get; }

    /// <summary>The camera's view-to-clip transform.</summary>
    public abstract Matrix4x4 Projection { get; }

    /// <summary>The camera's world-to-clip transform one frame earlier.</summary>
    public abstract Matrix4x4 PreviousViewProjection { get; }

    /// <summary>
    /// Draws a pass over a new picture, with <paramref name="source"/> as <see cref="Engine.Source"/>. A null pass copies. The
    /// picture is the size of <see cref="Source"/> divided by <paramref name="downsample"/>, and starts as transparent black.
    /// </summary>
    public abstract EffectImage Blit(EffectImage source, ShaderPass? pass, int downsample = 1);

    /// <summary>Draws a pass over another picture, blending with it if the pass's state says so.</summary>
    public abstract void Blit(EffectImage source, EffectImage destination, ShaderPass? pass);

    /// <summary>
    /// Says that a picture from <see cref="Blit(EffectImage, ShaderPass, int)"/> is finished with, so its memory can be reused.
    /// </summary>
    public abstract void Release(EffectImage image);

    /// <summary>Gives a picture to the <see cref="ScreenTexture"/> of this name, for the passes that follow.</summary>
    public abstract void Set(string name, EffectImage image);

    /// <summary>
    /// Sets the uniform of this name for the passes that follow, in place of any property. A matrix goes row by row.
    /// </summary>
    public abstract void Set(string name, params ReadOnlySpan<float> numbers);
}
