using Raster.Compiler;
using Raster.Geometry;
using Raster.Graph;
using Raster.Targets;
using Raster.Textures;
using static Raster.Hlsl;

namespace Raster.Kernels;

/// <summary>Shades a queue of quads and merges them into the tile. It mirrors <see cref="Reference.ReferenceOutput"/>.</summary>
internal sealed class FragmentKernel
{
    private readonly KernelBuffer tile = Slots.Written(Slots.Output);
    private readonly FragmentPlan plan;
    private readonly Int coverage = new(Slots.Read(Slots.Coverage).Stream(Kind.Int));
    private readonly bool mendsSlivers;
    private readonly Int quad;
    private readonly InterpolationCode inputs;

    private FragmentKernel(FragmentPlan plan, bool mendsSlivers)
    {
        this.plan = plan;
        this.mendsSlivers = mendsSlivers;
        quad = coverage >>> QueueWord.QuadShift << 2;
        inputs = new InterpolationCode(Sharing.Vector, coverage, mendsSlivers);
    }

    public static void Trace(
        ShaderProgram program, FragmentPlan plan, Sharing sharing, SamplerKind[] samplers, VectorShape shape, bool mendsSlivers)
    {
        // Run the shader once for the pixel.
        var kernel = new FragmentKernel(plan, mendsSlivers);
        var read = kernel.ReadInputs(program, sharing);
        var results = new ShaderReplay(program.Fragment, program.FragmentUniforms, samplers, shape).Run(input => read[input]);

        // Test and blend each sample that is covered and not discarded.
        for (int sample = 0; sample < plan.Layout.Samples; sample++)
        {
            var passes = (kernel.coverage & 1 << sample) > 0 & !new Bool(results[^1]);
            if (plan.Late is { } tests)
            {
                var positions = SamplePattern.Of(plan.Layout.Samples);
                int offsetX = positions[2 * sample] - Projection.Subpixels / 2;
                int offsetY = positions[2 * sample + 1] - Projection.Subpixels / 2;
                var depth = program.WritesDepth ? Saturate(new Float(results[^2])) : kernel.inputs.DepthAt(offsetX, offsetY);
                passes = kernel.Test(tests, sample, passes, depth);
            }

            for (int color = 0; color < plan.Colors; color++)
            {
                kernel.Merge(color, sample, passes, Components.Make<Float4>(results[(4 * color)..(4 * color + 4)]));
            }
        }
    }

    /// <summary>Depths are never negative, so their bits compare as they do.</summary>
    private static Bool Passes(Compare test, Int value, Int stored) => test switch
    {
        Compare.Less => value < stored,
        Compare.Equal => value == stored,
        Compare.LessEqual => value <= stored,
        Compare.Greater => value > stored,
        Compare.NotEqual => value != stored,
        Compare.GreaterEqual => value >= stored,
        _ => test == Compare.Always,
    };

    private static Int Apply(StencilOp op, Int stored) => op switch
    {
        StencilOp.Zero => 0,
        StencilOp.Replace => Parameter.Int(Parameter.StencilReference),
        StencilOp.IncrSat => Min(stored + 1, 255),
        StencilOp.DecrSat => Max(stored - 1, 0),
        StencilOp.Invert => ~stored,
        StencilOp.IncrWrap => stored + 1,
        StencilOp.DecrWrap => stored - 1,
        _ => stored,
    };

    /// <summary>A deferred draw has two kinds of queue. One kernel serves both, which compiles sooner than two.</summary>
    private Dictionary<Node, Node> ReadInputs(ShaderProgram program, Sharing sharing)
    {
        Node[] wanted = [.. program.Fragment.Steps.Where(static step => step.Op is Op.Input or Op.Varying)];
        var values = sharing == Sharing.Vector
            ? Read(inputs)
            : KernelOps.Either(
                new Bool(Slots.Read(Slots.Parameters).Word(Kind.Bool, Parameter.OneTrianglePerVector)),
                Array.ConvertAll(wanted, static input => input.Kind),
                () => Read(new InterpolationCode(Sharing.Vector, coverage, mendsSlivers)),
                () => Read(new InterpolationCode(sharing, coverage, mendsSlivers)));
        return wanted.ToDictionary(input => input, input => values[Array.IndexOf(wanted, input)]);

        Node[] Read(InterpolationCode code) => Array.ConvertAll(wanted, input => code.Read(input, program).As(input.Kind));
    }

