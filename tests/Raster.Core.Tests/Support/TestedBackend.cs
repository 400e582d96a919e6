using Raster.Compiler;
using Xunit.Abstractions;

namespace Raster.Core.Tests;

/// <summary>
/// A back end as a test's argument. One that is wider than the CPU runs narrower kernels, so the test's name says what really ran.
/// </summary>
public sealed class TestedBackend : IXunitSerializable
{
    private Backend backend;

    public static implicit operator TestedBackend(Backend backend) => new() { backend = backend };

    public static implicit operator Backend(TestedBackend tested) => tested.backend;

    public void Serialize(IXunitSerializationInfo info) => info.AddValue(nameof(backend), backend);

    public void Deserialize(IXunitSerializationInfo info) => backend = info.GetValue<Backend>(nameof(backend));

    public override string ToString() =>
        backend == Backend.Reference ? "Reference" : $"{backend} with {VectorShape.Of(backend).Lanes}-lane kernels";
}
