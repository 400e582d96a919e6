using System.Numerics;
using Raster.Graph;

namespace Raster.Capture;

/// <summary>
/// One run of a shader's delegate with real numbers. A fragment stage has four lanes: its quad's top left, top right, bottom left
/// and bottom right pixels. A vertex has one.
/// </summary>
/// <param name="Steps">What each line gave, in the order in which the lines finished.</param>
/// <param name="Varyings">What the vertex stage passed on.</param>
/// <param name="Reads">The texture reads, in order.</param>
/// <param name="Results">Each lane's first colour, or the vertex's clip position.</param>
/// <param name="IsFaithful">
/// False if the delegate no longer does what was compiled, because a C# value that it captured has changed.
/// </param>
/// <param name="IsComplete">False if the run was so long that later steps and reads were not kept.</param>
public sealed record ShaderRun(
    IReadOnlyList<ShaderStep> Steps, IReadOnlyList<VaryingValue> Varyings, IReadOnlyList<TextureRead> Reads,
    IReadOnlyList<Vector4> Results, bool IsFaithful, bool IsComplete);

/// <summary>What one line of a shader gave, one time that it ran.</summary>
public sealed class ShaderStep
{
    internal ShaderStep(SourceLog.Entry entry, Stage stage, IReadOnlyList<IReadOnlyList<double>> lanes)
    {
        File = entry.Line.File;
        Line = entry.Line.Number;
        Name = entry.Name;
        Key = entry.Key;
        Occurrence = entry.Occurrence;
        Stage = stage;
        Depth = entry.Line.Depth;
        Lanes = lanes;
        ActiveLanes = entry.ActiveLanes;
        IsBoolean = entry.Values.TrueForAll(value => value.Node.Kind == Kind.Bool);
    }

    /// <summary>The source file; empty if the shader's assembly has no symbols.</summary>
    public string File { get; }

    /// <summary>The line on which the statement starts, from 1.</summary>
    public int Line { get; }

    /// <summary>How many calls deep the line is.</summary>
    public int Depth { get; }

    /// <summary>The name given with <see cref="ShaderSource"/>, if any.</summary>
    public string? Name { get; }

    /// <summary>
    /// The components in each lane; none if they need a uniform that no result depends on, which a draw does not record.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>> Lanes { get; }

    /// <summary>Whether the numbers stand for true (1) and false (0).</summary>
    public bool IsBoolean { get; }

    /// <summary>A bit for each lane that took the branches leading to this line.</summary>
    public int ActiveLanes { get; }

    internal Stage Stage { get; }

    internal string Key { get; }

    internal int Occurrence { get; }

    internal static double Number(Kind kind, int bits) =>
        kind == Kind.Float ? BitConverter.Int32BitsToSingle(bits) : kind == Kind.Int ? (double)bits : bits & 1;
}

/// <summary>A value passed from the vertex stage to the fragment stage.</summary>
/// <param name="Name">Its name in the vertex stage's result.</param>
/// <param name="Corners">Its components at each vertex of the primitive.</param>
/// <param name="Lanes">Its components at each pixel of the quad.</param>
public sealed record VaryingValue(
    string Name, IReadOnlyList<IReadOnlyList<double>> Corners, IReadOnlyList<IReadOnlyList<double>> Lanes);

/// <summary>One read of a texture, for the chosen pixel or vertex.</summary>
/// <param name="Name">The sampler's name.</param>
/// <param name="Texture">A copy of the texture.</param>
/// <param name="State">How it was read.</param>
/// <param name="Coordinates">The UV, or a cube's direction.</param>
/// <param name="Taps">The texels that were mixed.</param>
/// <param name="Result">What the shader got.</param>
public sealed record TextureRead(
    string Name, Texture Texture, SamplerState State, Vector3 Coordinates, IReadOnlyList<TexelTap> Taps, Vector4 Result)
{
    /// <summary>The mip level; between two whole numbers if two levels were mixed.</summary>
    public float Level => Taps.Sum(tap => tap.Level * tap.Weight);
}
