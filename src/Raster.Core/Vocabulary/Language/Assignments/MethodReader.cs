using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Raster.Assignments;

/// <summary>Decodes the methods that shaders are written in.</summary>
[UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "What is read is the code that is left after trimming.")]
internal static class MethodReader
{
    private const byte TwoBytePrefix = 0xFE;

    private static readonly ConditionalWeakTable<MethodBase, Instruction[]> Decoded = [];
    private static readonly ConditionalWeakTable<Assembly, object> Verdicts = [];

    /// <summary>False under Native AOT, which keeps no intermediate code.</summary>
    public static bool IsSupported { get; } = HasIntermediateCode();

    /// <summary>Empty for a method that is not the user's, or that cannot be read.</summary>
    public static Instruction[] Read(MethodBase method) =>
        Decoded.GetValue(method, static method => IsUsers(method.Module.Assembly) ? Decode(method) : []);

    private static bool IsUsers(Assembly assembly) => (bool)Verdicts.GetValue(assembly, static assembly =>
    {
        // A library that does not know Raster holds no shader code, and its counters and caches are its own affair.
        // So are those of Raster's libraries: the ShaderLab evaluator does its bookkeeping inside branches.
        bool isOurs = assembly.GetName().Name is "Raster.Shaders" or "Raster.ShaderLab" or "Raster.Rendering";
        return !isOurs && !assembly.IsDynamic && assembly.GetReferencedAssemblies().Any(used => used.Name == "Raster.Core");
    });

    private static bool HasIntermediateCode()
    {
        try
        {
            return new Func<bool>(HasIntermediateCode).Method.GetMethodBody() is not null;
        }
        catch (NotSupportedException)
        {
            return false;
        }
    }

    private static Instruction[] Decode(MethodBase method)
    {
        try
        {
            return Decode(method, method.GetMethodBody()?.GetILAsByteArray() ?? []);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or TypeLoadException
            or MissingMemberException or IOException or BadImageFormatException or NotSupportedException)
        {
            // The method was emitted at run time, or names something that is not installed and may never be needed.
            return [];
        }
    }

    private static Instruction[] Decode(MethodBase method, byte[] bytes)
    {
        List<Instruction> instructions = [];
        List<int> offsets = [];
        for (int at = 0; at < bytes.Length;)
        {
            offsets.Add(at);
            var code = Codes.ByValue[bytes[at] == TwoBytePrefix ? (short)(TwoBytePrefix << 8 | bytes[at + 1]) : bytes[at]];
            int operand = at + code.Size;
            at = operand + OperandSize(code, bytes, operand);
            instructions.Add(new Instruction(code, MemberOf(method, code, bytes, operand), JumpsOf(code, bytes, operand, at)));
        }

        // Jumps are stored as byte offsets, and wanted as positions in the list.
        return [.. instructions.Select(step => step with { Jumps = Array.ConvertAll(step.Jumps, offsets.BinarySearch) })];
    }

    private static int OperandSize(OpCode code, byte[] bytes, int operand) => code.OperandType switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(bytes, operand),
        _ => 4,
    };

    private static int[] JumpsOf(OpCode code, byte[] bytes, int operand, int end) => code.OperandType switch
    {
        OperandType.ShortInlineBrTarget => [end + (sbyte)bytes[operand]],
        OperandType.InlineBrTarget => [end + BitConverter.ToInt32(bytes, operand)],
        OperandType.InlineSwitch =>
            [.. bytes[(operand + 4)..end].Chunk(4).Select(distance => end + BitConverter.ToInt32(distance))],
        _ => [],
    };

    private static MemberInfo? MemberOf(MethodBase method, OpCode code, byte[] bytes, int operand) =>
        code.OperandType is OperandType.InlineField or OperandType.InlineMethod
            ? method.Module.ResolveMember(
                BitConverter.ToInt32(bytes, operand),
                method.DeclaringType?.GetGenericArguments(),
                method.IsGenericMethod ? method.GetGenericArguments() : null)
            : null;

    // A class of its own, so that a program with no shader code to read never builds the table.
    private static class Codes
    {
        public static readonly Dictionary<short, OpCode> ByValue = typeof(OpCodes).GetFields()
            .Select(field => (OpCode)field.GetValue(null)!)
            .ToDictionary(code => code.Value);
    }
}
