using System.Numerics;

namespace Raster.Core.Tests;

public class HostMathTests
{
    [Fact]
    public void TheBooksWorkedTransformGivesItsAnswerOnTheHostAndInAShader()
    {
        var model = Matrices.Model(new(5, 0, 25), new Vector3(0, 150, 0), new(2));
        var matrix = Uniform.Float4x4("model");
        var shaded =
            Pictures.Shade(Backend.Auto, 1, 1, _ => Hlsl.Mul(matrix, new Float4(0, 2, 4, 1)), renderer => renderer.Set(matrix, model));
        AssertNear(new(9, 4, 18.072f), model.ApplyToPoint(new(0, 2, 4)), 5e-4f);
        AssertNear(new(9, 4, 18.072f), shaded.GetPixel(0, 0).AsVector3(), 5e-4f);
    }

    [Fact]
    public void RotationsInversesAndChainsAgreeWithSystemNumerics()
    {
        var dice = new Dice(1);
        for (int i = 0; i < 100; i++)
        {
            Vector3 degrees = dice.Color().AsVector3() * 700 - new Vector3(350), radians = Vector3.DegreesToRadians(degrees),
                point = dice.Color().AsVector3();
            var turn = Quaternion.CreateFromYawPitchRoll(radians.Y, radians.X, radians.Z);
            AssertNear(Vector3.Transform(point, turn), Matrices.Rotation(degrees).ApplyToPoint(point));
            AssertNear(Vector3.Transform(point, turn), Matrices.Rotation(turn * 3).ApplyToPoint(point));

            var model = Matrices.Model(point, degrees, new(1, -2, 3));
            var both = model.Then(Matrices.Perspective(50, 1.5f, 1, 9));
            AssertNear(Vector3.Transform(point, model * Matrices.Perspective(50, 1.5f, 1, 9)), both.ApplyToPoint(point));
            AssertNear(point, both.Inverse().Apply(both.Apply(new(point, 1))).AsVector3());
            Assert.True(model.IsMirrored());
        }
    }

    [Fact]
    public void ACameraSeesTheWorldLeftHandedWithDepthFromNearToFar()
    {
        var view = Matrices.View(eye: new(0, 0, -5), target: Vector3.Zero);
        var perspective = view.Then(Matrices.Perspective(90, 2, near: 1, far: 10));
        AssertNear(new(1, 1, -1), Divided(perspective.Apply(new(2, 1, -4, 1))));
        AssertNear(new(-1, 0, 1), Divided(perspective.Apply(new(-20, 0, 5, 1))));
        AssertNear(new(0.5f, -1, 1), view.Then(Matrices.Orthographic(3, 2, near: 1, far: 10)).ApplyToPoint(new(3, -3, 5)));
        AssertNear(-Vector3.UnitY, Matrices.LookRotation(-Vector3.UnitY).ApplyToDirection(Vector3.UnitZ));

        static Vector3 Divided(Vector4 clip) => clip.AsVector3() / clip.W;
    }

    [Fact]
    public void ExactMathIsAsCloseAsDoubleAllows()
    {
        for (double x = -40; x < 40; x += 0.0137)
        {
            Assert.Equal(Math.Sin(x), ExactMath.Sin(x), 1e-14);
            Assert.Equal(Math.Cos(x), ExactMath.Cos(x), 1e-14);
            Assert.Equal(Math.Atan2(x, Math.Cos(x) * 9), ExactMath.Atan2(x, Math.Cos(x) * 9), 1e-14);
            Assert.Equal(1, ExactMath.Exp2(x) / Math.Pow(2, x), 1e-14);
            Assert.Equal(x, ExactMath.Log2(Math.Pow(2, x)), 1e-13);
        }

        Assert.Equal((-1, 0), ExactMath.SinCosDegrees(270));
    }

    private static void AssertNear(Vector3 expected, Vector3 actual, float tolerance = 5e-5f) =>
        Assert.True(Vector3.Distance(expected, actual) <= tolerance, $"{actual} is not {expected}.");
}
