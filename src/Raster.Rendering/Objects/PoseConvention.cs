namespace Raster.Scenes;

/// <summary>
/// What a pose from another program means. Its world is right-handed, like a model file's, and is brought in the same way, by
/// negating x. OpenCV's camera has x right, y down and z forward; OpenGL's has x right, y up and z backward.
/// </summary>
public enum PoseConvention
{
    /// <summary>The <c>[R|t]</c> of OpenCV's <c>solvePnP</c> and <c>projectPoints</c>, of COLMAP and of BOP.</summary>
    OpenCvWorldToCamera,

    /// <summary>Its inverse, whose translation is the camera's position.</summary>
    OpenCvCameraToWorld,

    /// <summary>OpenGL's view matrix.</summary>
    OpenGlWorldToCamera,

    /// <summary>Its inverse, as in NeRF's <c>transform_matrix</c> and Blender's cameras.</summary>
    OpenGlCameraToWorld,

    /// <summary>For an object, not a camera: from a model file's own coordinates to the world.</summary>
    ModelToWorld,
}
