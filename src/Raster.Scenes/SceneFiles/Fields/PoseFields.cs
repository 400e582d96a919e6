namespace Raster.Scenes.SceneFiles;

/// <summary>A position and rotation from another program, in a right-handed world.</summary>
internal static class PoseFields
{
    private static readonly WordShape Conventions = new(
        "convention", "opencvWorldToCamera", "opencvCameraToWorld", "openglWorldToCamera", "openglCameraToWorld", "modelToWorld");

    private static readonly Shape Column = new MatrixShape(3, 3, 1, "three numbers");

    public static readonly RecordShape Pose = new RecordShape("an object")
    {
        Name = "pose",
        Required = ["convention"],
        Exclusive = [["matrix", "rotationMatrix", "rotationVector", "quaternion"], ["matrix", "translation"]],
    }.With(new("")
    {
        { "convention", Conventions, "Which axes the pose has, and which way it goes." },
        { "matrix", new MatrixShape(3, 4, 4, "a 3x4 or 4x4 matrix"), "The whole pose, [R|t], row by row." },
        { "rotationMatrix", new MatrixShape(3, 3, 3, "a 3x3 matrix"), "R, row by row." },
        { "rotationVector", Column, "OpenCV's rvec: the axis, times the angle in radians." },
        { "quaternion", new ListShape(Shape.Number, 4, 4, "four numbers"), "In COLMAP's order: w, x, y, z." },
        { "translation", Column, "t, beside one of the rotations." },
    });

    public static void Read(SceneNode node, JsonValue json)
    {
        var convention = (PoseConvention)Conventions.IndexOf(json["convention"]!);
        var rotation = json["rotationMatrix"] ?? json["rotationVector"] ?? json["quaternion"];
        if (json["matrix"] is { } matrix)
        {
            json.Blame(() => node.SetPose(MatrixShape.Numbers(matrix), convention));
        }
        else if (rotation is not null && json["translation"] is { } translation)
        {
            json.Blame(() => node.SetPose(MatrixShape.Numbers(rotation), MatrixShape.Numbers(translation), convention));
        }
        else
        {
            throw json.Error(
                "give a \"matrix\", or a \"translation\" with a \"rotationMatrix\", \"rotationVector\" or \"quaternion\"");
        }
    }
}
