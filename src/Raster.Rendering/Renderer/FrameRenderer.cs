using System.Runtime.InteropServices;

namespace Raster.Scenes;

/// <summary>The outline of a frame: texture cameras, the main camera, supersampling, effects.</summary>
internal sealed class FrameRenderer
{
    private const int DefaultCubeSize = 256;

    private readonly ViewPlan plan;
    private readonly EffectChain effects;
    private readonly ViewRenderer views;

    public FrameRenderer(Renderer core)
    {
        Frame = new Frame(core);
        plan = new ViewPlan(Frame);
        var depth = new DepthTextures(Frame, plan);
        effects = new EffectChain(Frame, depth);
        views = new ViewRenderer(Frame, plan, depth, effects);
    }

    public Frame Frame { get; }

    /// <summary>Draws the buffer given, or else the scene's own. The texture is lent until the next call.</summary>
    public Texture Render(Scene scene, PixelRect region, ImageBuffer? buffer)
    {
        Frame.WantedBuffer = buffer;

        // Earlier frames are drawn again and not remembered, so that a frame is the same whichever ones were rendered before it.
        FrameImage picture = null!;
        effects.Histories.Clear();
        for (int earlier = effects.EarlierFrames(scene); earlier >= 0; earlier--)
        {
            Frame.Pool.ReturnAllBut(effects.Histories.Values);
            Frame.Begin(scene, scene.Time - earlier / scene.Fps);
            picture = RenderMoment(scene, region);
        }

        return picture.Region == region ? picture.Texture : Crop(picture, region);
    }

    public bool NeedsWholePicture(Scene scene)
    {
        Frame.WantedBuffer = null;
        Frame.Begin(scene, scene.Time);
        plan.Build(Frame.MainView, UseOf(scene));
        return plan.ReadsScreen || effects.Reach(scene) >= Math.Max(scene.Image.Width, scene.Image.Height)
            || scene.TextureCameras.Any(
                camera => camera is { IsCube: false, Width: null, Name: { } name } && Frame.CamerasInUse.Contains(name));
    }

    private static Span<byte> Memory(Texture texture) =>
        texture.Format is PixelFormat.Rgba8 or PixelFormat.Rgba8Srgb ? texture.Bytes : MemoryMarshal.AsBytes(texture.Floats);

    private static void RefuseUnusedLens(TextureCamera camera)
    {
        if ((camera.IsCube || camera.Mirror is not null) && (camera.Intrinsics is not null || camera.Projection is not null))
        {
            throw new InvalidOperationException(
                $"The camera '{camera}' draws a cube or a mirror, so it cannot have intrinsics or a projection of its own.");
        }
    }

    private PassUse UseOf(Scene scene) => Frame.BufferOf(scene) switch
    {
        ImageBuffer.Depth => PassUse.Depth,
        ImageBuffer.Normal => PassUse.Normal,
        ImageBuffer.Id => PassUse.ObjectId,
        _ => scene.Image.Transparent ? PassUse.Coverage : PassUse.Color,
    };

    private FrameImage RenderMoment(Scene scene, PixelRect region)
    {
        var image = scene.Image;
        var use = UseOf(scene);
        bool isColor = Frame.BufferOf(scene) == ImageBuffer.Color;
        if (Frame.CamerasInUse.Count > 0 && isColor)
        {
            RenderTextureCameras(scene);
        }

        plan.Build(Frame.MainView, use);
        int reach = plan.ReadsScreen ? Texture.MaxSize : effects.Reach(scene);
        var window = new PixelRect(region.X - reach, region.Y - reach, region.Width + 2 * reach, region.Height + 2 * reach);
        Frame.Window = window.Intersect(new PixelRect(0, 0, image.Width, image.Height));
        var picture = views.Render(use);
        if (!isColor)
        {
            return picture;
        }

        picture = image.Supersampling > 1 ? effects.Resolve(picture, ResolvePasses.Average(image.Supersampling)) : picture;
        picture = effects.Run(picture, beforeTransparents: false);
        picture = (picture.Width, picture.Height) != (image.Width, image.Height)
            ? effects.Resolve(picture, ResolvePasses.Copy)
            : picture;
        return image.Transparent ? effects.Resolve(picture, ResolvePasses.Unpremultiply(image.Hdr)) : picture;
    }

    private void RenderTextureCameras(Scene scene)
    {
        foreach (var camera in scene.TextureCameras)
        {
            if (camera.Name is { } name && Frame.CamerasInUse.Contains(name))
            {
                RefuseUnusedLens(camera);
                Frame.Painter.CameraImages[name] = camera.IsCube ? RenderCube(camera) : RenderFlat(camera, scene.Image);
            }
        }

        foreach (string name in Frame.CamerasInUse)
        {
            if (!Frame.Painter.CameraImages.ContainsKey(name))
            {
                throw new InvalidOperationException(
                    $"A material reads the texture camera '{name}', but the scene has none of that name.");
            }
        }
    }

    private FrameImage RenderFlat(TextureCamera camera, ImageSettings image)
    {
        int width = camera.Width ?? camera.Intrinsics?.Width ?? image.Width;
        int height = camera.Height ?? camera.Intrinsics?.Height ?? image.Height;
        return RenderView(camera.Mirror is { } mirror
            ? Frame.MainView.Reflected(camera, mirror, width, height)
            : new View(camera, Framing.LensOf(camera, Frame.Contents, width, height), width, height));
    }

    private FrameImage RenderCube(TextureCamera camera)
    {
        var faces = new FrameImage[6];
        var size = camera.Width ?? DefaultCubeSize;
        for (int face = 0; face < faces.Length; face++)
        {
            var pose = CubeMaps.FacePose(face) with { Translation = camera.WorldMatrix.Translation };
            faces[face] = RenderView(new View(camera, new Lens(pose, 90, null, camera.Near, camera.Far), size, size));
        }

        return new FrameImage(Texture.Cube(Array.ConvertAll(faces, face => face.Texture)));
    }

    private FrameImage RenderView(in View view)
    {
        plan.Build(view, PassUse.Color);
        return views.Render(PassUse.Color);
    }

    private Texture Crop(FrameImage picture, PixelRect region)
    {
        var cropped = Frame.Pool.Rent(new ImageSpec(picture.Width, picture.Height, region, picture.Texture.Format)).Texture;
        Span<byte> from = Memory(picture.Texture), to = Memory(cropped);
        int pixel = to.Length / (region.Width * region.Height);
        for (int y = 0; y < region.Height; y++)
        {
            int first = (region.Y - picture.Region.Y + y) * picture.Region.Width + region.X - picture.Region.X;
            from.Slice(first * pixel, region.Width * pixel).CopyTo(to[(y * region.Width * pixel)..]);
        }

        return cropped;
    }
}
