using System.Reflection;
using System.Reflection.Emit;

namespace Raster.Assignments;

/// <summary>One instruction of a method: the field or method that it names, and the instructions that it may jump to.</summary>
internal sealed record Instruction(OpCode Code, MemberInfo? Member, int[] Jumps)
{
    public bool Stores => Code == OpCodes.Stfld || Code == OpCodes.Stsfld;

    /// <summary>Whether it takes a field's address, through which the field may be read or written.</summary>
    public bool TakesAddress => Code == OpCodes.Ldflda || Code == OpCodes.Ldsflda;

    public bool IsCall => Code.FlowControl == FlowControl.Call;

    /// <summary>Whether it may run code that it does not name: a delegate, or an override.</summary>
    public bool CallsIndirectly => IsCall && Code != OpCodes.Newobj && Member is MethodBase callee
        && (callee is { IsVirtual: true, IsFinal: false } || TakesDelegate(callee));

    /// <summary>Whether it calls <c>If</c>, <c>For</c> or their like, which run a delegate at once and do not keep it.</summary>
    public bool RunsBody => Member is MethodBase callee
        && (callee.DeclaringType == typeof(Hlsl) || callee.DeclaringType == typeof(Branch))
        && TakesDelegate(callee);

    /// <summary>Whether it does something to the pixel: assigns to a <c>Var</c>, branches, leaves a loop or discards.</summary>
    public bool IsShaderStatement => RunsBody
        || (Member is MethodInfo { DeclaringType: { } type } method
            && method.ReturnType == typeof(void)
            && (type == typeof(Hlsl) || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Var<>))));

    public bool IsTest => Code.FlowControl == FlowControl.Cond_Branch;

    public bool FallsThrough => Code.FlowControl is not (FlowControl.Branch or FlowControl.Return or FlowControl.Throw);

    private bool ReadsMember => Code == OpCodes.Ldfld || Member?.Name.StartsWith("get_", StringComparison.Ordinal) == true;

    /// <summary>Whether it may change an element of a collection. <c>a[i].X</c> takes an address only to read.</summary>
    public bool MayStoreElement(Instruction? next) => (Code == OpCodes.Ldelema && next?.ReadsMember != true)
        || IsOneOf("stelem")
        || Member is MethodBase { Name: "set_Item" or "Set" or "Address" or "AsSpan" or "CopyTo" or "Copy" or "Fill" }
        || Member is MethodBase { Name: "Clear" or "Sort" or "Reverse" or "Insert" or "Remove" or "RemoveAt" }
        || Member?.DeclaringType?.Name == typeof(Span<>).Name;

    /// <summary>Whether it names the member, whatever the type arguments.</summary>
    public bool Names(MemberInfo member) => Member?.HasSameMetadataDefinitionAs(member) == true;

    /// <summary>Whether its opcode's name starts with any of these, as those of a family do.</summary>
    public bool IsOneOf(params ReadOnlySpan<string> families)
    {
        foreach (string family in families)
        {
            if (Code.Name!.StartsWith(family, StringComparison.Ordinal))
            {
                return true;
            }
        }

        return false;
    }

    private static bool TakesDelegate(MethodBase callee) =>
        callee.GetParameters().Any(parameter => parameter.ParameterType.IsAssignableTo(typeof(Delegate)));
}
