using System.Numerics;
using System.Runtime.CompilerServices;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>A C# value that a branch or loop assigns would be wrong for some pixels, so it is an error that names it.</summary>
public class AssignmentTests
{
    private static readonly float[] SharedWeights = [1];
    private static float sharedLevel = 1;
    private float level = 1;

    private interface IStepper
    {
        void Advance();
    }

    private static Bool Left => Fragment.Position.X < 1;

    [Fact]
    public void ANumberHalvedInALoop() => AssertNames("a", () =>
    {
        float a = 0.5f;
        var sum = Var(0f);
        For(0, 4, _ =>
        {
            sum.Value += a;
            a *= 0.5f;
        });
    });

    [Fact]
    public void ALocalOfAnyType()
    {
        AssertCaught(false, true);
        AssertCaught<byte>(1, 2);
        AssertCaught(0, 1);
        AssertCaught(1L, 1L + (1L << 40));
        AssertCaught<nuint>(1, 2);
        AssertCaught(0f, -0f);
        AssertCaught(1.0, 2.0);
        AssertCaught(1m, 2m);
        AssertCaught(Half.Zero, Half.One);
        AssertCaught(Int128.Zero, Int128.One);
        AssertCaught('a', 'b');
        AssertCaught("a", "b");
        AssertCaught(Cull.Off, Cull.Back);
        AssertCaught<float?>(null, 0);
        AssertCaught<float?>(1, null);
        AssertCaught(Vector3.Zero, Vector3.UnitZ);
        AssertCaught(Quaternion.Identity, Quaternion.Zero);
        AssertCaught(Matrix4x4.Identity, Matrix4x4.CreateTranslation(0, 0, 1));
        AssertCaught((1, (2f, true)), (1, (2f, false)));
        AssertCaught(new Ray(Vector3.Zero, 1), new Ray(Vector3.Zero, 2));
        AssertCaught(new Finish(1), new Finish(2));
        AssertCaught(Uniform.Sampler2D("first"), Uniform.Sampler2D("second"));
        AssertCaught<Int2>(0, 1);

        static void AssertCaught<T>(T value, T other) => AssertNames("value", () => If(Left, () => value = other));
    }

    [Fact]
    public void InEveryKindOfBody()
    {
        int n = 0;
        AssertNames("n", () => If(Left, () => { }).ElseIf(Fragment.IsFrontFace, () => n++));
        AssertNames("n", () => If(Left, () => { }).Else(() => n++));
        AssertNames("n", () => While(() => Left, () => n++));
        AssertNames("n", () => While(() => n++ < 100, () => { }));
        AssertNames("n", () => Loop(() => n++));
        AssertNames("n", () => Loop(Break, next: () => n++));
        AssertNames("n", () => For(0, 2, _ => If(true, () => n++)));
    }

    [Fact]
    public void AShaderValueAdvancedByALoopsCondition() => AssertNames("x", () =>
    {
        var x = Fragment.Position.X;
        While(() => (x += 1) < 9, () => { });
    });

    [Fact]
    public void AValueThatTheElsePutsBack() => AssertNames("shade", () =>
    {
        float shade = 0;
        If(Left, () => shade = 1).Else(() => shade = 0);
        Clip(shade);
    });

    [Fact]
    public void AValueThatIsUsedInTheBodyAndAfterIt()
    {
        AssertNames("shade", () =>
        {
            float shade = 0;
            var result = Var(0f);
            If(Left, () =>
            {
                shade = 1;
                result.Value = shade;
            });
            result.Value += shade;
        });

        // Here the later use comes earlier in the text.
        AssertNames("shade", () =>
        {
            float shade = 0;
            var result = Var(0f);
            for (int i = 0; i < 2; i++)
            {
                result.Value += shade;
                If(Left, () =>
                {
                    shade = 1;
                    result.Value += shade;
                });
            }
        });
    }

    [Fact]
    public void AValueThatStartsUnsetAndIsNotMadeOnFirstUse()
    {
        bool wanted = true, hit = false;
        float total = 0, most = 0;
        AssertNamesInBranch("hit", () => hit = hit || wanted);
        AssertNamesInBranch("most", () => most = most < level ? level : most);
        AssertNamesInBranch("total", () =>
        {
            Clip(total);
            if (wanted)
            {
                total += 1;
            }
        });
    }

    [Fact]
    public void AnElement()
    {
        float[] array = [1, 2];
        var grid = new Vector2[2, 3];
        int[][] jagged = [[1], [2]];
        List<float> list = [1];
        Dictionary<string, float> table = new() { ["a"] = 1 };
        Finish[] finishes = [new(1)];
        AssertNamesInBranch("array", () => array[1] *= 2);
        AssertNamesInBranch("array", () => Halve(ref array[0]));
        AssertNamesInBranch("array", () => Array.Clear(array));
        AssertNamesInBranch("grid", () => grid[1, 2].Y = 1);
        AssertNamesInBranch("jagged", () => jagged[1][0]++);
        AssertNamesInBranch("list", () => list[0] = 2);
        AssertNamesInBranch("table", () => table["a"] = 2);
        AssertNamesInBranch("Gloss", () => finishes[0].Gloss = 2);

        (int Id, Finish Finish)[] pairs = [(1, new(1))];
        AssertNamesInBranch("Gloss", () => pairs[0].Finish.Gloss = 2);
    }