    private Bool Test(LateTests tests, int sample, Bool covered, Float depth)
    {
        var storedDepth = Load(TileLayout.DepthPlane, sample);
        var passes = Passes(tests.DepthTest, RawBits(depth), RawBits(storedDepth));
        if (tests is { Front: { } front, Back: { } back })
        {
            var stored = RawBits(Load(TileLayout.StencilPlane, sample));
            var writeMask = Parameter.Int(Parameter.StencilWriteMask);
            var isFront = front == back ? true : inputs.IsFrontFace;
            var changed = Select(isFront, Changed(front), Changed(back));
            Store(TileLayout.StencilPlane, sample, covered, AsFloat(changed & writeMask | stored & ~writeMask), AsFloat(stored));
            passes &= Select(isFront, PassesStencil(front), PassesStencil(back));

            Bool PassesStencil(StencilFace side) => Passes(
                side.Compare,
                Parameter.Int(Parameter.StencilReference) & Parameter.Int(Parameter.StencilReadMask),
                stored & Parameter.Int(Parameter.StencilReadMask));

            Int Changed(StencilFace side) => Select(
                PassesStencil(side),
                Select(passes, Apply(side.Pass, stored), Apply(side.DepthFail, stored)),
                Apply(side.Fail, stored));
        }

        if (tests.DepthWrite)
        {
            Store(TileLayout.DepthPlane, sample, covered & passes, depth, storedDepth);
        }

        return covered & passes;
    }

    private void Merge(int color, int sample, Bool passes, Float4 source)
    {
        var format = plan.Layout.Format(color);
        int plane = plan.Layout.ColorPlane(color);
        int count = Texels.Words(format);
        bool isEightBit = Texels.IsEightBit(format);
        var stored = Components.Make<Float4>(
            [.. Enumerable.Range(0, 4).Select(word => word < count ? Load(plane + word, sample).Node : Node.Zero)]);

        // An 8-bit target clamps before blending and after it.
        source = isEightBit ? Saturate(source) : source;
        if (plan.Blend is { } blend)
        {
            source = BlendCode.Apply(blend, source, TexelCode.Decode(format, stored));
            source = isEightBit && !BlendCode.StaysInRange(blend) ? Saturate(source) : source;
        }

        // The colour mask picks bytes of one word, or else whole words.
        var words = TexelCode.Encode(format, source);
        if (isEightBit)
        {
            int written = Enumerable.Range(0, 4).Aggregate(0, (bits, channel) => bits | (Writes(channel) ? 255 << (8 * channel) : 0));
            words = AsFloat(RawBits(words.X) & written | RawBits(stored.X) & ~written);
        }

        for (int word = 0; word < count; word++)
        {
            if (isEightBit || Writes(word))
            {
                Store(plane + word, sample, passes, words[word], stored[word]);
            }
        }
    }

    private bool Writes(int channel) => ((int)plan.Mask >> channel & 1) != 0;

    private Float Load(int plane, int sample) => tile.LoadQuads(quad, 0, plan.Layout.Offset(plane, sample));

    /// <summary>A deferred vector can hold one quad twice, for different triangles; an ordered one never does.</summary>
    private void Store(int plane, int sample, Bool mask, Float value, Float stored)
    {
        int offset = plan.Layout.Offset(plane, sample);
        if (plan.Shading == Shading.Deferred)
        {
            tile.StoreQuads(quad, 0, offset, value, mask);
        }
        else
        {
            tile.StoreQuads(quad, 0, offset, Select(mask, value, stored));
        }
    }
}
