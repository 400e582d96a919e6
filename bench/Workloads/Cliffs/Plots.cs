using System.Numerics;

namespace Raster.Benchmarks;

/// <summary>Points and lines one pixel wide, strewn over the screen at all depths and coloured by where they are.</summary>
internal static class Plots
{
    public static Layer Points(int count)
    {
        var random = new Random(1);
        return Plot([.. Enumerable.Range(0, count).Select(_ => random.Within(Vector3.One))], Topology.Points);
    }

    /// <summary>Each line joins two random places, so it is about 800 pixels long.</summary>
    public static Layer Lines(int count)
    {
        var random = new Random(1);
        return Plot([.. Enumerable.Range(0, 2 * count).Select(_ => random.Within(Vector3.One))], Topology.Lines);
    }

    private static Layer Plot(Vector3[] positions, Topology topology)
    {
        var shader = Shader.Create(v => (v.Position, v.Position.XYZ * 0.5f + 0.5f), color => new Float4(color, 1));
        return new(new Mesh(positions, topology: topology), shader, RenderState.Default);
    }
}
