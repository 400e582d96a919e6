using Raster.Graph;

namespace Raster.Compiler;

/// <summary>
/// What the pipeline's own kernels add to the shading language: memory. A kernel runs over a stream of items, a vector of lanes
/// at a time. Nothing here is bounds-checked, so every index must be clamped or come from the pipeline.
/// </summary>
internal static class KernelOps
{
    /// <summary>Each lane's place in the stream.</summary>
    public static Int LaneIndex => new(Trace.Current.Add(Op.LaneIndex, Kind.Int, []));

    /// <summary>One word for all lanes, read once per call.</summary>
    public static Node Word(this KernelBuffer buffer, Kind kind, int offset) => new(Op.Broadcast, kind, [], offset, buffer);

    public static Int IntWord(this KernelBuffer buffer, int offset) => new(buffer.Word(Kind.Int, offset));

    public static Float FloatWord(this KernelBuffer buffer, int offset) => new(buffer.Word(Kind.Float, offset));

    /// <summary>One word for all lanes, at an index that is the same in all of them.</summary>
    public static Node WordAt(this KernelBuffer buffer, Kind kind, Int index, int offset) =>
        Trace.Current.Add(Op.Broadcast, kind, [index.Node], offset, buffer);

    /// <summary>Each lane's own word of a stream that starts at the offset.</summary>
    public static Node Stream(this KernelBuffer buffer, Kind kind, int offset = 0) =>
        Trace.Current.Add(Op.LoadStream, kind, [], offset, buffer);

    public static void StoreStream(this KernelBuffer buffer, int offset, Node value) =>
        Trace.Current.Add(Op.StoreStream, value.Kind, [value], offset, buffer);

    /// <summary>Fills each quad with the four words at the index held by one of its lanes.</summary>
    public static Float LoadQuads(this KernelBuffer buffer, Int index, int lane, int offset = 0) =>
        new(Trace.Current.Add(Op.LoadQuads, Kind.Float, [Address(index)], offset << 2 | lane, buffer));

    /// <summary>The reverse of <see cref="LoadQuads"/>. Quads are stored in order, so masked ones may share an index.</summary>
    public static void StoreQuads(this KernelBuffer buffer, Int index, int lane, int offset, Float value, Bool? mask = null)
    {
        Node[] operands = mask is { } only ? [index.Node, value.Node, only.Node] : [index.Node, value.Node];
        Trace.Current.Add(Op.StoreQuads, Kind.Float, operands, offset << 2 | lane, buffer);
    }

    /// <summary>Stores a whole vector at its first lane's index.</summary>
    public static void StoreVector(this KernelBuffer buffer, Int index, int offset, Float value) =>
        Trace.Current.Add(Op.StoreVector, Kind.Float, [index.Node, value.Node], offset, buffer);

    /// <summary>
    /// Replaces each byte of each lane with its entry in the 256 bytes at an offset. Needs <see cref="VectorShape.CanLookUpBytes"/>.
    /// </summary>
    public static Int LookUpBytes(this KernelBuffer buffer, Int bytes, int offset) =>
        new(Trace.Current.Add(Op.LookUpBytes, Kind.Int, [bytes.Node], offset, buffer));

    /// <summary>Moves bytes within each quad. Needs <see cref="VectorShape.CanLookUpBytes"/>.</summary>
    public static Int MoveBytes(ByteMove move, params Int[] sources) =>
        new(Trace.Current.Add(Op.MoveBytes, Kind.Int, Array.ConvertAll(sources, static source => source.Node), (int)move));

    /// <summary>The word that one byte of each lane picks from the first 256. Only emitted code has it.</summary>
    public static Float LookUpWords(this KernelBuffer buffer, Int bytes, int whichByte) =>
        new(Trace.Current.Add(Op.LookUpWords, Kind.Float, [Address(bytes)], whichByte, buffer));

    /// <summary>Four consecutive words for each lane. On most CPUs this costs less than one hardware gather.</summary>
    public static Float4 Gather(this KernelBuffer buffer, Int index, int offset = 0) => TransposeQuads(new Float4(
        buffer.LoadQuads(index, 0, offset),
        buffer.LoadQuads(index, 1, offset),
        buffer.LoadQuads(index, 2, offset),
        buffer.LoadQuads(index, 3, offset)));

    /// <summary>The four words of a <see cref="LoadQuads"/>, each spread over its whole quad.</summary>
    public static Float4 Spread(Float quads) => new(
        Hlsl.InQuad(quads, 0, 0, 0, 0),
        Hlsl.InQuad(quads, 1, 1, 1, 1),
        Hlsl.InQuad(quads, 2, 2, 2, 2),
        Hlsl.InQuad(quads, 3, 3, 3, 3));

    /// <summary>Within each quad, takes lanes from the two in turn: first their first two, then their last two.</summary>
    public static (Float Low, Float High) Interleave(Float a, Float b) =>
        (Move(Op.InterleaveLow, a, b), Move(Op.InterleaveHigh, a, b));

    /// <summary>Within each quad, the first two lanes of one and then those of the other.</summary>
    public static Float FirstPairs(Float a, Float b) => Move(Op.PairLow, a, b);

