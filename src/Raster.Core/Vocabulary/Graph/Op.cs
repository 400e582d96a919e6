namespace Raster.Graph;

/// <summary>How a node's 32 bits are read. A true <see cref="Bool"/> has every bit set.</summary>
internal enum Kind : byte { Float, Int, Bool }

/// <summary>
/// The operations of a traced program. Their order means nothing: ask <see cref="OpRoles"/> what sort each one is.
/// </summary>
internal enum Op : byte
{
    // Leaves that are the same for every vertex and pixel of a draw.
    Constant, Uniform,

    // Arithmetic, which ScalarOps defines.
    Copy,
    Add, Subtract, Multiply, Divide, Fma, Sqrt, PickLess, PickGreater, Floor, Ceiling, Round, Truncate,
    Less, LessOrEqual, Equal,
    IntAdd, IntSubtract, IntMultiply, IntDivide, IntMin, IntMax, IntLess, IntEqual,
    ShiftLeft, ShiftRight, ShiftRightLogical,
    And, AndNot, Or, Xor, Select,
    ToInt, ToIntInRange, ToFloat,

    // What a shader reads from the pipeline.
    Input, Attribute, Varying, UniformElement, QuadSwizzle, Sample, Call, Result,

    // Variables and control flow. All lanes run together; masks make branches per lane.
    Load, Store, If, EndIf, Loop, ExitUnless, EndLoop,

    // Kernels only: memory, and moves between the lanes of a quad.
    Broadcast, LoadStream, LoadQuads, LookUpBytes, LookUpWords, StoreStream, StoreQuads, StoreVector,
    InterleaveLow, InterleaveHigh, PairLow, PairHigh, MoveBytes, LaneIndex,
}

/// <summary>The values that <see cref="Op.Input"/> reads.</summary>
internal enum SystemValue { VertexId, InstanceId, ScreenX, ScreenY, Depth, InverseW, FrontFace }
