using System.Numerics;
using System.Runtime.CompilerServices;
using Raster.Graph;
using Raster.Textures;

namespace Raster.Reference;

/// <summary>One 32-bit value for each pixel of a quad, or for each of four vertices.</summary>
[InlineArray(4)]
internal struct Lanes
{
    private int first;

    public static Lanes All(int bits)
    {
        Lanes lanes = default;
        ((Span<int>)lanes).Fill(bits);
        return lanes;
    }

    public readonly bool Any => (this[0] | this[1] | this[2] | this[3]) != 0;

    public readonly float Float(int lane) => BitConverter.Int32BitsToSingle(this[lane]);
}

/// <summary>What a shader reads from outside itself.</summary>
internal interface IShaderInputs
{
    /// <summary>The value of an input, attribute or varying.</summary>
    Lanes Read(Node input);

    int UniformWord(Uniform uniform, int word);

    TextureBinding Texture(Uniform uniform);
}

/// <summary>Runs a routine step by step, on four lanes. It is the definition that compiled code is tested against.</summary>
internal sealed class Interpreter
{
    private readonly Node[] steps;
    private readonly int[][] operandSteps;
    private readonly int[] links, resultSteps;
    private readonly Lanes[] values;
    private readonly Lanes[] variables;
    private readonly Vector4[]?[] colors;
    private readonly Lanes[] operands = new Lanes[16];

    public Interpreter(Routine routine)
    {
        steps = [.. routine.Steps];
        var indexOf = steps.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        operandSteps = Array.ConvertAll(steps, step => Array.ConvertAll(step.Operands, operand => indexOf[operand]));
        resultSteps = [.. routine.Results.Select(result => indexOf[result])];
        values = new Lanes[steps.Length];
        colors = new Vector4[steps.Length][];
        links = new int[steps.Length];

        // A link is a jump's destination, or the number of the variable that a step uses.
        Dictionary<object, int> variableNumbers = [];
        Stack<int> loops = [];
        for (int i = 0; i < steps.Length; i++)
        {
            if (steps[i].Op == Op.Loop)
            {
                loops.Push(i);
            }

            links[i] = steps[i].Op switch
            {
                Op.If or Op.Loop => Blocks.End(steps, i),
                Op.ExitUnless => links[loops.Peek()],
                Op.EndLoop => loops.Pop(),
                Op.Load or Op.Store => variableNumbers.TryAdd(steps[i].Payload!, variableNumbers.Count)
                    ? variableNumbers.Count - 1
                    : variableNumbers[steps[i].Payload!],
                _ => 0,
            };
        }

        variables = new Lanes[variableNumbers.Count];
    }

    public Lanes Result(int index) => values[resultSteps[index]];

    /// <summary>The value of any step that is not control flow, a variable, a texture read or a call.</summary>
    public static Lanes Evaluate(Node step, ReadOnlySpan<Lanes> operands, IShaderInputs inputs)
    {
        if (step.Op is Op.Input or Op.Attribute or Op.Varying)
        {
            return inputs.Read(step);
        }

        Lanes result = default;
        for (int lane = 0; lane < 4; lane++)
        {
            result[lane] = step.Op switch
            {
                Op.Constant => step.Immediate,
                Op.Uniform => inputs.UniformWord((Uniform)step.Payload!, step.Immediate),
                Op.UniformElement => inputs.UniformWord((Uniform)step.Payload!, operands[0][lane] + step.Immediate),
                Op.QuadSwizzle => operands[0][step.Immediate >> (2 * lane) & 3],
                _ => ScalarOps.Apply(
                    step.Op, operands[0][lane], operands[Math.Min(1, operands.Length - 1)][lane], operands[^1][lane]),
            };
        }

        return result;
    }

    /// <summary>One lane of a texture read or a call.</summary>
    public static Vector4 EvaluateColor(Node step, ReadOnlySpan<Lanes> operands, int lane, IShaderInputs inputs)
    {
        if (step.Payload is SampleRequest request)
        {
            return new ReferenceSampler(inputs.Texture(request.Texture)).Read(request.Mode, operands, lane);
        }

        Span<int> arguments = stackalloc int[ScalarCall.ArgumentWords];
        for (int i = 0; i < arguments.Length; i++)
        {
            arguments[i] = operands[i][lane];
        }

        return ScalarCall.Invoke(step.Payload!, arguments);
    }

    public void Run(IShaderInputs inputs, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        for (int i = 0; i < steps.Length; i++)
        {
            var step = steps[i];
            int[] sources = operandSteps[i];
            for (int n = 0; n < sources.Length; n++)
            {
                operands[n] = values[sources[n]];
            }

            switch (step.Op)
            {
                case Op.If or Op.ExitUnless:
                    i = operands[0].Any ? i : links[i];
                    break;
                case Op.EndLoop:
                    cancellation.ThrowIfCancellationRequested();
                    i = links[i];
                    break;
                case Op.Loop or Op.EndIf:
                    break;
                case Op.Load:
                    values[i] = variables[links[i]];
                    break;
                case Op.Store:
                    variables[links[i]] = operands[0];
                    break;
                case Op.Sample or Op.Call:
                    for (int lane = 0; lane < 4; lane++)
                    {
                        (colors[i] ??= new Vector4[4])[lane] = EvaluateColor(
                            step, operands.AsSpan(0, sources.Length), lane, inputs);
                    }

                    break;
                case Op.Result:
                    for (int lane = 0; lane < 4; lane++)
                    {
                        values[i][lane] = Binary32.Bits(colors[sources[0]]![lane][step.Immediate]);
                    }

                    break;
                default:
                    values[i] = Evaluate(step, operands.AsSpan(0, sources.Length), inputs);
                    break;
            }
        }
    }
}
