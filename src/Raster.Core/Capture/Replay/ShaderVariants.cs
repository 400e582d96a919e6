using System.Numerics;
using Raster.Reference;

namespace Raster.Capture;

/// <summary>The shaders that a capture has derived from the frame's own, kept so that each is compiled once.</summary>
internal sealed class ShaderVariants
{
    private readonly Dictionary<(Shader, object), Shader> variants = [];
    private readonly Dictionary<Shader, Interpreter> vertexStages = [];

    /// <summary>What the shaders of <see cref="PixelTracer"/> report: a draw, an instance and a primitive's first vertex.</summary>
    public HashSet<(int Draw, int Instance, int Vertex)> Reported { get; } = [];

    /// <summary>A whole number as two floats, each exact.</summary>
    public static Float2 Halves(Int value) => new((Float)(value >> 16), (Float)(value & 0xFFFF));

    public Shader Get(Shader source, object purpose, Func<ShaderCopy, FragmentOutput> fragment, bool unshared = false) =>
        variants.TryGetValue((source, purpose), out var shader)
            ? shader
            : variants[(source, purpose)] = ShaderCopy.Make(source, fragment, unshared);

    /// <summary>The shader with one colour for every fragment that it keeps.</summary>
    public Shader Blank(Shader source) => Get(source, nameof(Blank), copy => copy.Recolor(_ => [Vector4.Zero]));

    public Interpreter VertexStageOf(Shader shader) =>
        vertexStages.TryGetValue(shader, out var stage) ? stage : vertexStages[shader] = new Interpreter(shader.Program.Vertex);
}
