using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;

namespace Raster.Assignments;

/// <summary>The user's methods that a body may run, and the fields that they name.</summary>
internal sealed class ReachableCode
{
    public const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    // A bound on time, and on generic methods that instantiate themselves without end.
    private const int MaxMethods = 1024;

    private readonly HashSet<string> virtualCalls = [];

    public HashSet<MethodBase> Methods { get; } = [];

    public HashSet<FieldInfo> Fields { get; } = [];

    /// <summary>The fields that are stored to, or whose address is taken.</summary>
    public HashSet<FieldInfo> WrittenFields { get; } = [];

    /// <summary>The structs of which a field is named that is more than a number.</summary>
    public HashSet<Type> CompoundStructs { get; } = [];

    /// <summary>The methods that are reached through a delegate held somewhere, or as overrides.</summary>
    public HashSet<MethodBase> IndirectMethods { get; } = [];

    public bool StoresElements { get; private set; }

    /// <summary>Whether more code may turn up among the objects that it uses.</summary>
    public bool CallsIndirectly { get; private set; }

    public void AddIndirect(MethodBase method)
    {
        IndirectMethods.Add(method);
        Add(method);
    }

    public void Add(MethodBase method)
    {
        var instructions = MethodReader.Read(method);
        if (method.IsVirtual)
        {
            virtualCalls.Add(method.Name);
        }

        if (instructions.Length == 0 || Methods.Count >= MaxMethods || !Methods.Add(method))
        {
            return;
        }

        foreach (var (at, instruction) in instructions.Index())
        {
            var next = instructions.ElementAtOrDefault(at + 1);
            StoresElements = StoresElements || instruction.MayStoreElement(next);
            CallsIndirectly = CallsIndirectly || instruction.CallsIndirectly;
            if (instruction.Member is MethodBase callee)
            {
                Add(callee);
            }
            else if (instruction.Member is FieldInfo field)
            {
                // v.X takes the address of v only to read through it.
                AddField(field, isWritten: instruction.Stores || (instruction.TakesAddress && next?.Code != OpCodes.Ldfld));
            }
        }
    }

    /// <summary>Adds the methods that virtual and interface calls would run on an object of this type.</summary>
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A trimmed method is never called.")]
    public void AddOverrides(Type type)
    {
        if (virtualCalls.Count == 0 || type.BaseType is null)
        {
            return;
        }

        foreach (var method in type.GetMethods(Declared))
        {
            // An explicit implementation is called Interface.Method.
            if (method.IsVirtual && virtualCalls.Contains(method.Name[(method.Name.LastIndexOf('.') + 1)..]))
            {
                AddIndirect(method);
            }
        }

        AddOverrides(type.BaseType);
    }

    private static bool IsIterator(Type type) => type.Name.StartsWith('<') && type.IsAssignableTo(typeof(IEnumerator));

    private void AddField(FieldInfo field, bool isWritten)
    {
        Fields.Add(field);

        // An iterator's state changes with each walk through it, and the next walk starts afresh.
        if (isWritten && !IsIterator(field.DeclaringType!))
        {
            WrittenFields.Add(field);
        }

        if (field is { DeclaringType.IsValueType: true, FieldType.IsPrimitive: false })
        {
            CompoundStructs.Add(field.DeclaringType);
        }
    }
}
