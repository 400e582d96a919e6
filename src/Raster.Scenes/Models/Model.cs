namespace Raster.Scenes;

/// <summary>A model file's content, made left-handed by negating x and reversing each triangle.</summary>
public sealed partial class Model
{
    internal Model(ModelSource source, ModelPose rest, Point3 origin)
    {
        Source = source;
        Rest = rest;
        Origin = origin;
    }

    internal Model(ModelSource source, IReadOnlyList<ModelPart> parts, Point3 origin)
        : this(source, new ModelPose(parts, [], []), origin)
    {
    }

    /// <summary>The file's path, or the name given with a stream.</summary>
    public string Name => Source.Name;

    /// <summary>
    /// The point of the file that became (0, 0, 0). It is zero unless the model lies so far away, as in survey coordinates, that
    /// floats would lose its detail.
    /// </summary>
    public Point3 Origin { get; }

    /// <summary>The names of the materials in use.</summary>
    public IReadOnlyList<string> MaterialNames => field ??= [.. Parts.Select(part => part.Material.Name).Distinct()];

    /// <summary>The model's counts, bounds and area.</summary>
    public ModelInfo Info => field ??= ModelInfo.Of(Parts, Origin);

    /// <summary>The names of the animations. One that has none is called by its number, from 0.</summary>
    public IReadOnlyList<string> AnimationNames => Rig?.AnimationNames ?? [];

    /// <summary>The names of the nodes that carry cameras.</summary>
    public IReadOnlyList<string> CameraNames => [.. Rest.Cameras.Select(camera => camera.Name)];

    internal ModelSource Source { get; }

    /// <summary>The axis that is up in most files of the model's format.</summary>
    internal UpAxis UsualUp { get; init; }

    /// <summary>A glTF file's nodes, which give its poses, cameras and lights.</summary>
    internal GltfRig? Rig { get; init; }

    internal ModelPose Rest { get; }

    internal IReadOnlyList<ModelPart> Parts => Rest.Parts;

    /// <summary>Reads a glTF, GLB, OBJ, STL or PLY file. Its textures are read when they are first needed.</summary>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static Model Load(string path, InputFiles? files = null)
    {
        files ??= new();
        using var stream = files.Open(path);
        return ModelReader.Read(stream, new ModelSource(path, InputFiles.FolderOf(path), files));
    }

    /// <summary>Reads a model from the rest of a stream. It can refer to files only within <see cref="InputFiles.Root"/>.</summary>
    /// <param name="stream">The model, in a format that is told from its content.</param>
    /// <param name="name">A name for messages.</param>
    /// <param name="files">Where references are looked for and warnings go.</param>
    /// <exception cref="InputException">The model cannot be used.</exception>
    public static Model Load(Stream stream, string name = "model", InputFiles? files = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return ModelReader.Read(stream, new ModelSource(name, null, files ?? new()));
    }

    /// <summary>The model at rest as one mesh, without its materials: its triangles, or else its lines, or else its points.</summary>
    public Mesh ToMesh() => MeshMerger.Merge(Parts);

    internal ModelPose Pose(int animation, double seconds)
    {
        try
        {
            return Rig!.Pose(animation, seconds);
        }
        catch (InvalidDataException e)
        {
            throw new InputException(Name, e.Message, location: $"animations[{animation}]", inner: e);
        }
    }
}