    /// <summary>Exchanges components with lanes, within each quad.</summary>
    public static Float4 TransposeQuads(Float4 v)
    {
        Float a = Move(Op.InterleaveLow, v.X, v.Y), b = Move(Op.InterleaveLow, v.Z, v.W);
        Float c = Move(Op.InterleaveHigh, v.X, v.Y), d = Move(Op.InterleaveHigh, v.Z, v.W);
        return new Float4(Move(Op.PairLow, a, b), Move(Op.PairHigh, a, b), Move(Op.PairLow, c, d), Move(Op.PairHigh, c, d));
    }

    public static Node[] ToNodes(this Float4 value) => [value.X.Node, value.Y.Node, value.Z.Node, value.W.Node];

    /// <summary>
    /// <c>Fma((Float)(word &amp; mask), scale, offset)</c> in one step fewer, for a mask below 2^23. Under the exponent of 2^23
    /// the bits are that much more than themselves, and the multiply-add takes it off again before it rounds. The offset must be
    /// zero, or else whole and below 2^24 with a scale that is a power of two.
    /// </summary>
    public static Float ScaleBits(Int word, int mask, float scale, Float offset = default)
    {
        const float Lift = 1 << 23;
        return Hlsl.Fma(Hlsl.AsFloat(word & mask | Binary32.Bits(Lift)), scale, offset - Lift * scale);
    }

    /// <summary>Truncates in one instruction. The result is unspecified unless the value fits an integer.</summary>
    public static Int ToIntInRange(Float value) => new(Node.Arithmetic(Op.ToIntInRange, Kind.Int, value.Node));

    /// <summary>Kahan's <c>a * d - b * c</c>, whose sign is always right.</summary>
    public static Float Determinant(Float a, Float b, Float c, Float d)
    {
        var product = -(b * c);
        return Hlsl.Fma(a, d, product) - Hlsl.Fma(b, c, product);
    }

    /// <summary>Gives <paramref name="special"/> in the lanes that need it, and computes it only for their vectors.</summary>
    public static T Unless<T>(Bool needed, T usual, Func<T, T> special)
        where T : struct, IShaderValue<T> => Redo(needed, usual, old => Hlsl.Select(needed, special(old), old));

    /// <inheritdoc cref="Redo(Bool, Node[], Func{Node[], Node[]})"/>
    public static T Redo<T>(Bool shortCutFails, T value, Func<T, T> redo)
        where T : struct, IShaderValue<T> => T.FromNodes(Redo(shortCutFails, value.Nodes, old => redo(T.FromNodes(old)).Nodes));

    /// <summary>
    /// Gives values that a short cut found, unless it fails in some lane of their vector. <paramref name="redo"/> is then given
    /// them, and must be right in every lane.
    /// </summary>
    public static Node[] Redo(Bool shortCutFails, Node[] values, Func<Node[], Node[]> redo)
    {
        var trace = Trace.Current;
        var variables = Array.ConvertAll(values, trace.Declare);
        trace.Flow.IfAny(shortCutFails.Node, () => Store(variables, redo(Array.ConvertAll(variables, trace.Load))));
        return Array.ConvertAll(variables, trace.Load);
    }

    /// <summary>
    /// Computes values only for the vectors in which some lane needs them. In the others they hold any bits at all, which costs less
    /// than storing something that will not be used.
    /// </summary>
    public static Node[] OnlyWhere(Bool needed, Kind[] kinds, Func<Node[]> compute)
    {
        var trace = Trace.Current;
        var variables = Array.ConvertAll(kinds, kind => new Variable(kind, trace.Scope));
        trace.Flow.IfAny(needed.Node, () => Store(variables, compute()));
        return Array.ConvertAll(variables, trace.Load);
    }

    /// <summary>
    /// Runs only one of two ways of computing the same values. Where a vector's lanes differ on the condition, it runs both, and
    /// the second must be right in all of them.
    /// </summary>
    public static Node[] Either(Bool condition, Kind[] kinds, Func<Node[]> whenTrue, Func<Node[]> whenFalse)
    {
        var trace = Trace.Current;
        var variables = Array.ConvertAll(kinds, kind => new Variable(kind, trace.Scope));
        Either(condition, () => Store(variables, whenTrue()), () => Store(variables, whenFalse()));
        return Array.ConvertAll(variables, trace.Load);
    }

    public static void Either(Bool condition, Action whenTrue, Action whenFalse)
    {
        Trace.Current.Flow.IfAny(condition.Node, whenTrue, new Alternative(true));
        Trace.Current.Flow.IfAny((!condition).Node, whenFalse, new Alternative(false));
    }

    /// <summary>An address is read from where its value was stored. A change of type would have it stored a second time.</summary>
    private static Node Address(Int index) => index.Node.Op == Op.Copy ? index.Node.Operands[0] : index.Node;

    private static void Store(Variable[] variables, Node[] values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Trace.Current.Store(variables[i], values[i]);
        }
    }

    private static Float Move(Op op, Float a, Float b) => new(Trace.Current.Add(op, Kind.Float, [a.Node, b.Node]));
}
