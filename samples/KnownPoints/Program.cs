// Puts balls at known points of a right-handed world, renders them through a calibrated camera, and looks for each one at the
// pixel that OpenCV's formula gives. The points are not in one plane, so a mirrored picture could not pass.
using System.Numerics;
using Raster.Scenes;
using Raster.Shaders;

const float Radius = 0.04f;
(string Name, Vector3 Point, Vector3 Color)[] marks =
[
    ("origin", Vector3.Zero, Vector3.One),
    ("+x", Vector3.UnitX, new(1, 0.2f, 0.2f)),
    ("+y", Vector3.UnitY, new(0.2f, 1, 0.2f)),
    ("+z", Vector3.UnitZ, new(0.3f, 0.4f, 1)),
];

var k = new CameraIntrinsics(fx: 820, fy: 790, cx: 301.7, cy: 255.2, width: 640, height: 480);
double[] r = [-0.6, 0.8, 0, 0.48, 0.36, -0.8, -0.64, -0.48, -0.6];
double[] t = [0.1, 0.2, 5];
var scene = new Scene { Image = { Width = k.Width, Height = k.Height }, Camera = { Intrinsics = k, Near = 0.1f, Far = 20 } };
scene.Camera.SetPose(r, t, PoseConvention.OpenCvWorldToCamera);

foreach (var (index, (_, point, color)) in marks.Index())
{
    // A model file's x is negated as it is read. A point that is placed by hand needs the same.
    var ball = new SceneObject(BuiltInMeshes.Sphere, new Material("pbr") { ["_BaseColor"] = color })
    {
        Position = point with { X = -point.X },
        Scale = new(2 * Radius),
        Id = index + 1,
    };
    scene.Objects.Add(ball);
}

using var renderer = new SceneRenderer();
SceneBuffers buffers = renderer.RenderBuffers(scene);
buffers.Color.Save("points.png");
buffers.Depth.Save("points-depth.exr");

bool allFound = true;
foreach (var (index, (name, point, _)) in marks.Index())
{
    var (u, v, z) = Project(point);
    var found = MiddleOf(index + 1);

    // The depth is that of the ball's surface, which is a radius nearer than its centre.
    double depth = buffers.Depth.GetPixel((int)Math.Round(u), (int)Math.Round(v)).X + Radius;
    allFound &= Math.Abs(found.X - u) < 0.2 && Math.Abs(found.Y - v) < 0.2 && Math.Abs(depth - z) < Radius / 10;
    Console.WriteLine($"{name,-6}  expected ({u:F2}, {v:F2}) at depth {z:F3}, found ({found.X:F2}, {found.Y:F2}) at {depth:F3}");
}

return allFound ? 0 : 1;

// z (u, v, 1) = K [R|t] X
(double U, double V, double Z) Project(Vector3 p)
{
    double Row(int i) => r[3 * i] * p.X + r[3 * i + 1] * p.Y + r[3 * i + 2] * p.Z + t[i];
    return (k.Fx * Row(0) / Row(2) + k.Cx, k.Fy * Row(1) / Row(2) + k.Cy, Row(2));
}

// The mean column and row of an object's pixels.
Vector2 MiddleOf(int id)
{
    var pixels = Enumerable.Range(0, k.Width * k.Height)
        .Select(i => (X: i % k.Width, Y: i / k.Width))
        .Where(pixel => buffers.Id.GetPixel(pixel.X, pixel.Y).X == id)
        .ToList();
    return new Vector2(pixels.Sum(pixel => pixel.X), pixels.Sum(pixel => pixel.Y)) / pixels.Count;
}
