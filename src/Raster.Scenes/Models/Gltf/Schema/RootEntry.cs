namespace Raster.Scenes;

/// <summary>
/// The top of a glTF file. Each class in this folder is one object of the glTF 2.0 schema, with the properties that Raster reads
/// and their defaults. An extension is one more property, taken from <see cref="GltfObject.Extension"/>, and a name in
/// <see cref="GltfSupport"/>.
/// </summary>
internal sealed class RootEntry(GltfObject json)
{
    public BufferEntry[] Buffers { get; } = json.Entries("buffers", item => new BufferEntry(item));

    public BufferViewEntry[] BufferViews { get; } = json.Entries("bufferViews", item => new BufferViewEntry(item));

    public AccessorEntry[] Accessors { get; } = json.Entries("accessors", item => new AccessorEntry(item));

    public ImageEntry[] Images { get; } = json.Entries("images", item => new ImageEntry(item));

    public SamplerEntry[] Samplers { get; } = json.Entries("samplers", item => new SamplerEntry(item));

    public TextureEntry[] Textures { get; } = json.Entries("textures", item => new TextureEntry(item));

    public MaterialEntry[] Materials { get; } = json.Entries("materials", item => new MaterialEntry(item));

    public MeshEntry[] Meshes { get; } = json.Entries("meshes", item => new MeshEntry(item));

    public SkinEntry[] Skins { get; } = json.Entries("skins", item => new SkinEntry(item));

    public CameraEntry[] Cameras { get; } = json.Entries("cameras", item => new CameraEntry(item));

    public LightEntry[] Lights { get; } = json.Extension("KHR_lights_punctual").Entries("lights", item => new LightEntry(item));

    public NodeEntry[] Nodes { get; } = json.Entries("nodes", item => new NodeEntry(item));

    public AnimationEntry[] Animations { get; } = json.Entries("animations", item => new AnimationEntry(item));

    /// <summary>The top nodes of each scene.</summary>
    public GltfIndex[][] Scenes { get; } = json.Entries("scenes", item => item.Indices("nodes"));

    public GltfIndex Scene { get; } = json.IndexOrFirst("scene");
}
