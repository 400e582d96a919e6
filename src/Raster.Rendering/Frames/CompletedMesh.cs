using System.Runtime.CompilerServices;

namespace Raster.Scenes;

/// <summary>A mesh with the attributes that a shader needs and that it lacks. They follow each update of the mesh.</summary>
internal sealed class CompletedMesh(Mesh source, Needs missing)
{
    private static readonly ConditionalWeakTable<Mesh, CompletedMesh?[]> Known = [];

    private readonly Lock updating = new();
    private Mesh? whole;
    private volatile int version = -1;

    public static Mesh For(Mesh mesh, Needs needs, CancellationToken cancellation)
    {
        var present = (mesh.HasNormals ? Needs.Normals : 0) | (mesh.Tangents is null ? 0 : Needs.Tangents);
        var missing = needs & Needs.Attributes & ~present;
        if (missing == 0)
        {
            return mesh;
        }

        // The three attributes are consecutive flags, so there are eight combinations.
        var combinations = Known.GetValue(mesh, static _ => new CompletedMesh?[8]);
        return (combinations[(int)missing / (int)Needs.Normals] ??= new CompletedMesh(mesh, missing)).Current(cancellation);
    }

    private Mesh Current(CancellationToken cancellation)
    {
        if (version != source.Version)
        {
            lock (updating)
            {
                if (version != source.Version)
                {
                    Renew(cancellation);
                    version = source.Version;
                }
            }
        }

        return whole!;
    }

    private void Renew(CancellationToken cancellation)
    {
        // Normals alone fit the array that they had. Tangents may split vertices, so they are made anew.
        if (whole is not null && missing == Needs.Normals)
        {
            whole.UpdateWithNormals();
        }
        else
        {
            whole = Workers.Within(Workers.Threads, Complete, cancellation);
        }
    }

    private Mesh Complete()
    {
        var mesh = missing.HasFlag(Needs.Tangents) ? source.WithTangents()
            : missing.HasFlag(Needs.Normals) ? source.WithNormals()
            : source;
        bool lacksSmoothNormals = missing.HasFlag(Needs.SmoothNormals) && !mesh.Extras.ContainsKey(MeshTools.SmoothNormal);
        return lacksSmoothNormals ? mesh.WithSmoothNormals() : mesh;
    }
}
