using System.Numerics;

namespace Raster.Scenes.SceneFiles;

/// <summary>What a scene needs once its objects move.</summary>
internal static class Staging
{
    private const int Moments = 24, PointsPerMoment = 8000;

    /// <summary>Puts every object on a table that turns about the vertical through a point, or else through their middle.</summary>
    public static void AddTurntable(SceneReader reader, int frames, Vector3? axis)
    {
        var scene = reader.Scene;
        var (min, max) = scene.Bounds();
        var middle = axis ?? min / 2 + max / 2;
        var table = new SceneObject { Name = "turntable" };
        foreach (var node in scene.Objects)
        {
            table.Children.Add(node);
        }

        scene.Objects.Clear();
        scene.Objects.Add(table);
        double period = frames / scene.Fps;
        reader.Animate(time => table.LocalMatrix = Matrix4x4.CreateTranslation(-middle)
            .Then(Matrices.Model(middle, new Vector3(0, (float)(time / period % 1 * -360), 0))), period);
    }

    /// <summary>Fixes a framing camera where it sees the whole animation, since one that framed each frame would lurch.</summary>
    public static void HoldCamera(Scene scene, double duration)
    {
        var contents = new SceneContents();
        var points = new List<Vector3>();
        for (int moment = 0; moment <= Moments; moment++)
        {
            scene.Animation!(duration * moment / Moments);
            contents.Gather(scene);
            long vertices = 0;
            foreach (ref var placed in contents.Objects)
            {
                vertices += placed.Mesh.VertexCount;
            }

            foreach (ref var placed in contents.Objects)
            {
                // A small mesh, such as a floor, is taken whole: any of its corners may be the farthest point.
                int count = placed.IsIn(scene.Camera.Layers) ? placed.Mesh.VertexCount : 0;
                int stride = (int)Math.Min(vertices / PointsPerMoment, count / 64) + 1;
                for (int i = moment % stride; i < count; i += stride)
                {
                    points.Add(placed.World.ApplyToPoint(placed.Mesh.PositionOf(i)));
                }
            }
        }

        int seenLayer = BitOperations.TrailingZeroCount(scene.Camera.Layers) & 31;
        var sweep = new SceneObject(new Mesh([.. points], topology: Topology.Points)) { Layer = seenLayer };
        scene.Camera.Frame(new Scene { Image = scene.Image, Objects = { sweep } });
    }
}