    [Fact]
    public void AFieldOrProperty()
    {
        var finish = new Finish(1) { Under = new Finish(1) };
        var ray = new Ray(Vector3.Zero, 1);
        StrongBox<int> box = new(1);
        AssertNamesInBranch("Gloss", () => finish.Gloss = 2);
        AssertNamesInBranch("Gloss", () => finish.Under.Gloss = 2);
        AssertNamesInBranch("Tint", () => finish.Tint = 1);
        AssertNamesInBranch("ray", () => ray.Length = 2);
        AssertNamesInBranch("Value", () => box.Value++);
        AssertNamesInBranch("level", () => Halve(ref level));
        AssertNamesInBranch("sharedLevel", static () => Halve(ref sharedLevel));
        AssertNamesInBranch("SharedWeights", static () => SharedWeights[0]++);
        AssertNames("Tint", () => For(0, 4, _ => finish.Tint += Fragment.Position.X));
    }

    [Fact]
    public void ThroughOtherCode()
    {
        int count = 0;
        var countUp = Counter();
        Action[] steps = [Counter()];
        var stepper = new[] { (IStepper)new Stepper() }[0];
        AssertNamesInBranch("count", () => CountUp());
        AssertNamesInBranch("count", CountUp);
        AssertNamesInBranch("hidden", () => countUp());
        AssertNamesInBranch("hidden", () => steps[0]());
        AssertNamesInBranch("steps", () => stepper.Advance());
        AssertNamesInBranch("count", () => Array.ForEach([1, 2], amount => count += amount));

        void CountUp() => count++;

        static Action Counter()
        {
            int hidden = 0;
            return () => hidden++;
        }
    }

    [Fact]
    public void AValueThatIsReadThroughADelegateOrAnOverride()
    {
        AssertNames("gain", () =>
        {
            float gain = 1;
            var shade = (Float x) => x * gain;
            If(Left, () =>
            {
                gain = 4;
                Clip(shade(Fragment.Position.X));
            }).Else(() => Clip(shade(Fragment.Position.X)));
        });
        AssertNames("weight", () =>
        {
            float weight = 1;
            var tap = () => Clip(Fragment.Position.X * weight);
            For(0, 4, _ =>
            {
                tap();
                weight = 0.5f;
            });
        });
        AssertNames("brightness", new Lamp().Run);

        var finish = new Finish(1);
        var readTint = () => Clip(finish.Tint);
        AssertNames("Tint", () => For(0, 4, turn =>
        {
            readTint();
            finish.Tint = (Float)turn;
        }));
    }

    /// <summary>Each starts at zero and is tested before it is set, as a value that is made on first use would be.</summary>
    [Fact]
    public void ATogglesOrCountersTestDoesNotDisarmItself()
    {
        bool odd = false, done = false, started = false;
        int below = 0, unequal = 0;
        float time = 0, most = 0;
        AssertNamesInLoop("odd", () =>
        {
            if (odd)
            {
                odd = false;
            }
            else
            {
                odd = true;
            }
        });
        AssertNamesInLoop("below", () =>
        {
            if (below < 3)
            {
                below++;
            }
        });
        AssertNamesInLoop("unequal", () =>
        {
            if (unequal == 3)
            {
                return;
            }

            unequal++;
        });
        AssertNamesInLoop("time", () =>
        {
            if (!done)
            {
                time += 0.5f;
                done = time >= 1;
            }
        });
        AssertNamesInLoop("most", () =>
        {
            if (most <= 5)
            {
                most = 5;
            }
        });
        AssertNamesInLoop("started", () =>
        {
            if (!started)
            {
                Clip(Fragment.Position.X);
                started = true;
            }
        });

        static void AssertNamesInLoop(string name, Action body) => AssertNames(name, () => Loop(body));
    }

    private static void Halve(ref float value) => value /= 2;

    private static void AssertNamesInBranch(string name, Action body) => AssertNames(name, () => If(Left, body));

    private static void AssertNames(string name, Action fragment)
    {
        var error = Assert.Throws<ShaderException>(() => Shader.Create(v => v.Position, () =>
        {
            fragment();
            return 0;
        }));
        Assert.StartsWith($"'{name}' was assigned", error.Message);
    }

    private record struct Ray(Vector3 Origin, float Length);

    private sealed class Finish(float gloss)
    {
        public float Gloss { get; set; } = gloss;

        public Float Tint { get; set; }

        public Finish? Under { get; init; }
    }

    private abstract class Light
    {
        protected abstract void Shine();
    }

    private sealed class Lamp : Light
    {
        private float brightness = 1;

        public void Run()
        {
            If(Left, () =>
            {
                brightness = 4;
                Shine();
            });
            Shine();
        }

        protected override void Shine() => Clip(Fragment.Position.X * brightness);
    }

    private sealed class Stepper : IStepper
    {
        private int steps;

        void IStepper.Advance() => steps = 2 * steps + 1;
    }
}
