using static Raster.Hlsl;

namespace Raster.Shaders;

/// <summary>What a surface function knows about its pixel. Only what it reads is interpolated.</summary>
public sealed class SurfaceInput
{
    private readonly Float3 normal;
    private readonly Float4 tangent;

    // Runs in the vertex stage.
    internal SurfaceInput(ShaderVariant variant, SurfaceVertex vertex)
    {
        Variant = variant;
        Vertex = vertex;
        Position = Engine.WorldPosition(vertex.Position);
        ClipPosition = Engine.WorldToClip(Position);
        ScreenPosition = Engine.ScreenPosition(ClipPosition);
        EyeDepth = Engine.EyeDepth(ClipPosition);
        normal = Engine.WorldNormal(vertex.Normal);
        tangent = new Float4(Engine.WorldDirection(vertex.Tangent.XYZ), vertex.Tangent.W * Engine.WorldTransformParams.W);
        VertexLights = variant.LightMode == LightMode.ForwardBase ? variant.VertexLights(Position, normal) : 0;
    }

    /// <summary>The pass's variant.</summary>
    public ShaderVariant Variant { get; }

    /// <summary>The mesh's data, after the vertex function.</summary>
    public SurfaceVertex Vertex { get; }

    /// <summary>The position in the world.</summary>
    public Float3 Position { get; }

    /// <summary>See <see cref="Engine.ScreenPosition"/>.</summary>
    public Float4 ScreenPosition { get; }

    /// <summary>The mesh's unit normal in the world. For a mesh with none, that of the triangle's visible side.</summary>
    public Float3 Normal => Variant.HasNormals ? Normalize(normal) : FacetNormal();

    /// <summary>The unit direction to the camera, in the world.</summary>
    public Float3 ToCamera => Normalize(Engine.ToCamera(Position));

    internal Float4 ClipPosition { get; }

    internal Float EyeDepth { get; }

    internal Float3 VertexLights { get; }

    /// <summary>Takes a normal from a normal map to the world.</summary>
    /// <param name="direction">The normal in tangent space.</param>
    /// <param name="uv">The map's UV, from which tangents are derived if the mesh has none; by default the first.</param>
    public Float3 FromTangentSpace(Float3 direction, Float2? uv = null) => Normalize(Mul(direction, TangentAxes(uv)));

    /// <summary>The tangent, bitangent and normal as rows, so that <c>Mul</c> takes a world direction to tangent space.</summary>
    internal Float3x3 TangentAxes(Float2? uv = null)
    {
        var n = Normal;
        if (Variant.HasTangents && Variant.HasNormals)
        {
            var t = Normalize(tangent.XYZ);
            return new Float3x3(t, Cross(n, t) * tangent.W, n);
        }

        // Solve for the directions in which u and v grow, from how they and the position change across the quad.
        Float2 uvX = Ddx(uv ?? Vertex.Uv), uvY = Ddy(uv ?? Vertex.Uv);
        Float3 x = Ddx(Position), y = Ddy(Position);
        var orientation = Sign(uvX.X * uvY.Y - uvX.Y * uvY.X);
        Float3 alongU = (x * uvY.Y - y * uvX.Y) * orientation, alongV = (y * uvX.X - x * uvY.X) * orientation;
        alongU -= n * Dot(n, alongU);
        alongU *= Rsqrt(Max(Dot(alongU, alongU), 1e-36f));
        return new Float3x3(alongU, Cross(n, alongU) * Sign(Dot(Cross(n, alongU), alongV)), n);
    }

    private Float3 FacetNormal()
    {
        // A line or a point has no plane, and faces the camera.
        var across = Cross(Normalize(Ddx(Position)), Normalize(Ddy(Position)));
        return Select(Dot(across, across) > 1e-5f, Faceforward(Normalize(across), -ToCamera, across), ToCamera);
    }
}
