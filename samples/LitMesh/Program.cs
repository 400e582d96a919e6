using System.Numerics;
using Raster;
using Raster.Scenes;
using static Raster.Hlsl;

// The delegates run once, so a captured C# value is a constant. What changes between draws is a uniform.
var toClip = Uniform.Float4x4("toClip");
Float3 toLight = Vectors.Normalize(new(-1, 2, -2)), clay = new Vector3(0.9f, 0.5f, 0.3f);
var shader = Shader.Create(
    vertex: v => (Mul(toClip, v.Position), new { v.Normal }),
    fragment: i => new Float4(clay * (0.2f + 0.8f * Saturate(Dot(Normalize(i.Normal), toLight))), 1));

var view = Matrices.View(eye: new(0, 0.5f, -2), target: Vector3.Zero);
var target = new RenderTarget(800, 600, samples: 4);
using var renderer = new Renderer();
renderer.Begin(target);
renderer.Clear(new Vector4(0.1f, 0.1f, 0.15f, 1));
renderer.Set(toClip, view.Then(Matrices.Perspective(fieldOfView: 40, aspect: 4f / 3, near: 0.1f, far: 10)));
renderer.Draw(BuiltInMeshes.Knot, shader);
renderer.End();
target.Color.Save("knot.png"); // Or read target.Color.Bytes, which needs no image library.
