using System.Runtime.CompilerServices;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab;

/// <summary>The bounds that keep any shader from hanging or overflowing the stack. docs/shaderlab.md lists them.</summary>
internal static class Limits
{
    public const int FileBytes = 4 << 20;
    public const int IncludeDepth = 32;
    public const int Tokens = 1_000_000;
    public const int TokenLength = 1024;
    public const int MacroDepth = 128;
    public const int Nesting = 256;
    public const int TypeDepth = 16;
    public const int CallDepth = 64;
    public const int Components = 16_384;
    public const int UnrolledIterations = 64;
    public const int Steps = 1_000_000;
    public const int ShaderDepth = 16;
    public const int Passes = 256;
    public const int Overloads = 256;
    public const int Keywords = 1024;
    public const int Properties = 4096;
    public const int CheckedVariants = 256;

    /// <summary>A last resort for nesting of several kinds at once, or on a thread with a small stack.</summary>
    public static void CheckStack(Location at)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw at.Error("The code is nested too deeply.", "Split it into several statements or functions.");
        }
    }
}
