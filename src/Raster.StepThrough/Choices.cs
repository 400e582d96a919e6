using Raster.Scenes;

namespace Raster.StepThrough;

/// <summary>The pixels, and the triangles by draw and index, that a saved page is to explain.</summary>
internal sealed record Choices(IReadOnlyList<(int X, int Y)> Pixels, IReadOnlyList<(int Draw, int Index)> Primitives)
{
    public void Check(Inspection inspection)
    {
        var draws = inspection.Frame.Draws;
        foreach (var (x, y) in Pixels)
        {
            inspection.CheckPixel(x, y);
        }

        foreach (var (draw, index) in Primitives)
        {
            if ((uint)draw >= draws.Count || (uint)index >= draws[draw].Mesh.PrimitiveCount)
            {
                throw new InputException(inspection.Input, (uint)draw >= draws.Count
                    ? $"there is no draw {draw}; the frame has {draws.Count}, counted from 0"
                    : $"draw {draw} has no triangle {index}; it has {draws[draw].Mesh.PrimitiveCount}, counted from 0");
            }
        }
    }
}
