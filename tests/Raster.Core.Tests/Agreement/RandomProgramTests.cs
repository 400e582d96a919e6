using System.Numerics;
using static Raster.Core.Tests.Pictures;
using static Raster.Hlsl;

namespace Raster.Core.Tests;

public class RandomProgramTests
{
    [Fact]
    public void KernelsMatchTheReferenceOnRandomPrograms()
    {
        foreach (int seed in Dice.Seeds(75))
        {
            var expected = Render(seed, Backend.Reference);
            foreach (var backend in BackendsFor(seed))
            {
                AssertSameBits(expected, Render(seed, backend), $"Seed {seed} on {backend}");
            }
        }
    }

    private static Texture Render(int seed, Backend backend)
    {
        var dice = new Dice(seed);
        var (scale, table) = (Uniform.Float("scale", 1.7f), Uniform.Array<Float3>("table", 5));
        var shader = Shader.Create(
            v => (v.Position, new Writer(dice, table, [v.Uv.X, v.Uv.Y, scale], isFragment: false)
            .Write(8) with
            { X = v.Uv.X, Y = v.Uv.Y }),
            i => new Writer(dice, table, [i.X, i.Y, i.Z, i.W, i.X * 9 - 4, scale], isFragment: true).Write(seed % 25 == 0 ? 300 : 25));
        return Draw(backend, new RenderTarget(13, 10, format: PixelFormat.RgbaFloat), renderer =>
        {
            renderer.Set(table, [new Vector3(1, 2, 3), new Vector3(-0.5f), new Vector3(0.25f, 9, 0)]);
            renderer.Draw(Screen, shader);
        }).Color;
    }

    /// <summary>Writes a shader of random statements over a growing pool of values.</summary>
    private sealed class Writer(Dice dice, UniformArray<Float3> table, List<Float> values, bool isFragment)
    {
        private readonly List<Var<Float>> variables = [Var(values[0]), Var(values[1]), Var(0f), Var(1f)];

        private Float Value => dice.OneIn(25) ? dice.AwkwardNumber() : dice.OneIn(8) ? dice.Between(-3, 3)
            : dice.OneIn(4) ? dice.Pick(variables).Value : dice.Pick(values);

        private Int Whole => dice.OneIn(4) ? dice.Pick(0, 1, -1, 4, 33, int.MinValue) : dice.OneIn(5) ? AsInt(Value) : (Int)(Value * 7);

        private Bool Condition => dice.Next(9) switch
        {
            0 => Value == Value,
            1 => Whole <= Whole,
            2 => Condition & !Condition,
            3 => Condition ^ IsNaN(Value),
            4 => dice.OneIn(2),
            5 => Value >= Value,
            _ => Value < Value,
        };

        public Float4 Write(int statements)
        {
            Block(statements, depth: 0, inLoop: false);
            return new Float4(variables[0].Value, variables[1].Value, variables[2].Value, variables[3].Value);
        }

        private void Block(int statements, int depth, bool inLoop)
        {
            var (valueCount, variableCount) = (values.Count, variables.Count);
            for (int i = 0; i < statements; i++)
            {
                Statement(depth, inLoop);
            }

            values.RemoveRange(valueCount, values.Count - valueCount);
            variables.RemoveRange(variableCount, variables.Count - variableCount);
        }

        private void Statement(int depth, bool inLoop)
        {
            Action Inner(bool loop) => () => Block(dice.Next(1, 8), depth + 1, loop);

            switch (dice.Next(depth < 3 ? 16 : 13))
            {
                case < 5:
                    values.Add(Expression());
                    break;
                case < 10:
                    // Adding up only finite values keeps one NaN from hiding everything after it.
                    var (variable, value) = (dice.Pick(variables), Expression());
                    variable.Value = dice.OneIn(6) ? value : Select(IsFinite(value), variable.Value * 0.5f + value, variable.Value + 1);
                    break;
                case 10:
                    variables.Add(Var(Value));
                    break;
                case 11 or 12 when inLoop:
                    If(Condition, dice.OneIn(2) ? Break : Continue);
                    break;
                case 11 when isFragment && dice.OneIn(6):
                    If(Condition & Condition & Condition, Discard);
                    break;
                case 13:
                    If(Condition, Inner(inLoop));
                    break;
                case 14:
                    If(Condition, Inner(inLoop)).ElseIf(Condition, Inner(inLoop)).Else(Inner(inLoop));
                    break;
                case 15:
                    For(0, Clamp(Whole, 0, 4), _ => Inner(true)());
                    break;
            }
        }

        private Float Expression() => dice.Next(14) switch
        {
            0 => Value + Value,
            1 => Value - Value,
            2 => Value * Value,
            3 => Value / dice.Pick(Value, 4),
            4 => dice.Pick<Func<Float, Float>>(Sin, Cos, Exp2, Log2, Sqrt, Atan, Asin, Tanh)(Value),
            5 => dice.Pick<Func<Float, Float>>(Abs, Floor, Ceil, Round, Trunc, Frac, Sign, Saturate, x => -x)(Value),
            6 => dice.Pick<Func<Float, Float, Float>>(Min, Max, Pow, Atan2, Fmod, Step)(Value, Value),
            7 => dice.Pick<Func<Float, Float, Float, Float>>(Lerp, Mad, Smoothstep, Clamp)(Value, Value, Value),
            8 => Select(Condition, Value, Value),
            9 or 10 => (Float)dice.Pick<Func<Int, Int, Int>>(
                (a, b) => a + b, (a, b) => a - b, (a, b) => a * b, (a, b) => a / b, (a, b) => a % b, (a, b) => a << b,
                (a, b) => a >> b, (a, b) => a >>> b, (a, b) => a & ~b | b ^ a, Min, Max)(Whole, Whole),
            11 => table[Whole][dice.Next(3)],
            12 when isFragment => dice.Pick<Func<Float, Float>>(Ddx, Ddy, Fwidth)(Value),
            13 when dice.OneIn(4) => CallSlow(static (a, b) => a * a + b, Value, Value).Z,
            _ => Value,
        };
    }
}
