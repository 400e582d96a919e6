namespace Raster.Scenes;

/// <summary>A place in a glTF file's JSON, such as <c>nodes[2].mesh</c>. It is spelled out only for a message.</summary>
internal sealed class GltfPath
{
    private readonly string file;
    private readonly GltfPath? parent;
    private readonly string name;
    private readonly int item;

    private GltfPath(string file, GltfPath? parent, string name, int item)
    {
        this.file = file;
        this.parent = parent;
        this.name = name;
        this.item = item;
    }

    /// <summary>The object that has this property.</summary>
    public GltfPath Owner => parent ?? this;

    /// <summary>The last step alone, such as <c>mesh</c> or <c>children[1]</c>.</summary>
    public string Step => item < 0 ? name : $"{name}[{item}]";

    public static GltfPath RootOf(string file) => new(file, null, "", -1);

    public GltfPath Property(string property) => new(file, this, property, -1);

    public GltfPath Item(string list, int number) => new(file, this, list, number);

    public InputException Error(string cause, Exception? inner = null) =>
        new(file, cause, location: parent is null ? null : ToString(), inner: inner);

    public override string ToString() => parent?.parent is null ? Step : $"{parent}.{Step}";
}
