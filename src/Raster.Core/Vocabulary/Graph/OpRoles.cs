namespace Raster.Graph;

/// <summary>What sort of thing each operation does, which decides how it may be moved, merged or dropped.</summary>
internal static class OpRoles
{
    private enum Role { Arithmetic, Read, VariableRead, VariableWrite, ControlFlow, MemoryWrite }

    /// <summary>Whether each lane's result depends on that lane's operands alone.</summary>
    public static bool IsArithmetic(this Op op) => RoleOf(op) is Role.Arithmetic;

    public static bool UsesVariable(this Op op) => RoleOf(op) is Role.VariableRead or Role.VariableWrite;

    /// <summary>Whether it opens, leaves or closes a branch or a loop.</summary>
    public static bool IsControlFlow(this Op op) => RoleOf(op) is Role.ControlFlow;

    public static bool WritesMemory(this Op op) => RoleOf(op) is Role.MemoryWrite;

    /// <summary>Whether it is there for what it does, and not for a value, so that two alike cannot be merged.</summary>
    public static bool HasEffect(this Op op) => RoleOf(op) is Role.VariableWrite or Role.ControlFlow or Role.MemoryWrite;

    // There is no default case, so a new operation does not compile until it has a role.
#pragma warning disable CS8524
    private static Role RoleOf(Op op) => op switch
    {
        Op.Copy or Op.Select => Role.Arithmetic,
        Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Fma or Op.Sqrt => Role.Arithmetic,
        Op.PickLess or Op.PickGreater or Op.Floor or Op.Ceiling or Op.Round or Op.Truncate => Role.Arithmetic,
        Op.Less or Op.LessOrEqual or Op.Equal or Op.IntLess or Op.IntEqual => Role.Arithmetic,
        Op.IntAdd or Op.IntSubtract or Op.IntMultiply or Op.IntDivide or Op.IntMin or Op.IntMax => Role.Arithmetic,
        Op.ShiftLeft or Op.ShiftRight or Op.ShiftRightLogical or Op.And or Op.AndNot or Op.Or or Op.Xor => Role.Arithmetic,
        Op.ToInt or Op.ToIntInRange or Op.ToFloat => Role.Arithmetic,

        Op.Constant or Op.Uniform or Op.UniformElement or Op.Input or Op.Attribute or Op.Varying => Role.Read,
        Op.Sample or Op.Call or Op.Result => Role.Read,
        Op.Broadcast or Op.LoadStream or Op.LoadQuads or Op.LookUpBytes or Op.LookUpWords or Op.LaneIndex => Role.Read,
        Op.QuadSwizzle or Op.InterleaveLow or Op.InterleaveHigh or Op.PairLow or Op.PairHigh or Op.MoveBytes => Role.Read,

        Op.Load => Role.VariableRead,
        Op.Store => Role.VariableWrite,
        Op.If or Op.EndIf or Op.Loop or Op.ExitUnless or Op.EndLoop => Role.ControlFlow,
        Op.StoreStream or Op.StoreQuads or Op.StoreVector => Role.MemoryWrite,
    };
#pragma warning restore CS8524
}
