using System.Linq.Expressions;
using System.Numerics;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

/// <summary>C# values that change while a body is traced, without making any pixel wrong.</summary>
public class HarmlessAssignmentTests
{
    private static bool classHasStarted;
    private readonly Dictionary<string, Float> uniforms = [];
    private Float? gain;
    private float[]? table;
    private bool isReady;
    private float scale;
    private Float temporary;

    private static Bool Left => Fragment.Position.X < 1;

    [Fact]
    public void ALocalOfTheBody() => AssertPixels(1.75f, 0, sum => If(Left, () =>
    {
        float weight = 1;
        for (int i = 0; i < 3; i++)
        {
            If(Left, () => sum.Value += weight);
            weight /= 2;
        }
    }));

    [Fact]
    public void ACounterDeclaredOutsideAndUsedAgainLater() => AssertPixels(7, 7, sum =>
    {
        int k;
        For(0, 2, _ =>
        {
            for (k = 0; k < 3; k++)
            {
                If(sum.Value >= 0, () => sum.Value += k);
            }
        });
        for (k = 0; k < 2; k++)
        {
            sum.Value += k;
        }
    });

    [Fact]
    public void AScratchVariableSharedByTwoBodies() => AssertPixels(2, 3, sum =>
    {
        Vector2 scratch;
        If(Left, () =>
        {
            scratch = new Vector2(2);
            sum.Value = scratch.X;
        }).Else(() =>
        {
            scratch = new Vector2(3);
            sum.Value = scratch.Y;
        });
    });

    [Fact]
    public void AScratchVariableOfAnUnrolledLoop() => AssertPixels(6, 6, sum =>
    {
        float weight;
        For(0, 2, _ =>
        {
            for (int k = 0; k < 3; k++)
            {
                weight = k;
                sum.Value += weight;
            }
        });
    });

    [Fact]
    public void ScratchVariablesForOutArguments() => AssertPixels(8, 8, sum =>
    {
        Vector3 size, place;
        Quaternion turn;
        For(0, 2, _ =>
        {
            Matrix4x4.Decompose(Matrix4x4.CreateScale(3), out size, out turn, out place);
            sum.Value += size.X + turn.W + place.X;
        });
    });

    [Fact]
    public void AnIteratorThatIsWalkedAgain() => AssertPixels(6, 6, sum =>
    {
        var taps = Taps();
        For(0, 2, _ =>
        {
            foreach (float tap in taps)
            {
                sum.Value += tap;
            }
        });

        static IEnumerable<float> Taps()
        {
            for (int i = 1; i <= 2; i++)
            {
                yield return i;
            }
        }
    });

    [Fact]
    public void ATableFilledOnFirstUse() => AssertPixels(18, 18, sum =>
    {
        float[] squares = new float[8];
        bool isFilled = false;
        For(0, 2, _ => sum.Value += Square(3));

        float Square(int number)
        {
            if (!isFilled)
            {
                for (int k = 0; k < squares.Length; k++)
                {
                    squares[k] = k * k;
                }

                isFilled = true;
            }

            return squares[number];
        }
    });

    [Fact]
    public void AScratchField() => AssertPixels(2, 6, sum => For(0, 2, _ =>
    {
        temporary = Fragment.Position.X * 2;
        sum.Value += temporary;
    }));

    [Fact]
    public void AValueThatTheConditionPassesToTheBody() => AssertPixels(3, 3, sum =>
    {
        Float remaining = 0;
        While(() => (remaining = 3 - sum.Value) > 0, () => sum.Value += Min(remaining, 2));
    });

    [Fact]
    public void AValueThatIsPutBack() => AssertPixels(2, 1, sum =>
    {
        int depth = 0;
        If(Left, () =>
        {
            depth++;
            sum.Value = depth;
            depth--;
        });
        sum.Value += depth + 1;
    });

    [Fact]
    public void ThingsMadeOnFirstUse() => AssertPixels(2 + 3 + 4 + 5 + 6 + 7, 0, sum =>
    {
        Lazy<float> lazy = new(() => 6);
        float? local = null;
        If(Left, () =>
        {
            gain ??= Uniform.Float("gain", 2);
            table ??= [3];
            local ??= 7;
            Prepare();
            if (!uniforms.TryGetValue("bias", out var bias))
            {
                uniforms["bias"] = bias = Uniform.Float("bias", 5);
            }

            sum.Value = gain.Value + table[0] + scale + bias + lazy.Value + local.Value;
        });
    });

    [Fact]
    public void ALogThatGrows() => AssertPixels(1, 0, sum =>
    {
        List<string> log = ["start"];
        If(Left, () =>
        {
            log.Add("left");
            sum.Value = 1;
        });
    });

    [Fact]
    public void ABranchThatAllPixelsTake() => AssertPixels(5, 5, sum =>
    {
        float level = 1;
        If(true, () => level *= 2);
        If(false, () => level = 0).Else(() => level += 3);
        sum.Value = level;
    });

    [Fact]
    public void StateThatAnotherThreadChangesMeanwhile()
    {
        int progress = 0;
        var results = new float[1];
        var other = new Thread(() => results[0] = ++progress);
        AssertPixels(1, 0, sum => If(Left, () =>
        {
            other.Start();
            other.Join();
            sum.Value = 1;
        }));
        Assert.Equal(1, results[0]);
    }

    [Fact]
    public void HugeAndCyclicData()
    {
        var huge = new Vector4[1_000_000];
        object[] cycle = [0];
        cycle[0] = cycle;
        AssertPixels(1, 0, sum => If(Left, () => sum.Value = huge[^1].X + cycle.Length));
    }

    [Fact]
    public void CodeThatWasEmittedAtRunTime()
    {
        var emitted = Expression.Lambda<Func<float>>(Expression.Constant(2f)).Compile();
        AssertPixels(2, 0, sum => If(Left, () => sum.Value = emitted()));
    }

    [Fact]
    public void TheCheckStartsNoClassEarly()
    {
        bool wanted = false;
        AssertPixels(0, 0, sum => If(Left, () => sum.Value = wanted ? Unwanted.Level + UnwantedToo.Level : 0));
        Assert.False(classHasStarted);
    }

    private static void AssertPixels(float left, float right, Action<Var<Float>> add)
    {
        var image = Pictures.Shade(Backend.Reference, 2, 1, _ =>
        {
            var sum = Var(0f);
            add(sum);
            return sum.Value;
        });
        Assert.Equal((left, right), (image.GetPixel(0, 0).X, image.GetPixel(1, 0).X));
    }

    private void Prepare()
    {
        if (isReady)
        {
            return;
        }

        scale = 4;
        isReady = true;
    }

    /// <summary>It has no static constructor, so the runtime may start it at any time. In practice it waits until it is needed.</summary>
    private static class UnwantedToo
    {
        public static readonly float Level = Start();

        private static float Start()
        {
            classHasStarted = true;
            return 1;
        }
    }

    private static class Unwanted
    {
        public static readonly float Level = 1;

        static Unwanted() => classHasStarted = true;
    }
}
