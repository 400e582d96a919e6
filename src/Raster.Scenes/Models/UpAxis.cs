namespace Raster.Scenes;

/// <summary>The axis of a model file that points up.</summary>
public enum UpAxis
{
    /// <summary>As in glTF and most OBJ files.</summary>
    Y,

    /// <summary>As in most CAD, printing and survey files. The side that faced -y becomes the front.</summary>
    Z,

    /// <summary>The first axis.</summary>
    X,
}
