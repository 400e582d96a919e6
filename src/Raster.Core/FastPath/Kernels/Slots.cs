using Raster.Compiler;
using Raster.Graph;

namespace Raster.Kernels;

/// <summary>The buffers that the pipeline passes to its kernels.</summary>
internal static class Slots
{
    public const int Uniforms = 0, Parameters = 1, Vertices = 2, Output = 3;

    /// <summary>The fragment kernel's queue, and the bin entries that its ids refer to.</summary>
    public const int Ids = 4, Coverage = 5, Entries = 6;

    /// <summary>One word, which another thread sets to false when the draw is no longer wanted.</summary>
    public const int KeepGoing = 7;

    /// <summary>All of the pass's uniform words, among which lie its large arrays.</summary>
    public const int Arrays = 8;

    /// <summary>A stage's textures start here. The streams that a vertex or cull kernel reads follow them.</summary>
    public const int FirstTexture = 9;

    public static KernelBuffer Read(int slot) => new(slot);

    public static KernelBuffer Written(int slot) => new(slot, IsWritten: true);
}

/// <summary>The words of <see cref="Slots.Parameters"/>: what changes between draws or tiles without a new kernel.</summary>
internal static class Parameter
{
    public const int ScaleX = 0, ScaleY = 1, CenterX = 2, CenterY = 3, Instance = 4;

    /// <summary>The draw's bounds as floats, last pixel included; the samples' reach; and which windings are kept.</summary>
    public const int Left = 5, Top = 6, Right = 7, Bottom = 8, Reach = 9, KeepClockwise = 10, KeepCounterClockwise = 11;

    public const int RecordWords = 12;

    /// <summary>The centre of the tile's first pixel, in 1/256 pixel.</summary>
    public const int TileX = 13, TileY = 14, ImageHeight = 15;

    public const int BiasSlope = 16, BiasUnits = 17, StencilReference = 18, StencilReadMask = 19, StencilWriteMask = 20;

    /// <summary>True when each vector of the queue shows a single triangle.</summary>
    public const int OneTrianglePerVector = 21;

    /// <summary>True unless the draw's bias may bring depths nearer.</summary>
    public const int HasDepthFloor = 22, Count = 23;

    public static Bool Bool(int word) => new(Slots.Read(Slots.Parameters).Word(Kind.Bool, word));

    public static Int Int(int word) => Slots.Read(Slots.Parameters).IntWord(word);

    public static Float Float(int word) => Slots.Read(Slots.Parameters).FloatWord(word);
}
