using System.Reflection.Emit;
using Raster.Graph;

namespace Raster.Compiler;

// Calls of other kernels, and of the user's own C#.
internal sealed partial class KernelEmitter
{
    private readonly Dictionary<Kernel, int> calleeScratch = [];

    /// <summary>A call's operands go in consecutive slots, after those for its results.</summary>
    private void StoreArguments(Node step)
    {
        int results = KernelSteps.ResultsOf(step);
        plan[step].Scratch = TakeSlots(results + step.Operands.Length, plan[step].LastStage);
        for (int i = 0; i < step.Operands.Length; i++)
        {
            StoreToSlot(plan[step].Scratch + (results + i) * SlotBytes, step.Operands[i]);
        }
    }

    private void EmitCall(Node step, int depth)
    {
        IL.Emit(OpCodes.Ldarg_0);
        IL.Emit(OpCodes.Ldc_I4, kernel.Callees.Count);
        if (step.Payload is KernelCall call)
        {
            // Another kernel needs its texture, and scratch memory, which all calls to it share.
            kernel.Callees.Add(call.Callee.Compile());
            if (!calleeScratch.TryGetValue(call.Callee, out int scratch))
            {
                scratch = Reserve(call.Callee.ScratchBytes);
                calleeScratch[call.Callee] = scratch;
            }

            EmitBuffer(call.Texture);
            EmitScratch(scratch);
        }
        else
        {
            kernel.Callees.Add(step.Payload!);
            IL.Emit(OpCodes.Ldc_I4_0);
            IL.Emit(OpCodes.Conv_I);
            IL.Emit(OpCodes.Dup);
        }

        // Say where the slots are, and which of their lanes to run.
        if (depth == 0)
        {
            EmitScratch(plan[step].Scratch);
            IL.Emit(OpCodes.Ldloc, code.Lanes);
            IL.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(nameof(CompiledKernel.Call))!);
        }
        else
        {
            IL.Emit(OpCodes.Ldc_I4, plan[step].Scratch);
            EmitScratch(ListAt(depth));
            IL.Emit(OpCodes.Call, typeof(CompiledKernel).GetMethod(nameof(CompiledKernel.CallForList))!);
        }
    }
}
