using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;

namespace Raster.Benchmarks;

/// <summary>What a scene's camera sees, and the uniforms that say so.</summary>
internal sealed class SceneView
{
    private const int LastOpaqueQueue = 2500;

    private readonly Matrix4x4 view, projection;

    public SceneView(GlScript script, Scene scene)
    {
        (Script, Scene) = (script, scene);
        var camera = scene.Camera;
        view = Matrices.View(camera.WorldMatrix);
        projection = Matrices.Perspective(camera.FieldOfView, (float)Width / Height, camera.Near, camera.Far).Then(UpsideDown);
        Visible = [.. scene.Objects.Where(item => Box.Around(item).IsInView(ToClip)).OrderBy(QueueOf).ThenBy(RankInQueue)];

        float RankInQueue(SceneObject item) =>
            (QueueOf(item) <= LastOpaqueQueue ? 1 : -1) * Vector3.Distance(Box.Around(item).Centre, camera.Position);
    }

    public static Matrix4x4 UpsideDown { get; } = Matrix4x4.CreateScale(1, -1, 1);

    public GlScript Script { get; }

    public Scene Scene { get; }

    public int Width => Scene.Image.Width;

    public int Height => Scene.Image.Height;

    public Matrix4x4 ToClip => view.Then(projection);

    /// <summary>The objects in the frustum, in the order that Raster draws them.</summary>
    public IReadOnlyList<SceneObject> Visible { get; }

    public Vector4 InColorSpace(Vector4 color) => new(InColorSpace(color.AsVector3()), color.W);

    public Vector3 InColorSpace(Vector3 color) =>
        Scene.Image.ColorSpace == ColorSpace.Gamma ? color : new(Decode(color.X), Decode(color.Y), Decode(color.Z));

    public void SetCamera()
    {
        Script.Set("view", view);
        Script.Set("projection", projection);
        Script.Set("viewProjection", ToClip);
        Script.Set("camera", Scene.Camera.Position);
        Script.Set("ambient", InColorSpace(Scene.Ambient));
    }

    public void SetProperties(PropertyValues values)
    {
        foreach (var property in values.Properties)
        {
            if (property.Type != PropertyType.Texture)
            {
                var value = values.GetVector(property.Name);
                Script.Set(property.Name, property.Type == PropertyType.Color ? InColorSpace(value) : value);
            }
            else if (values.GetTexture(property.Name) is { } texture)
            {
                Script.Set(property.Name, Script.Resources.TextureOf(texture));
            }
        }
    }

    /// <summary>Draws with the program that is in use.</summary>
    public void Draw(SceneObject item)
    {
        var material = item.Material!;
        SetCamera();
        SetProperties(material);
        Script.Set("tiling", material.GetTexture("_MainTex")?.Tiling ?? Vector2.One);
        Script.Set("model", item.WorldMatrix);
        Script.Set("worldToModel", item.WorldMatrix.Inverse());
        Script.Draw(item.Mesh!);
    }

    private static int QueueOf(SceneObject item) => item.Material!.Queue ?? item.Material.Shader.Queue;

    private static float Decode(float channel) => (float)ExactMath.SrgbToLinear(channel);
}
