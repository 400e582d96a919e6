using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>What a pass's target is for.</summary>
internal enum PassPurpose
{
    /// <summary>A camera's picture; the pass names the camera, which may be a texture camera.</summary>
    Camera,
    ShadowMap,
    DepthTexture,
    DepthNormalsTexture,
    GBuffer,
    Effect,

    /// <summary>Averaging a supersampled picture, or undoing premultiplied alpha.</summary>
    Resolve,
}

internal enum DrawPurpose { Object, Skybox, DeferredLighting, Blit }

internal enum CullReason { Hidden, Layer, OutsideFrustum, NoPass, ReadsOwnCamera }

/// <summary>Why a pass is there. It is resumed when it goes on from an earlier one, as after a grab.</summary>
internal readonly record struct PassInfo(
    PassPurpose Purpose, RenderTarget Target, Camera? Camera = null, Light? Light = null, Effect? Effect = null,
    bool Resumed = false);

/// <summary>Why a draw is there, and the transforms that the engine gave it.</summary>
internal readonly record struct DrawInfo(
    DrawPurpose Purpose, SceneObject? Object, PropertyValues Values, ShaderPass Pass, int Queue, float Distance, Light? Light,
    Matrix4x4 Model, Matrix4x4 View, Matrix4x4 Projection);

/// <summary>
/// Hears of everything that a <see cref="SceneRenderer"/> does, one call to each call on its <see cref="Renderer"/>.
/// </summary>
internal interface IFrameObserver
{
    /// <summary>Just before <see cref="Renderer.Begin"/>.</summary>
    void BeginPass(in PassInfo pass);

    /// <summary>Just before <see cref="Renderer.Draw"/>.</summary>
    void Draw(in DrawInfo draw);

    /// <summary>Just after <see cref="Renderer.End"/>. Targets are reused, so copy what must be kept.</summary>
    void EndPass(in PassInfo pass);

    /// <summary>An object that a camera does not draw.</summary>
    void Culled(Camera camera, SceneObject culled, CullReason reason);
}
