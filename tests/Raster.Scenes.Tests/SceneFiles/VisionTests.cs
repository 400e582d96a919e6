using System.Numerics;
using System.Runtime.InteropServices;
using static System.FormattableString;
using static Raster.Scenes.Tests.Pinhole;

namespace Raster.Scenes.Tests.SceneFiles;

public class VisionTests
{
    private const string Calibration = "'intrinsics':{'fx':50,'fy':50,'cx':31.5,'cy':23.5,'width':64,'height':48}";
    private const string Origin = "'pose':{'convention':'opencvWorldToCamera','matrix':[1,0,0,0,0,1,0,0,0,0,1,0]}";

    [Fact]
    public void VisionFieldsMeanWhatTheySay()
    {
        var scene = SceneFile.Load(SceneText.Fixture("vision.json"));
        var side = scene.TextureCameras[0];

        // The cube's near face is centred on (1, 3, 0), which the camera has at (2, -1, 5): column 39 and row 22.
        scene.Image.Buffer = ImageBuffer.Depth;
        var depth = scene.Render();
        Assert.Equal((64, 48), (depth.Width, depth.Height));
        Assert.Equal(5, depth.GetPixel(39, 22).X, 1e-5);
        Assert.Equal([37, 38, 39, 40, 41], Enumerable.Range(30, 20).Where(x => Math.Abs(depth.GetPixel(x, 22).X - 5) < 1e-4));
        Assert.Equal(new Matrix4x4(2, 0, 0, 0, 0, 3, 0, 0, 0.5f, 0, -3, -1, 0, 0, -4, 0), side.Projection);
        Assert.Equal((new Vector3(-7, 8, 9), Vector4.UnitX), (side.Position, side.LocalMatrix.Z));
        Assert.Equal(-Vector4.UnitZ, scene.Lights[0].LocalMatrix.Z);
        Assert.Equal(-90, scene.Objects[0].Rotation.Y, 1e-4);
    }

