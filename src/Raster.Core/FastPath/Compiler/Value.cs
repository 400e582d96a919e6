using System.Reflection.Emit;

namespace Raster.Compiler;

/// <summary>Where one step's result lives.</summary>
internal sealed class Value
{
    /// <summary>The stage that computes it, or <see cref="ValuePlan.PrologueStage"/>.</summary>
    public int Stage { get; init; }

    /// <summary>The last stage during which it must survive.</summary>
    public int LastStage { get; set; }

    /// <summary>How often its own stage reads it as a vector.</summary>
    public int Uses { get; set; }

    /// <summary>Whether it goes to scratch memory: for a later stage, or to be read back lane by lane as an address.</summary>
    public bool IsStored { get; set; }

    /// <summary>Whether it is computed at its one use, which saves the JIT a local.</summary>
    public bool IsInline { get; set; }

    /// <summary>Whether it reads a variable that will not change again, and so needs no copy.</summary>
    public bool IsFinalLoad { get; set; }

    /// <summary>How many inline values deep its operands go.</summary>
    public int Depth { get; set; }

    /// <summary>Its byte offset in scratch memory, if it is stored.</summary>
    public int Scratch { get; set; }

    /// <summary>The local that holds it during the stage being emitted, if one does.</summary>
    public LocalBuilder? Local { get; set; }
}
