namespace Raster.Rasterization;

/// <summary>The numbers of a <see cref="StencilTest{T}"/>.</summary>
internal readonly struct StencilSide(StencilState state, StencilFace face)
{
    public readonly PassingRange Range = new(face.Compare);
    public readonly bool CanFail = face.Compare != Compare.Always;
    public readonly int Reference = state.Reference & state.ReadMask, ReadMask = state.ReadMask, WriteMask = state.WriteMask;
    public readonly StencilChange OnFail = new(face.Fail, state.Reference);
    public readonly StencilChange OnDepthFail = new(face.DepthFail, state.Reference);
    public readonly StencilChange OnPass = new(face.Pass, state.Reference);
}

/// <summary>Every operation is a multiple of the stored value plus a constant, perhaps clamped. The write mask wraps it.</summary>
internal readonly struct StencilChange(StencilOp op, int reference)
{
    public readonly bool OnlyAdds = op is StencilOp.Keep or StencilOp.IncrWrap or StencilOp.DecrWrap;
    public readonly int Factor = op switch { StencilOp.Zero or StencilOp.Replace => 0, StencilOp.Invert => -1, _ => 1 };
    public readonly int Least = op == StencilOp.DecrSat ? 0 : -1;
    public readonly int Most = op == StencilOp.IncrSat ? 255 : 256;
    public readonly int Constant = op switch
    {
        StencilOp.Replace => reference,
        StencilOp.Invert => 255,
        StencilOp.IncrSat or StencilOp.IncrWrap => 1,
        StencilOp.DecrSat or StencilOp.DecrWrap => -1,
        _ => 0,
    };
}