    [Fact]
    public void APoseBesideAModelThatWasMovedToTheOriginIsWarnedOf()
    {
        using var folder = new ScratchFolder();
        folder.Write("survey.obj", "v 149999 -1 5\nv 150001 -1 5\nv 150000 1 5\nf 1 2 3\n");
        string scene = folder.Write("scene.json", $"{{'camera':{{{Origin}}},'objects':[{{'mesh':'survey.obj'}}]}}".Replace('\'', '"'));
        var files = new InputFiles();
        SceneFile.Load(scene, files);

        Assert.Contains(files.Warnings, warning => warning.Cause.Contains("from (150000, 0, 5)", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("obj", true)]
    [InlineData("obj", false)]
    [InlineData("ply", true)]
    [InlineData("stl", true)]
    [InlineData("gltf", true)]
    [InlineData("gltf", false)]
    public void AModelFileIsSeenUnmirroredWhereThePinholePutsIt(string format, bool bare)
    {
        using var folder = new ScratchFolder();
        string model = folder.Write($"triangle.{format}", TriangleAs(format));
        string camera = Invariant($$"""
            {
              "intrinsics":
                { "fx": {{Fx}}, "fy": {{Fy}}, "cx": {{Cx}}, "cy": {{Cy}}, "skew": {{Skew}}, "width": 160, "height": 120 },
              "pose": { "convention": "opencvWorldToCamera", "rotationMatrix": [{{List(R)}}], "translation": [{{List(T)}}] }
            }
            """);
        string path = bare ? model : folder.Write("scene.json", $$"""{ "objects": [{ "mesh": "triangle.{{format}}" }] }""");

        AssertShowsTriangle(SceneFile.Load(path, null, $"camera={camera}", "image.buffer=depth").Render());

        static string List(double[] numbers) => string.Join(", ", numbers.Select(number => Invariant($"{number}")));
    }

    [Theory]
    [InlineData("{}", 64, 48)]
    [InlineData("{'width':128}", 128, 96)]
    [InlineData("{'height':10}", 13, 10)]
    [InlineData("{'width':32,'height':24}", 32, 24)]
    public void ThePictureTakesTheCalibrationsShape(string image, int width, int height)
    {
        var scene = SceneText.Read($"{{'image':{image},'camera':{{{Calibration}}}}}");
        Assert.Equal((width, height), (scene.Image.Width, scene.Image.Height));
    }

    [Theory]
    [InlineData("{'image':{'width':50,'height':50},'camera':{" + Calibration + "}}",
        "camera.intrinsics: the intrinsics are for 64x48")]
    [InlineData("{'camera':{'fieldOfView':40," + Calibration + "}}", "not both")]
    [InlineData("{'camera':{'position':[0,0,1]," + Origin + "}}", "not both")]
    [InlineData("{'camera':{'intrinsics':{'fx':1,'fy':1,'cx':0,'cy':0}}}", "\"width\" is missing")]
    [InlineData("{'camera':{'pose':{'convention':'opencvWorldToCamera','translation':[0,0,1]}}}", "give a \"matrix\"")]
    [InlineData("{'camera':{'pose':{'convention':'modelToWorld','matrix':[1,0,0,0,0,1,0,0,0,0,1,0]}}}",
        "which way the camera looks")]
    [InlineData("{'camera':{'pose':{'convention':'opencvWorldToCamera','matrix':[[1,0,0],[0,1,0],[0,0,1],[0,0,4]]}}}",
        "length 4")]
    [InlineData("{'camera':{'projection':[1,0,0,0,0,1,0,0,0,0,-3,-1,0,0,-4,0]}}",
        "camera.projection: the projection matrix must")]
    [InlineData("{'textureCameras':[{'name':'c','cube':true," + Calibration + "}]}", "a cube or a mirror cannot")]
    public void MistakesAreNamed(string json, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => SceneText.Read(json)).Message);

    [Theory]
    [InlineData("'near':50,'far':60,'orthographicSize':99")]
    [InlineData("'orthographicSize':{'keys':[{'time':0,'value':99},{'time':1,'value':50}]}")]
    public void AFilesFramingCameraStillChoosesItsOwnLens(string lens)
    {
        var scene = SceneText.Read($"{{'image':{{'width':32,'height':32}},'camera':{{{lens}}},'objects':[{{'mesh':'cube'}}]}}");
        var picture = scene.Render();
        scene.Camera = new Camera { AutoFrame = true, OrthographicSize = 1, Rotation = new(20, -30, 0) };
        Assert.Equal(scene.Render().Memory(), picture.Memory());
    }

    [Fact]
    public void AProgramMayPlaceAFilesFramingCamera()
    {
        var scene = SceneText.Read("{'camera':{'background':'#fff'}}");
        scene.Camera.Position = Vector3.One;
        Assert.False(scene.Camera.AutoFrame);
    }

    [Fact]
    public void ATurntableStaysInAnOffCentreView()
    {
        var scene = SceneText.Read(
            "{'turntable':8,'image':{'buffer':'id'},'camera':{" + Calibration + "},'objects':[{'mesh':'cube','scale':[3,1,1]}]}",
            "camera.intrinsics.cx=-10");
        for (int frame = 0; frame < 8; frame++)
        {
            scene.Time = frame / scene.Fps;
            int[] covered = [.. scene.Render().Pixels().Index().Where(pixel => pixel.Item.X > 0).Select(pixel => pixel.Index)];
            Assert.True(covered.Length > 100);
            Assert.All(covered, i => Assert.True(i % 64 is > 0 and < 63 && i / 64 is > 0 and < 47));
        }
    }

    [Fact]
    public void AnEightBitDepthSpansWhatAProjectionMatrixSees()
    {
        // The cube spans depths 1 to 5, and the matrix sees from 2 to 4. So depth 3 is halfway from white to 0.1.
        var scene = SceneText.Read("{'image':{'buffer':'depth'},'objects':[{'mesh':'cube','scale':4,'position':[0,0,3]}],"
            + "'camera':{'projection':[1,0,0,0,0,1,0,0,0,0,-3,-8,0,0,-1,0]}}");
        var depth = new Texture(2, 1, PixelFormat.Float);
        depth.Floats[0] = 2;
        depth.Floats[1] = 3;
        var shown = new PictureEncoding(scene, ImageFormat.Png, null).Convert(depth);

        Assert.Equal((255, 140), (shown.Bytes[0], shown.Bytes[4]));
    }

    [Fact]
    public void AnEffectsFrustumRaysFollowTheIntrinsics()
    {
        using var folder = new ScratchFolder();
        folder.Write("Rays.shader", """
            Shader "Rays" { SubShader { Pass { CGPROGRAM
            #pragma vertex vert_img
            #pragma fragment frag
            #include "UnityCG.cginc"
            float4x4 _FrustumCornersRay;
            float4 frag(v2f_img i) : SV_Target {
                float4x4 r = _FrustumCornersRay;
                return lerp(lerp(r[0], r[1], i.uv.x), lerp(r[3], r[2], i.uv.x), i.uv.y);
            }
            ENDCG } } }
            """);
        string json = "{'image':{'hdr':true},'camera':{" + Calibration + "," + Origin + "},'effects':[{'effect':'Rays.shader'}]}";
        string path = folder.Write("scene.json", json.Replace('\'', '"'));
        string[] settings = ["camera.intrinsics.cx=10", "camera.intrinsics.cy=5", "camera.intrinsics.skew=25"];
        var rays = SceneFile.Load(path, null, settings).Render();

        // Pixel (40, 15) has Y = 10 / 50 and X = (30 - 25 Y) / 50, and the world negates x.
        Stage.AssertColor(new(-0.5f, 0.2f, 1), rays.GetPixel(40, 15));
    }

    private static string TriangleAs(string format)
    {
        string Lines(string start) => string.Concat(Triangle.Select(p => Invariant($"{start}{p.X} {p.Y} {p.Z}\n")));
        string floats = Convert.ToBase64String(MemoryMarshal.AsBytes(Triangle.AsSpan()));
        return format switch
        {
            "obj" => Lines("v ") + "f 1 2 3\n",
            "stl" => $"solid a\nfacet normal 0 0 0\nouter loop\n{Lines("vertex ")}endloop\nendfacet\nendsolid a\n",
            "ply" => "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
                + $"element face 1\nproperty list uchar int vertex_indices\nend_header\n{Lines("")}3 0 1 2\n",
            _ => $$"""
                {
                  "asset": { "version": "2.0" }, "scene": 0, "scenes": [{ "nodes": [0] }], "nodes": [{ "mesh": 0 }],
                  "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 } }] }],
                  "accessors": [{ "bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3" }],
                  "bufferViews": [{ "buffer": 0, "byteLength": 36 }],
                  "buffers": [{ "byteLength": 36, "uri": "data:application/octet-stream;base64,{{floats}}" }]
                }
                """,
        };
    }
}
