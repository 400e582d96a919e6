using System.Numerics;
using System.Runtime.InteropServices;
using static Raster.Scenes.SceneFiles.Shape;

namespace Raster.Scenes.SceneFiles;

/// <summary>A camera's intrinsics or projection matrix.</summary>
internal static class CalibrationFields
{
    public static readonly Shape Projection = new MatrixShape(4, 4, 4, "a 4x4 matrix");

    // The size is required: were it the image's by default, changing that would change what the other numbers mean.
    public static readonly RecordShape Intrinsics = new RecordShape("an object")
    {
        Name = "intrinsics",
        Required = ["fx", "fy", "cx", "cy", "width", "height"],
    }.With(new("")
    {
        { "fx", Positive, "The focal length in pixel widths." },
        { "fy", Positive, "The focal length in pixel heights." },
        { "cx", Number, "The column of the principal point." },
        { "cy", Number, "The row of the principal point, from the top." },
        { "width", Integer(1, Texture.MaxSize), "The width of the calibration's pictures." },
        { "height", Integer(1, Texture.MaxSize), "The height of the calibration's pictures." },
        { "skew", Number, "The camera matrix's second number; 0 by default." },
        { "pixelCenter", Range(0, 1),
            "The first pixel's centre: 0 as in OpenCV, the default, or 0.5 as in COLMAP and nerfstudio." },
    });

    public static void ReadIntrinsics(Camera camera, JsonValue json) => camera.Intrinsics = new CameraIntrinsics(
        json["fx"]!.Number, json["fy"]!.Number, json["cx"]!.Number, json["cy"]!.Number, json["width"]!.Int, json["height"]!.Int)
    {
        Skew = json["skew"]?.Number ?? 0,
        PixelCenter = json["pixelCenter"]?.Number ?? 0,
    };

    public static void ReadProjection(Camera camera, JsonValue json)
    {
        // The file's rows multiply a column, so they are the columns of a Matrix4x4.
        float[] rows = Array.ConvertAll(MatrixShape.Numbers(json), number => (float)number);
        json.Blame(() => camera.Projection = Matrix4x4.Transpose(MemoryMarshal.Cast<float, Matrix4x4>(rows)[0]));
    }

    /// <summary>The size of a calibrated camera's picture. A side that is not given follows from the other.</summary>
    public static (int Width, int Height) PictureSize(CameraIntrinsics intrinsics, JsonValue camera, JsonValue? picture)
    {
        double scale = picture?["width"]?.Number / intrinsics.Width ?? picture?["height"]?.Number / intrinsics.Height ?? 1;
        int width = picture?["width"]?.Int ?? Scaled(intrinsics.Width);
        int height = picture?["height"]?.Int ?? Scaled(intrinsics.Height);
        return intrinsics.Misfit(width, height) is { } misfit ? throw camera["intrinsics"]!.Error(misfit) : (width, height);

        int Scaled(int side) => (int)Math.Clamp(Math.Round(side * scale), 1, Texture.MaxSize);
    }
}
