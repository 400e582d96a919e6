using System.Numerics;
using Raster.Shaders;

namespace Raster.Scenes;

/// <summary>
/// Carries out a <see cref="ViewPlan"/>: shadow maps, depth textures, opaque objects, the sky, and transparent objects.
/// </summary>
internal sealed class ViewRenderer(Frame frame, ViewPlan plan, DepthTextures depth, EffectChain effects)
{
    /// <summary>Unequal to every <see cref="Command.Minor"/>.</summary>
    private const int NoneBound = -2;

    private readonly ShadowRenderer shadows = new(frame);
    private readonly DeferredLighting deferred = new(frame, plan);
    private readonly Painter painter = frame.Painter;
    private FrameImage picture = null!;
    private int boundMinor;

    public FrameImage Render(PassUse use)
    {
        var view = plan.View;
        var scene = frame.Scene;
        bool isColor = use is PassUse.Color or PassUse.Coverage;
        painter.Images.Clear();
        painter.Core.SetCamera(view);

        // An environment that nothing reads is not prefiltered, but the last frame's lights must still go.
        bool hasAmbient = isColor && (scene.Environment is null || (plan.Needs & Needs.Environment) != 0);
        painter.SetMinorLights(hasAmbient ? frame.Ambient() : default);
        boundMinor = -1;
        foreach (var light in plan.Shadowed)
        {
            shadows.Render(light, view, plan.Visible);
        }

        depth.Supply(plan.Needs);
        if (!plan.Deferred.IsEmpty)
        {
            deferred.FillGBuffer();
        }

        var format = isColor ? frame.ColorFormat : use == PassUse.Normal ? PixelFormat.RgbaFloat : PixelFormat.Float;
        picture = frame.Rent(view.Width, view.Height, format, isColor ? scene.Image.Samples : 1);
        Begin(resumed: false);
        painter.Core.Clear(use == PassUse.Color ? scene.Image.ColorSpace.Convert(view.Camera.Background) : Vector4.Zero);
        if (!plan.Deferred.IsEmpty)
        {
            deferred.Shade();
        }

        Draw(plan.Opaque);
        if (use == PassUse.Color && scene.Skybox is { } skybox)
        {
            DrawSky(frame.Cache.Of(skybox), view);
        }

        if (isColor && view.IsMain && effects.Any(beforeTransparents: true))
        {
            RunEarlyEffects();
        }

        // The sky or an effect may have put the ambient light in the place of an object's own.
        boundMinor = boundMinor < 0 ? boundMinor : NoneBound;
        Draw(plan.Transparent);
        painter.End();
        foreach (var light in plan.Shadowed)
        {
            frame.Pool.Return(light.Shadow?.Map);
            light.Shadow = null;
        }

        return picture;
    }

    private void Begin(bool resumed) =>
        painter.Begin(new PassInfo(PassPurpose.Camera, picture.Target, plan.View.Camera, Resumed: resumed));

    private void Draw(ReadOnlySpan<Command> commands)
    {
        var view = plan.View;
        painter.Look(view.Matrix, view.Projection, view.SwapsFaces);
        foreach (ref readonly var command in commands)
        {
            if (command.Program is null)
            {
                Grab(command.GrabName);
                continue;
            }

            if (command.Minor != boundMinor)
            {
                boundMinor = command.Minor;
                painter.SetMinorLights(boundMinor < 0 ? frame.Ambient() : plan.Minor[boundMinor]);
            }

            painter.Draw(command.Object, command.Program, command.Light);
        }
    }

    private void Grab(string? name)
    {
        bool exists = painter.Images.TryGetValue(name ?? Engine.GrabTexture.Name, out var copy);
        if (name is null || !exists)
        {
            painter.End(keepSamples: true);
            painter.Images[name ?? Engine.GrabTexture.Name] = copy ??= frame.Rent(picture.Width, picture.Height, frame.ColorFormat);
            copy.Texture.CopyFrom(picture.Texture);
            Begin(resumed: true);
        }
    }

    // The sky is infinitely far off, so it is seen from the origin.
    private void DrawSky(PreparedMaterial sky, in View view)
    {
        painter.Look(Matrices.View(view.Lens.Pose with { Translation = default }), view.SkyProjection());
        painter.Core.Set(Engine.CameraPosition, Vector3.Zero);
        foreach (var pass in sky.Forward)
        {
            if (!pass.Pass.IsGrab && pass.Pass.LightMode != LightMode.ForwardAdd)
            {
                var program = pass.For(frame.Key & ~VariantKey.Fog, PassUse.Sky);
                frame.SupplyEnvironment(program.Needs);
                painter.Draw(DrawPurpose.Skybox, SkyMesh.Instance, program, frame.Sun());
            }
        }

        painter.Core.Set(Engine.CameraPosition, view.Lens.Position);
    }

    private void RunEarlyEffects()
    {
        painter.End(keepSamples: true);
        var result = effects.Run(picture, beforeTransparents: true);
        Begin(resumed: true);
        if (result != picture)
        {
            painter.Images[Engine.Source.Name] = result;
            painter.Cover(DrawPurpose.Blit, frame.Cache.Of(frame.Cache.Own, ResolvePasses.Copy).For(frame.Key), FrameLight.None);
            painter.Images.Remove(Engine.Source.Name);
        }
    }
}
