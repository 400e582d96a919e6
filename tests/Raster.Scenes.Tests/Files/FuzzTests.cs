using System.Globalization;
using System.Text;

namespace Raster.Scenes.Tests;

/// <summary>Damaged files must load or be refused. Set RASTER_FUZZ to a number of rounds for a long run.</summary>
public class FuzzTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("RASTER_FUZZ")
        ?? "400", CultureInfo.InvariantCulture);

    private static readonly string[] LeftOut = ["expected", "orientation", "webp"];

    private static readonly string[] Words = ["-1", "0", "1", "2", "7", "65536", "2147483647", "99999999999", "1e39", "nan", "\n",
        "\\\n", "/", "#", ",", " ", "null", "[]"];

    /// <summary>Nothing bounds a damaged WebP size but the limit on images, so those rounds would take gigabytes.</summary>
    public static TheoryData<string> Patterns =>
        [.. TestImages.NamesIn("Patterns").Where(name => !LeftOut.Any(name.Contains))];

    [Theory]
    [InlineData("obj")]
    [InlineData("text.stl")]
    [InlineData("binary.stl")]
    [InlineData("text.ply")]
    [InlineData("binary.ply")]
    [InlineData("gltf")]
    [InlineData("glb")]
    public void Models(string kind) => Fuzz(ModelSample(kind), bytes =>
    {
        var model = TestModels.Load("a." + kind, bytes);
        Assert.NotNull(model.Info);
        Assert.NotEmpty(model.ToMesh().Indices);
        var scene = new Scene { Image = { ColorSpace = Shaders.ColorSpace.Linear }, Time = 0.5 };
        model.AddTo(scene, new() { Camera = model.CameraNames.Count > 0 ? "0" : null });
    });

    [Fact]
    public void MaterialLibraries() => Fuzz(
        "newmtl a b\nKd 1 0.5 0\nNs 10\nd 0.5\nmap_Kd -s 1 2 -clamp on a b.png -o 1\nnewmtl c\nbump -bm 2 c.png\nKe 1\n"u8.ToArray(),
        bytes =>
        {
            var source = new ModelSource("a.mtl", null, new());
            Assert.All(MtlReader.Read(bytes, source, (file, line) => ModelImage.FromReference(file, source, line)), m =>
                Assert.InRange(m.Roughness, 0, 1));
        });

    [Theory]
    [InlineData("color-rle.psd")]
    [InlineData("color-interlaced.png")]
    [InlineData("alpha-rle.tga")]
    [InlineData("color-rle.hdr")]
    [InlineData("color-big.pfm")]
    [InlineData("exr")]
    public void Images(string name)
    {
        using var exr = new MemoryStream();
        new Texture(40, 3).Save(exr, ImageFormat.Exr);
        Fuzz(name == "exr" ? exr.ToArray() : ImageReadingTests.Fixture(name), bytes => ImageFile.Load(new MemoryStream(bytes)));
    }

    [Theory]
    [MemberData(nameof(Patterns))]
    public void ImagePatterns(string name) => Fuzz(TestImages.Pattern(name), bytes => TestImages.Load(bytes));

    /// <summary>The checksums are made right again, or no damage would get past them.</summary>
    [Theory]
    [InlineData(3, 2)]
    [InlineData(2, 16)]
    public void PngChunks(byte colorType, byte depth)
    {
        // A header, and then 12 bytes of palette, 6 of transparency and more rows than it needs.
        byte[] sample = [.. TestImages.BigEndian(4, 5, 3), depth, colorType, 0, 0, 1, .. new byte[12 + 6 + 200]];
        Fuzz(sample, bytes => TestImages.Load(
        [
            0x89, .. "PNG\r\n\x1A\n"u8,
            .. PngWriter.Chunk("IHDR", [.. bytes.Take(13)]),
            .. PngWriter.Chunk("PLTE", [.. bytes.Take(13..25)]),
            .. PngWriter.Chunk("tRNS", [.. bytes.Take(25..31)]),
            .. PngWriter.Chunk("IDAT", TestImages.Deflate([.. bytes.Skip(31)])),
            .. PngWriter.Chunk("IEND", []),
        ]));
    }

    private static byte[] ModelSample(string kind)
    {
        const string Body = "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'JOINTS_0':3,'WEIGHTS_0':4},"
            + "'indices':5,'material':0,'targets':[{'POSITION':0}]}]}],"
            + "'materials':[{'emissiveFactor':[1,1,1],'normalTexture':{'index':0}}],'textures':[{'source':0}],"
            + "'images':[{'bufferView':1}],'skins':[{'joints':[1]}],"
            + "'cameras':[{'type':'perspective','perspective':{'yfov':1,'znear':1}}],"
            + "'nodes':[{'mesh':0,'skin':0,'children':[1]},{'camera':0,'scale':[1,2,3],"
            + "'extensions':{'KHR_lights_punctual':{'light':0},'EXT_mesh_gpu_instancing':{'attributes':{'SCALE':0}}}}],"
            + "'extensions':{'KHR_lights_punctual':{'lights':[{'type':'spot','range':3,'intensity':2,'color':[1,1,0],"
            + "'spot':{'innerConeAngle':0.1}}]}},"
            + "'scenes':[{'nodes':[0]}],'animations':[{'samplers':[{'input':1,'output':2},{'input':1,'output':1}],"
            + "'channels':[{'sampler':0,'target':{'node':1,'path':'rotation'}},{'sampler':1,'target':{'node':0,'path':'weights'}}]}]";
        var gltf = new GltfBuilder().Floats("SCALAR", 0, 1).Floats("VEC4", 0, 0, 0, 1, 0, 1, 0, 0).Add("VEC4", 5121, new byte[12])
            .Floats("VEC4", 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0).Add<ushort>("SCALAR", 5123, [0, 1, 2]);
        return kind switch
        {
            "binary.stl" => StlTests.Binary("solid", 2, 2),
            "binary.ply" => PlyTests.Binary(true, "\r\n"),
            "glb" => gltf.Glb(Body),
            _ => Encoding.UTF8.GetBytes(kind switch
            {
                "obj" =>
                    "mtllib a.mtl\nv 0 0 0 1 0 0\nv 2 0 0\nv 1 0.5 0\nv 1 2 0\nvt 0 1\nvn 0 0 1\nusemtl a\ns 1\nf 1/1/1 2//1 3/1 -1\ns off\nf 1 2 4\nl 1 2 3\np 1\n",
                "text.stl" => $"solid a\n{StlTests.Facet}{StlTests.Facet}endsolid a\n",
                "text.ply" => PlyTests.Vertices + PlyTests.Faces
                    + "property list uchar float texcoord\nelement tristrips 1\nproperty list int int vertex_indices\n"
                    + "property uchar r\nproperty uchar g\nproperty uchar b\n" + PlyTests.Square
                    + "3 0 1 2 6 0 0 1 0 1 1\n5 0 1 3 2 -1 9 9 9\n",
                _ => gltf.Json(Body),
            }),
        };
    }

    private static void Fuzz(byte[] sample, Action<byte[]> read)
    {
        read([.. sample]);
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            byte[] bytes = sample;
            for (int changes = random.Next(1, 4); changes > 0 && bytes.Length > 0; changes--)
            {
                bytes = Damage(bytes, random);
            }

            var fault = Record.Exception(() => read(bytes));
            Assert.True(fault is null or InputException { InnerException: not OutOfMemoryException }, $"Seed {seed}: {fault}");
        }
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        int at = random.Next(bytes.Length), end = Math.Min(at + random.Next(1, 12), bytes.Length);
        int digit = Math.Max(Array.FindIndex(bytes, at, b => char.IsAsciiDigit((char)b)), 0);
        byte[] word = Encoding.ASCII.GetBytes(Words[random.Next(Words.Length)]);
        return random.Next(10) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[at..]],
            3 => [.. bytes[..at], .. word, .. bytes[at..]],
            4 or 5 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            6 or 7 => [.. bytes[..digit], (byte)('0' + random.Next(10)), .. bytes[(digit + 1)..]],
            _ => [.. bytes[..digit], .. word, .. bytes[(digit + 1)..]],
        };
    }
}
