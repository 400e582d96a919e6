using Raster.Compiler;

namespace Raster.Core.Tests;

/// <summary>A test that is reported as skipped, and not as passed, where a back end cannot run kernels of so many lanes.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class FactAtFullWidthAttribute : FactAttribute
{
    public FactAtFullWidthAttribute(Backend backend, int lanes)
    {
        int actual = VectorShape.Of(backend).Lanes;
        if (actual < lanes)
        {
            Skip = $"No {lanes}-lane kernel ran: on this CPU every test of {backend} uses {actual} lanes.";
        }
    }
}
